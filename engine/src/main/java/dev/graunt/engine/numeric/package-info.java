/**
 * Numerical tools with no knowledge of mortality: {@link dev.graunt.engine.numeric.Minimiser}, reproducible {@link
 * dev.graunt.engine.numeric.RandomStream}s and sample {@link dev.graunt.engine.numeric.Quantiles}.
 */
@NullMarked
package dev.graunt.engine.numeric;

import org.jspecify.annotations.NullMarked;
