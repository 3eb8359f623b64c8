/**
 * Scores models on history: {@link dev.graunt.engine.backtest.Backtest} fits each on the years up to an origin, forecasts
 * the years after it, and moves the origin on.
 */
@NullMarked
package dev.graunt.engine.backtest;

import org.jspecify.annotations.NullMarked;
