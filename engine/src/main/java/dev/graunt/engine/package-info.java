/**
 * The mathematics of Graunt. Put deaths and exposures in a {@link dev.graunt.engine.data.MortalityData}; then fit one of
 * the {@link dev.graunt.engine.fit.Models}, or make a scale with {@link dev.graunt.engine.scale.Scales}.
 *
 * <p>All that is public and not marked {@link dev.graunt.engine.Internal} keeps working in later releases.
 */
@NullMarked
package dev.graunt.engine;

import org.jspecify.annotations.NullMarked;
