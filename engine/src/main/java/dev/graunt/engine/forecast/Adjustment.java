package dev.graunt.engine.forecast;

import dev.graunt.engine.Internal;
import dev.graunt.engine.setting.Setting;
import dev.graunt.engine.timeseries.Lever;

/** One parameter of an index's process, set by hand for a sensitivity analysis. */
@Internal
public record Adjustment(Lever lever, String index, double value) {
    private static final double LARGEST = 1000;

    public Adjustment {
        double least = lever == Lever.VOLATILITY ? 0 : -LARGEST;
        if (!(value >= least && value <= LARGEST)) {
            throw new IllegalArgumentException(lever.label() + ": expected a number from " + Setting.print(least)
                    + " to " + Setting.print(LARGEST) + " for " + index + ", got " + value);
        }
    }

    @Override
    public String toString() {
        return "the " + lever.label().replace('-', ' ') + " of " + index + " is set to " + Setting.print(value);
    }
}
