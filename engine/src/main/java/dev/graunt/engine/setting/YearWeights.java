package dev.graunt.engine.setting;

import dev.graunt.engine.Internal;
import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;

/** Weights from 0 to 1 on calendar years; a year not named has 1. Its text is "2020-2021:0,2022:25%", or "none". */
@Internal
public record YearWeights(Map<Integer, Double> weights) {
    public YearWeights {
        Map<Integer, Double> sorted = new TreeMap<>(weights);
        sorted.forEach((year, weight) -> {
            if (!(weight >= 0 && weight <= 1)) {
                throw new IllegalArgumentException("expected a weight from 0 to 1, got " + weight + " for " + year);
            }
        });
        sorted.values().removeIf(weight -> weight == 1);
        weights = Collections.unmodifiableMap(sorted);
    }

    public static YearWeights parse(String text) {
        return new YearWeights(ByYear.parse(text, "years with weights such as 2020-2021:0,2022:25%"));
    }

    public double of(int year) {
        return weights.getOrDefault(year, 1.0);
    }

    @Override
    public String toString() {
        return ByYear.print(weights);
    }
}
