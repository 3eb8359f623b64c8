/**
 * Projections of a fitted model. {@link dev.graunt.engine.forecast.Forecast#of} gives the whole result. For a part of
 * it, a {@link dev.graunt.engine.forecast.Projection} estimates the processes and gives the central path, and its
 * {@link dev.graunt.engine.forecast.Simulation} gives fans on request. {@link dev.graunt.engine.forecast.Experience}
 * sets new data against an earlier forecast.
 */
@NullMarked
package dev.graunt.engine.forecast;

import org.jspecify.annotations.NullMarked;
