package dev.graunt.engine.bootstrap;

import dev.graunt.engine.Internal;
import java.util.List;

/**
 * The spread of one vector of parameters over the replicates, element by element. A scalar has one element. An element
 * that the data gave no weight is NaN.
 *
 * @param level the probability between the limits, which are the percentiles with equal tails
 */
public record ParameterInterval(
        String name, double level, List<Double> low, List<Double> high, List<Double> mean, List<Double> sd) {
    @Internal
    public ParameterInterval {
        low = List.copyOf(low);
        high = List.copyOf(high);
        mean = List.copyOf(mean);
        sd = List.copyOf(sd);
    }
}
