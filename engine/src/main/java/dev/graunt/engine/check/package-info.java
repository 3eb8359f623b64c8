/**
 * The checks on a refresh: {@link dev.graunt.engine.check.HoldingChecks} on a scale, and {@link
 * dev.graunt.engine.check.WarningChecks} on data and models. Each reports {@link dev.graunt.engine.check.Finding}s: a
 * measure, its threshold, a verdict and a sentence to act on.
 */
@NullMarked
package dev.graunt.engine.check;

import org.jspecify.annotations.NullMarked;
