package dev.graunt.engine.setting;

import dev.graunt.engine.Internal;
import java.util.Collections;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/**
 * Loads on mortality, as the Society of Actuaries applies them: from a year on, q is 1 + L times what it would be. A load
 * stays until the next, so the last stays for ever. Its text is "2020:15%,2021:10%,2022:0", or "none".
 */
@Internal
public record Loads(NavigableMap<Integer, Double> byYear) {
    private static final double LOWEST = -0.5;
    private static final double HIGHEST = 1;

    public Loads {
        byYear.forEach((year, load) -> {
            if (!(load >= LOWEST && load <= HIGHEST)) {
                throw new IllegalArgumentException("expected a load from -50% to 100%, got " + Setting.print(100 * load)
                        + "% for " + year + "; write 15% or 0.15");
            }
        });
        byYear = Collections.unmodifiableNavigableMap(new TreeMap<>(byYear));
    }

    public static Loads parse(String text) {
        return new Loads(new TreeMap<>(ByYear.parse(text, "years with loads such as 2020:15%,2021:10%")));
    }

    public boolean isEmpty() {
        return byYear.isEmpty();
    }

    public double of(int year) {
        Map.Entry<Integer, Double> latest = byYear.floorEntry(year);
        return latest == null ? 0 : latest.getValue();
    }

    @Override
    public String toString() {
        return ByYear.print(byYear);
    }
}
