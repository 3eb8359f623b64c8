package dev.graunt.engine.forecast;

import dev.graunt.engine.Internal;
import dev.graunt.engine.data.Surface;
import java.util.List;

/** Quantiles by age and year: a surface for each level, the levels rising. */
public record Fan(List<Double> levels, List<Surface> quantiles) {
    @Internal
    public Fan {
        levels = List.copyOf(levels);
        quantiles = List.copyOf(quantiles);
    }

    public Surface at(double level) {
        int place = levels.indexOf(level);
        if (place < 0) {
            throw new IllegalArgumentException("the fan has the levels " + levels + ", and not " + level);
        }
        return quantiles.get(place);
    }
}
