package dev.graunt.formats.counts;

import dev.graunt.formats.layout.AgeLabel;
import dev.graunt.formats.layout.YearLabel;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.IntSummaryStatistics;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;

/**
 * The counts of one series, by cell and measure, in an open-addressed table of primitives: about 30 bytes a cell.
 *
 * <p>A population on 1 January is kept twice: as the start of its year and as the end of the year before. Around a
 * change of territory the two differ, and "1959-" is the one and "1959+" the other.
 */
final class Tally {
    /** The age under which an open group without a number is kept. */
    static final int REST = 131;

    /** Stands for a value that a file marks as missing. */
    static final double MISSING = Double.POSITIVE_INFINITY;

    private static final int YEAR = 2 * (REST + 1);
    private static final Measure[] MEASURES = Measure.values();

    /** The files and sheets that gave counts. */
    final Set<String> sheets = new LinkedHashSet<>();

    /** The years of the populations counted at the turn of a year. */
    final IntSummaryStatistics countYears = new IntSummaryStatistics();

    /** The keys of the cells with a share of a group of ages. */
    final BitSet ungrouped = new BitSet(0);

    private int[] keys = new int[16];
    private final Map<Measure, double[]> values = new EnumMap<>(Measure.class);
    private int size;

    /** Keys sort by year, then age, with an open group after the single age of the same number. */
    static int key(int year, int age, boolean open) {
        return year * YEAR + 2 * age + (open ? 1 : 0);
    }

    static int year(int key) {
        return key / YEAR;
    }

    static int age(int key) {
        return key % YEAR / 2;
    }

    static boolean isOpen(int key) {
        return key % 2 == 1;
    }

    /** The places where a count is kept, each a key and a measure in one number. */
    static int[] slots(Count count) {
        AgeLabel age = count.age();
        int key = key(
                count.year().year(),
                age.kind() == AgeLabel.Kind.REST ? REST : age.first(),
                age.kind() == AgeLabel.Kind.OPEN || age.kind() == AgeLabel.Kind.REST);
        int own = slot(key, count.measure());
        if (count.measure() == Measure.POPULATION_AT_END) {
            return new int[] {own, slot(key + YEAR, Measure.POPULATION_AT_START)};
        }
        if (count.measure() != Measure.POPULATION_AT_START || count.year().kind() == YearLabel.Kind.PLUS) {
            return new int[] {own};
        }
        int before = slot(key - YEAR, Measure.POPULATION_AT_END);
        return count.year().kind() == YearLabel.Kind.MINUS ? new int[] {before} : new int[] {own, before};
    }

    @SuppressWarnings("EnumOrdinal") // The number never leaves this class.
    private static int slot(int key, Measure measure) {
        return key * MEASURES.length + measure.ordinal();
    }

    /** Such as "age 65 in 2015 (male)". */
    static String describe(int key, String series) {
        return "age " + age(key) + (isOpen(key) ? "+" : "") + " in " + year(key) + " (" + series + ")";
    }

    /** The sum of two counts as decimals, so that 0.1 and 0.2 make 0.3. */
    static double sum(double one, double other) {
        return Double.isFinite(one + other)
                ? BigDecimal.valueOf(one).add(BigDecimal.valueOf(other)).doubleValue()
                : Double.NaN;
    }

    /** Notes where a count is from. */
    void note(String sheet, Count count) {
        sheets.add(sheet);
        if (count.measure() == Measure.POPULATION_AT_START || count.measure() == Measure.POPULATION_AT_END) {
            countYears.accept(count.year().year());
        }
    }

    /** One from the same sheets, without the values. */
    Tally emptyCopy() {
        Tally copy = new Tally();
        copy.sheets.addAll(sheets);
        copy.countYears.combine(countYears);
        return copy;
    }

