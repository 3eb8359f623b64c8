package dev.graunt.formats.counts;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiConsumer;

/**
 * The counts of one series, with those apart that may not simply be added to each other or compared: groups of each width,
 * Lexis triangles, and rows of totals.
 */
final class Parts {
    /** {@code totals} has a bit for each column that calls the row a total. */
    record Part(int width, Splits.Triangle triangle, long totals) {
        private static final Part PLAIN = new Part(1, Splits.Triangle.WHOLE, 0);

        static Part of(Count count, boolean sums) {
            Splits splits = count.source().splits();
            return sums
                    ? new Part(count.width(), Splits.Triangle.WHOLE, splits.totals(count.row()))
                    : new Part(count.width(), count.width() > 1 ? Splits.Triangle.WHOLE : splits.triangle(count), 0);
        }
    }

    /** Publishers round a total and its parts each on their own. */
    static final double ROUNDING = 0.02;

    /** Single ages and open groups; after {@link #join}, with their triangles and totals. */
    final Tally singles = new Tally();

    private final Map<Part, Tally> others = new HashMap<>();

    Tally tally(Part part) {
        return part.equals(Part.PLAIN) ? singles : others.computeIfAbsent(part, unused -> new Tally());
    }

    /** Adds triangles, and puts totals in place of their parts. Gives the closed groups by their width. */
    Map<Integer, Tally> join(Account account, String series) {
        Tally lower = others.remove(new Part(1, Splits.Triangle.LOWER, 0));
        Tally upper = others.remove(new Part(1, Splits.Triangle.UPPER, 0));
        if (lower != null || upper != null) {
            addTriangles(lower == null ? new Tally() : lower, upper == null ? new Tally() : upper, account, series);
        }
        List<Part> totals = others.keySet().stream()
                .filter(part -> part.totals != 0)
                .sorted(Comparator.comparing((Part part) -> Long.bitCount(part.totals))
                        .thenComparing(Part::totals))
                .toList();
        for (Part part : totals) {
            takeTotals(tally(part), tally(new Part(part.width, part.triangle, 0)), account, series);
            others.remove(part);
        }
        Map<Integer, Tally> groups = new TreeMap<>();
        others.forEach((part, tally) -> groups.put(part.width, tally));
        return groups;
    }

    /** A measure that has one kind of triangle only is in a table that merely lists each cell's cohort. */
    private void addTriangles(Tally lower, Tally upper, Account account, String series) {
        lower.measures().stream()
                .filter(Measure::isAtRisk)
                .forEach(measure -> checkHalves(lower, upper, measure, account));
        BiConsumer<Integer, Measure> add = (key, measure) -> {
            boolean halves =
                    lower.measures().contains(measure) && upper.measures().contains(measure);
            double value;
            if (lower.isGiven(key, measure) && upper.isGiven(key, measure)) {
                account.warn("the two Lexis triangles of each age and year were added");
                value = measure.isCount() ? Tally.sum(lower.get(key, measure), upper.get(key, measure)) : Double.NaN;
            } else if (halves && !Tally.isOpen(key)) {
                account.warnEach(
                        "cells with only one of their two Lexis triangles were taken as missing",
                        () -> Tally.describe(key, series));
                value = Double.NaN;
            } else {
                value = (lower.isGiven(key, measure) ? lower : upper).get(key, measure);
            }
            double whole = singles.get(key, measure);
            if (Math.abs(whole - value) > ROUNDING) {
                throw refusal(
                        series,
                        "two values disagree for",
                        key,
                        measure,
                        whole + " and, by cohort, " + value + "; if they are parts of one count, --sum adds them");
            }
            singles.set(key, measure, Double.isNaN(whole) ? value : whole);
        };
        lower.forEach(add);
        upper.forEach((key, measure) -> {
            if (!lower.isGiven(key, measure)) {
                add.accept(key, measure);
            }
        });
    }

    /** A table of deaths by triangle may repeat the whole cell's population on both rows. */
    private void checkHalves(Tally lower, Tally upper, Measure measure, Account account) {
        int[] keys = Arrays.stream(lower.sortedKeys())
                .filter(key -> lower.get(key, measure) + upper.get(key, measure) > 0)
                .toArray();
        if (keys.length == 0
                || Arrays.stream(keys).anyMatch(key -> lower.get(key, measure) != upper.get(key, measure))) {
            return;
        }
        String sentence = String.join(" with ", singles.sheets) + ": both Lexis triangles of each cell have the same "
                + measure.noun() + "; if it is that of the whole cell, give it once in a table of its own";
        if (measure.isPopulation()) {
            throw new IllegalArgumentException(sentence + ", and if not, add the halves with --sum");
        }
        account.warn(sentence);
    }

    private void takeTotals(Tally totals, Tally parts, Account account, String series) {
        totals.forEach((key, measure) -> {
            double total = totals.get(key, measure);
            double sum = parts.get(key, measure);
            if (measure.isCount() && sum > 1.001 * total + ROUNDING) {
                throw refusal(
                        series,
                        "a row that is marked as a total has less than the others for",
                        key,
                        measure,
                        total + " against " + sum + "; take out the totals or the others");
            }
            if (!Double.isNaN(total + sum)) {
                account.warnEach(
                        total > 1.01 * sum + ROUNDING
                                ? "totals were read in place of parts that add up to less; if such a row is a part itself, give it another name with --labels"
                                : "totals were read in place of their parts, not added to them",
                        () -> Tally.describe(key, series));
            }
            parts.set(key, measure, Double.isNaN(total) ? sum : total);
        });
    }

    private IllegalArgumentException refusal(String series, String fault, int key, Measure measure, String values) {
        return new IllegalArgumentException(String.join(" with ", singles.sheets) + ": " + fault + " the "
                + measure.noun() + " at " + Tally.describe(key, series) + ": " + values);
    }
}
