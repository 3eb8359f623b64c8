package dev.graunt.formats.counts;

import java.util.BitSet;
import java.util.EnumMap;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds where a series gives each group of ages by its first age alone, as abridged tables do: 0, 1, 5, 10. That may hold for
 * one measure and not another, or for the early years only.
 */
final class FirstAges {
    private static final int USUAL_WIDTH = 5;

    /** Fewer ages may all be multiples of five by chance, in a list of deaths that has no rows for zeros. */
    private static final int FEWEST = 4;

    private final Map<Measure, Map<Integer, BitSet>> given = new EnumMap<>(Measure.class);
    private final Map<Measure, Map<Integer, BitSet>> grouped = new EnumMap<>(Measure.class);

    /** With {@code alone}, the series has no groups that are written out. */
    FirstAges(Tally singles, boolean alone) {
        BitSet all = new BitSet();
        int[] keys = singles.sortedKeys();
        for (Measure measure : singles.measures()) {
            Map<Integer, BitSet> years = given.computeIfAbsent(measure, unused -> new TreeMap<>());
            for (int key : keys) {
                if (!Tally.isOpen(key) && singles.isGiven(key, measure)) {
                    years.computeIfAbsent(Tally.year(key), unused -> new BitSet())
                            .set(Tally.age(key));
                    all.set(Tally.age(key));
                }
            }
        }
        given.forEach((measure, years) -> {
            BitSet own = new BitSet();
            years.values().forEach(own::or);
            BitSet firsts = areFives(own) ? own : alone && step(all) > 1 ? all : null;
            years.forEach((year, ages) -> {
                if (firsts != null || (areFives(ages) && step(ages) > 1)) {
                    grouped.computeIfAbsent(measure, unused -> new TreeMap<>())
                            .put(year, firsts == null ? ages : firsts);
                }
            });
        });
    }

    /** The one distance between the ages from 2 up, or 0. */
    static int step(BitSet ages) {
        return Plausibility.step(ages.get(2, Math.max(2, ages.length())));
    }

    private static boolean areFives(BitSet ages) {
        int[] older = ages.stream().filter(age -> age >= USUAL_WIDTH).toArray();
        return older.length >= FEWEST && IntStream.of(older).allMatch(age -> age % USUAL_WIDTH == 0);
    }

    boolean isEmpty() {
        return grouped.isEmpty();
    }

    /** Null where the ages are single ones. */
    @Nullable
    BitSet of(Measure measure, int year) {
        return grouped.getOrDefault(measure, Map.of()).get(year);
    }

    /** For a series that is not ungrouped. The deaths of five ages on the exposure of one are refused. */
    void check(String place, Account account) {
        grouped.forEach((measure, years) -> years.forEach((year, ages) -> {
            for (Measure other : given.keySet()) {
                BitSet beside = given.getOrDefault(other, Map.of()).get(year);
                if (beside != null
                        && of(other, year) == null
                        && beside.cardinality() > 2 * ages.cardinality()
                        && Set.of(measure, other).stream().allMatch(Measure::isCount)) {
                    throw new IllegalArgumentException(place + ": the ages of the " + measure.noun() + " in " + year
                            + " are multiples of five, as grouped ages are, and those of the " + other.noun()
                            + " are not" + Groups.ADVICE);
                }
            }
            account.warn(place + ": ages that are all multiples of five were read as single ages;"
                    + " if they are the first ages of groups, say --ungroup");
        }));
    }
}
