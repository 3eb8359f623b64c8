package dev.graunt.formats.counts;

import dev.graunt.formats.result.Decimals;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/**
 * A group of ages beside its own ages is left out as their subtotal. Where rows are added it may instead be a product that is
 * banded in another way, so there it must equal them.
 */
final class Subtotals {
    /** Publishers round a total and its parts each on their own. */
    private static final double TOLERANCE = 0.02;

    private final NavigableMap<Integer, Tally> byWidth;
    private final Tally singles;
    private final String series;

    private Subtotals(Tally singles, Map<Integer, Tally> groups, String series) {
        this.singles = singles;
        this.series = series;
        byWidth = new TreeMap<>(groups);
        byWidth.put(1, singles);
    }

    /** {@code groups} are the closed ones by their width. */
    static void check(Tally singles, Map<Integer, Tally> groups, String series) {
        Subtotals subtotals = new Subtotals(singles, groups, series);
        subtotals.byWidth.forEach((width, tally) -> tally.forEach((key, measure) -> {
            if (measure.isCount() && Tally.age(key) < Tally.REST && (width > 1 || Tally.isOpen(key))) {
                subtotals.check(
                        key, Tally.isOpen(key) ? Tally.REST - Tally.age(key) : width, measure, tally.get(key, measure));
            }
        }));
    }

    private void check(int key, int width, Measure measure, double value) {
        int year = Tally.year(key);
        int first = Tally.age(key);
        int end = first + width;
        double sum = 0;
        for (int age = first, step; age < end; age += step) {
            int at = Tally.key(year, age, false);
            int open = Tally.key(year, age, true);
            Map.Entry<Integer, Tally> finest = byWidth.headMap(Math.min(width - 1, end - age), true).entrySet().stream()
                    .filter(one -> one.getValue().isGiven(at, measure))
                    .findFirst()
                    .orElse(null);
            step = finest == null ? 1 : finest.getKey();
            if (finest != null) {
                sum += finest.getValue().get(at, measure);
            } else if (Tally.isOpen(key) && age > first && singles.isGiven(open, measure)) {
                sum += singles.get(open, measure);
                break;
            }
        }
        if (sum > 0 && Math.abs(sum - value) > TOLERANCE * sum) {
            throw new IllegalArgumentException(String.join(" with ", singles.sheets) + ": the group " + first
                    + (Tally.isOpen(key) ? "+" : "-" + (end - 1)) + " in " + year + " (" + series + ") has "
                    + Decimals.shortest(value) + " as its " + measure.noun() + ", and other rows within it have "
                    + Decimals.fixed(sum, 2)
                    + ", so it is not their subtotal; --sum needs the same groups of ages in every part");
        }
    }
}
