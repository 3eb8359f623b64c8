package dev.graunt.engine.forecast;

import dev.graunt.engine.Internal;
import java.util.List;

/**
 * One projected figure with its distribution over the paths.
 *
 * @param central its value on the central projection
 * @param sd with one less than the number of paths as its divisor
 * @param quantiles a value for each level
 */
public record Measure(String name, String description, double central, double mean, double sd, List<Double> quantiles) {
    @Internal
    public Measure {
        quantiles = List.copyOf(quantiles);
    }
}
