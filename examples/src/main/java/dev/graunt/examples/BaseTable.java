package dev.graunt.examples;

import java.util.Collections;
import java.util.NavigableMap;
import java.util.TreeMap;

/** Probabilities of death q by age in one calendar year. Nobody outlives the year after the last age. */
public record BaseTable(int year, NavigableMap<Integer, Double> rates) {
    public BaseTable {
        if (rates.isEmpty() || rates.lastKey() - rates.firstKey() + 1 != rates.size()) {
            throw new IllegalArgumentException("a base table needs every age from its first to its last");
        }
        rates.forEach((age, q) -> {
            if (!(q >= 0 && q <= 1)) {
                throw new IllegalArgumentException("q must be from 0 to 1, got " + q + " at age " + age);
            }
        });
        rates = Collections.unmodifiableNavigableMap(new TreeMap<>(rates));
    }

    double q(int age) {
        Double q = rates.get(age);
        if (q == null) {
            throw new IllegalArgumentException("the base table has no rate for age " + age);
        }
        return q;
    }
}
