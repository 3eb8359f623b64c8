package dev.graunt.formats.counts;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/**
 * Gives each year of a series at most one open group, above its single ages. A group that overlaps single ages is a
 * subtotal and is dropped. Where deaths and exposure end in different groups, both are summed into the wider.
 */
final class OpenGroups {
    private static final int NONE = Tally.REST + 1;

    private final Tally tally;
    private final Account account;
    private final String series;

    OpenGroups(Tally tally, Account account, String series) {
        this.tally = tally;
        this.account = account;
        this.series = series;
    }

    /** The keys of the cells that remain, in order. */
    int[] settle() {
        int[] keys = tally.sortedKeys();
        IntStream.Builder kept = IntStream.builder();
        for (int from = 0, to = 0; from < keys.length; from = to) {
            while (to < keys.length && Tally.year(keys[to]) == Tally.year(keys[from])) {
                to++;
            }
            int[] year = Arrays.copyOfRange(keys, from, to);
            int last = year[year.length - 1];
            boolean orderly = Arrays.stream(year, 0, year.length - 1)
                            .noneMatch(key -> Tally.isOpen(key) || (key == last - 1 && Tally.isOpen(last)))
                    && Tally.age(last) != Tally.REST;
            if (orderly) {
                Arrays.stream(year).forEach(kept);
            } else {
                settle(year, kept);
            }
        }
        return kept.build().toArray();
    }

    private void settle(int[] keys, IntConsumer kept) {
        int year = Tally.year(keys[0]);
        List<Measure> measures = new ArrayList<>(tally.measures());
        Map<Measure, Integer> tops = new EnumMap<>(Measure.class);
        Map<Measure, Integer> groups = new EnumMap<>(Measure.class);
        int start = NONE;
        for (Measure measure : measures) {
            int top = Arrays.stream(keys)
                    .filter(key -> !Tally.isOpen(key) && has(key, measure))
                    .map(Tally::age)
                    .max()
                    .orElse(-1);
            tops.put(measure, top);
            for (int key : keys) {
                if (!Tally.isOpen(key) || !has(key, measure)) {
                    continue;
                }
                int age = Tally.age(key) == Tally.REST ? top + 1 : Tally.age(key);
                if (age > top
                        && age < Tally.REST
                        && (top >= 0 || Tally.age(key) != Tally.REST)
                        && groups.putIfAbsent(measure, key) == null) {
                    start = Math.min(start, age);
                } else {
                    account.warnEach(
                            "open groups that overlap other ages were skipped as subtotals",
                            () -> series + ", age " + age + "+ in " + year);
                }
            }
        }
        for (int key : keys) {
            if (!Tally.isOpen(key) && Tally.age(key) < start) {
                kept.accept(key);
            }
        }
        if (start != NONE) {
            for (Measure measure : measures) {
                tally.set(
                        Tally.key(year, start, true),
                        measure,
                        sum(year, start, measure, tops.getOrDefault(measure, -1), groups.getOrDefault(measure, 0)));
            }
            kept.accept(Tally.key(year, start, true));
        }
    }

    /** A measure's total from an age upward; NaN where a part of it is not known. {@code group} is a key, or 0. */
    private double sum(int year, int start, Measure measure, int top, int group) {
        int end = group == 0 || Tally.age(group) == Tally.REST ? top + 1 : Tally.age(group);
        // Single ages without a group above them hold everyone if they run down to zero, or just the last lacks its
        // mark.
        boolean whole =
                group != 0 || top == start || (top > start && tally.get(Tally.key(year, top, false), measure) == 0);
        boolean onePart = group == 0 ? top == start : end == start;
        double sum =
                !whole || !(onePart || measure.isCount()) ? Double.NaN : group == 0 ? 0 : tally.get(group, measure);
        for (int age = start; age < end; age++) {
            sum = Tally.sum(sum, tally.get(Tally.key(year, age, false), measure));
        }
        if (top >= start) {
            account.warnEach(
                    "deaths and exposure end at different ages, "
                            + (Double.isNaN(sum)
                                    ? "and the wider open group has no " + measure.noun()
                                            + ", as a part of it is not known"
                                    : "so years were summed into the wider open group"),
                    () -> series + ", age " + start + "+ in " + year);
        }
        return sum;
    }

    private boolean has(int key, Measure measure) {
        return !Double.isNaN(tally.get(key, measure));
    }
}
