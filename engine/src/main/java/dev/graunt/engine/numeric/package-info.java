/**
 * Numerical tools with no knowledge of mortality. {@link dev.graunt.engine.numeric.Workers} says how many threads long
 * work may use; the minimisers, random streams and quantiles are internal.
 */
@NullMarked
package dev.graunt.engine.numeric;

import org.jspecify.annotations.NullMarked;
