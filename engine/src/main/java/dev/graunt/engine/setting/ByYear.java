package dev.graunt.engine.setting;

import dev.graunt.engine.data.YearRange;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** The text of numbers by calendar year: "2020-2021:0,2022:25%", or "none". */
final class ByYear {
    private ByYear() {}

    static Map<Integer, Double> parse(String text, String expected) {
        Map<Integer, Double> values = new TreeMap<>();
        if (text.isBlank() || text.strip().equalsIgnoreCase("none")) {
            return values;
        }
        for (String pair : text.split("[,;]", -1)) {
            String[] parts = pair.split("[:=]", -1);
            if (parts.length != 2) {
                throw new IllegalArgumentException("expected " + expected + ", got '" + text + "'");
            }
            YearRange years = YearRange.parse(parts[0]);
            for (int year = years.first(); year <= years.last(); year++) {
                if (values.put(year, Setting.parseNumber(parts[1])) != null) {
                    throw new IllegalArgumentException("the year " + year + " is given twice");
                }
            }
        }
        return values;
    }

    static String print(Map<Integer, Double> values) {
        return values.isEmpty()
                ? "none"
                : values.entrySet().stream()
                        .map(entry -> entry.getKey() + ":" + Setting.print(entry.getValue()))
                        .collect(Collectors.joining(","));
    }
}
