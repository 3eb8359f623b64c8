/**
 * The values that every other package speaks in. Start with {@link dev.graunt.engine.data.MortalityData}, a grid of
 * deaths and exposures, and {@link dev.graunt.engine.data.Surface}, a grid of anything else.
 *
 * <p>Flat arrays hold a row for each age: the cell (x, t) is at {@code (x - firstAge) * years + (t - firstYear)}.
 */
@NullMarked
package dev.graunt.engine.data;

import org.jspecify.annotations.NullMarked;
