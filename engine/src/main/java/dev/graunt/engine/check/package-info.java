/**
 * The checks on a refresh. Each is declared as a {@link dev.graunt.engine.check.Check} and reports
 * {@link dev.graunt.engine.check.Finding}s: a measure, its threshold, a verdict and a sentence to act on.
 */
@NullMarked
package dev.graunt.engine.check;

import org.jspecify.annotations.NullMarked;
