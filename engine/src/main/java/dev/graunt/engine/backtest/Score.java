package dev.graunt.engine.backtest;

import dev.graunt.engine.Internal;

/**
 * How well a model forecast. Each cell's outcome is y = ln((D + 1/2) / E), which is finite without deaths too, and the
 * forecast of it includes Poisson noise. All are means over cells, in units of log rates.
 *
 * @param horizon the years ahead; 0 for all horizons together
 * @param forecasts the number of pairs of origin and forecast year
 * @param bias central forecast less outcome, so positive when the model expected too many deaths
 * @param rmse the root mean square of that error
 * @param coverage the share of outcomes within their interval
 * @param width the width of the interval
 * @param crps the continuous ranked probability score, which rewards fans that are both sharp and honest; lower is better
 */
public record Score(
        String model,
        int horizon,
        int forecasts,
        int cells,
        double bias,
        double rmse,
        double coverage,
        double width,
        double crps) {
    @Internal
    public Score {}
}
