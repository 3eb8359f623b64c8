package dev.graunt.engine.setting;

import dev.graunt.engine.Internal;
import dev.graunt.engine.data.YearRange;
import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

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
        Map<Integer, Double> weights = new TreeMap<>();
        if (text.isBlank() || text.strip().equalsIgnoreCase("none")) {
            return new YearWeights(weights);
        }
        for (String pair : text.split("[,;]", -1)) {
            String[] parts = pair.split("[:=]", -1);
            if (parts.length != 2) {
                throw new IllegalArgumentException(
                        "expected years with weights such as 2020-2021:0,2022:25%, got '" + text + "'");
            }
            YearRange years = YearRange.parse(parts[0]);
            for (int year = years.first(); year <= years.last(); year++) {
                if (weights.put(year, Setting.parseNumber(parts[1])) != null) {
                    throw new IllegalArgumentException("the year " + year + " is given twice");
                }
            }
        }
        return new YearWeights(weights);
    }

    public double of(int year) {
        return weights.getOrDefault(year, 1.0);
    }

    @Override
    public String toString() {
        return weights.isEmpty()
                ? "none"
                : weights.entrySet().stream()
                        .map(entry -> entry.getKey() + ":" + Setting.print(entry.getValue()))
                        .collect(Collectors.joining(","));
    }
}
