package dev.graunt.engine.forecast;

import dev.graunt.engine.Internal;
import dev.graunt.engine.model.Axis;
import java.util.List;

/**
 * The simulated distribution of an index. A model of improvement gives its indexes of improvement.
 *
 * @param first the year, or year of birth, of the first value
 * @param quantiles a row for each level
 */
public record IndexFan(String name, Axis axis, int first, List<Double> central, List<List<Double>> quantiles) {
    @Internal
    public IndexFan {
        central = List.copyOf(central);
        quantiles = quantiles.stream().map(List::copyOf).toList();
    }
}