    /** Keeps a value for a count's cell unless it has one. Gives that earlier value, {@link #MISSING}, or NaN for none. */
    double keep(Count count, double value) {
        double earlier = Double.NaN;
        for (int slot : slots(count)) {
            int key = slot / MEASURES.length;
            Measure measure = MEASURES[slot % MEASURES.length];
            double kept = stored(key, measure);
            if (!Double.isFinite(kept)) {
                set(key, measure, value);
            }
            if (!Double.isFinite(earlier) ? !Double.isNaN(kept) : Double.isFinite(kept) && kept != value) {
                earlier = kept;
            }
        }
        return earlier;
    }

    /** Adds a count to its cell, and gives what {@link #keep} does. Rates do not add up, and nor do missing values. */
    double add(Count count) {
        double earlier = Double.NaN;
        for (int slot : slots(count)) {
            int key = slot / MEASURES.length;
            Measure measure = MEASURES[slot % MEASURES.length];
            earlier = stored(key, measure);
            set(
                    key,
                    measure,
                    Double.isNaN(earlier)
                            ? count.value()
                            : measure.isCount() ? sum(earlier, count.value()) : Double.NaN);
        }
        return earlier;
    }

    /** NaN for a value that is missing or was not given. */
    double get(int key, Measure measure) {
        double value = stored(key, measure);
        return value == MISSING ? Double.NaN : value;
    }

    /** Whether there is a value, or a mark for a missing one. */
    boolean isGiven(int key, Measure measure) {
        return !Double.isNaN(stored(key, measure));
    }

    private double stored(int key, Measure measure) {
        double[] column = values.get(measure);
        return column == null ? Double.NaN : column[position(keys, key)];
    }

    /** Visits all that is given, in the order of the keys. */
    void forEach(BiConsumer<Integer, Measure> visitor) {
        for (int key : sortedKeys()) {
            measures().stream()
                    .filter(measure -> isGiven(key, measure))
                    .forEach(measure -> visitor.accept(key, measure));
        }
    }

    void remove(int key, Measure measure) {
        Objects.requireNonNull(values.get(measure))[position(keys, key)] = Double.NaN;
    }

    void set(int key, Measure measure, double value) {
        int at = position(keys, key);
        if (keys[at] == 0) {
            if (5L * ++size > 4L * keys.length) {
                grow();
                at = position(keys, key);
            }
            keys[at] = key;
        }
        values.computeIfAbsent(measure, unused -> missing(keys.length))[at] = Double.isNaN(value) ? MISSING : value;
    }

    Set<Measure> measures() {
        return values.keySet();
    }

    int size() {
        return size;
    }

    int[] sortedKeys() {
        int[] sorted = IntStream.range(0, keys.length)
                .filter(this::holdsAny)
                .map(at -> keys[at])
                .toArray();
        Arrays.sort(sorted);
        return sorted;
    }

    private boolean holdsAny(int at) {
        for (double[] column : values.values()) {
            if (!Double.isNaN(column[at])) {
                return true;
            }
        }
        return false;
    }

    private static int position(int[] keys, int key) {
        int at = (int) ((((key * 0x9E3779B97F4A7C15L) >>> 33) * keys.length) >>> 31);
        while (keys[at] != 0 && keys[at] != key) {
            at = at + 1 == keys.length ? 0 : at + 1;
        }
        return at;
    }

    private void grow() {
        int[] old = keys;
        int[] wider = new int[old.length + old.length / 2];
        int[] moved = new int[old.length];
        for (int i = 0; i < old.length; i++) {
            if (old[i] != 0) {
                moved[i] = position(wider, old[i]);
                wider[moved[i]] = old[i];
            }
        }
        values.replaceAll((measure, column) -> {
            double[] copy = missing(wider.length);
            for (int i = 0; i < old.length; i++) {
                if (old[i] != 0) {
                    copy[moved[i]] = column[i];
                }
            }
            return copy;
        });
        keys = wider;
    }

    private static double[] missing(int length) {
        double[] values = new double[length];
        Arrays.fill(values, Double.NaN);
        return values;
    }
}
