package dev.graunt.app.forecast;

import dev.graunt.engine.forecast.Forecast;
import dev.graunt.engine.forecast.LifeMeasures;
import dev.graunt.engine.forecast.Projection;
import dev.graunt.engine.forecast.Simulation;
import java.util.List;

/**
 * What {@code graunt forecast} prints.
 *
 * @param name the model or the variant
 */
record ForecastResult(
        String name,
        String series,
        Simulation simulation,
        Forecast forecast,
        List<Integer> shownAges,
        List<Baseline> baselines) {
    /** The same figures under other assumptions, to compare with. */
    record Baseline(String key, String label, LifeMeasures measures) {
        static Baseline of(String key, String label, Simulation simulation) {
            return new Baseline(key, label, simulation.lifeMeasures());
        }
    }

    Projection projection() {
        return simulation.projection();
    }
}
