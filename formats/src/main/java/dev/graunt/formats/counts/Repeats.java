package dev.graunt.formats.counts;

import static dev.graunt.formats.text.Plain.quote;

import dev.graunt.formats.layout.Column;
import dev.graunt.formats.result.Decimals;
import dev.graunt.formats.table.Numbers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Judges the counts that came for one cell more than once. Keeping each value's row would take more memory than the values
 * do, so the rows are found by further passes over the files.
 */
final class Repeats {
    private record Slot(Tallies.Name name, Parts.Part part) {}

    private static final double FIELD_HASHES = 0x1p32;
    private static final int HEADING_HASHES = 1 << 20;

    /** Reads the files again. */
    private final Consumer<Consumer<Count>> pass;

    Repeats(Consumer<Consumer<Count>> pass) {
        this.pass = pass;
    }

    /** The refusal of a count whose cell has another value already. */
    IllegalArgumentException disagreement(Count later) {
        return refusal(later, first -> !Double.isNaN(first.value()) && first.value() != later.value());
    }

    /** Rows that differ in some column are parts of their cell, even if their counts are equal or one is missing. */
    void checkSameKind() {
        Map<Slot, Tally> kinds = new HashMap<>();
        pass.accept(count -> {
            double kind = kind(count);
            Tally tally = kinds.computeIfAbsent(slot(count), unused -> new Tally());
            double earlier = tally.keep(count, kind);
            if (earlier != kind && Math.floor(earlier / FIELD_HASHES) == Math.floor(kind / FIELD_HASHES)) {
                throw refusal(count, first -> kind(first) == earlier);
            }
        });
    }

    /** One number for a table's other columns and for what the row has in them, which a tally can hold. */
    private static double kind(Count count) {
        Splits splits = count.source().splits();
        return Math.floorMod(splits.headingsHash(), HEADING_HASHES) * FIELD_HASHES
                + Integer.toUnsignedLong(splits.fieldsHash(count));
    }

    /** The same for a count in a row that a sheet has twice. */
    static long hash(Count count) {
        return hash(Stream.concat(
                Stream.of(
                        count.sheet().place(),
                        count.population()
                                + count.cellText()
                                + count.source().column().index()),
                IntStream.range(0, count.row().width()).mapToObj(count.row()::get)));
    }

    /** FNV-1a. */
    static long hash(Stream<String> fields) {
        long hash = 0xcbf29ce484222325L;
        for (char c : fields.collect(Collectors.joining("\0")).toCharArray()) {
            hash = (hash ^ c) * 0x100000001b3L;
        }
        return hash;
    }

    /** Where rows are added, one that is another over again may be a part or a slip, and only the user knows. */
    void checkDistinct(long[] hashes) {
        Arrays.sort(hashes);
        IntStream.range(1, hashes.length)
                .filter(i -> hashes[i] == hashes[i - 1])
                .findFirst()
                .ifPresent(twice -> {
                    List<Count> found = new ArrayList<>();
                    pass.accept(count -> {
                        if (hash(count) == hashes[twice] && found.add(count) && found.size() == 2) {
                            throw new IllegalArgumentException(count.place() + " is the same in every column as "
                                    + found.get(0).place()
                                    + ", so --sum may count it twice; remove it, or add a column that"
                                    + " tells the rows apart, such as a number for each");
                        }
                    });
                });
    }

    private static Slot slot(Count count) {
        return new Slot(new Tallies.Name(count.population(), count.sex()), Parts.Part.of(count, false));
    }

    private IllegalArgumentException refusal(Count later, Predicate<Count> conflicts) {
        int[] slots = Tally.slots(later);
        Slot wanted = slot(later);
        pass.accept(first -> {
            if (Arrays.stream(Tally.slots(first)).anyMatch(slot -> slot == slots[0] || slot == slots[slots.length - 1])
                    && slot(first).equals(wanted)
                    && conflicts.test(first)) {
                boolean differ = Math.abs(first.value() - later.value()) > 0;
                throw new IllegalArgumentException((differ ? "two values disagree for " : "two rows give ")
                        + later.cellText() + ": " + text(first) + " and " + text(later) + advice(first, later));
            }
        });
        return new IllegalArgumentException(later.place() + ": the file changed while it was being read");
    }

    private static String text(Count count) {
        return (Double.isNaN(count.value()) ? "no value" : Decimals.shortest(count.value())) + " (" + count.place()
                + ")";
    }

    /** It names --where only for totals and for rows on another basis, since any other choice would keep a part of the deaths. */
    private static String advice(Count first, Count later) {
        Splits splits = later.source().splits();
        List<Column> differing = Sums.differing(first, later);
        boolean sameSheet = first.sheet().equals(later.sheet());
        if (differing.isEmpty()
                || (!sameSheet
                        && Numbers.isNumber(later.row().get(differing.get(0).index())))) {
            return "; if they are parts of one count, --sum adds them"
                    + (sameSheet
                            ? ""
                            : later.sheet().name().isEmpty()
                                    ? ". If one file replaces the other, give that alone; if they hold different things, say so as in --measures deaths,exposure"
                                    : ". If one sheet replaces the other, choose it with --sheet; --columns population=sheet makes each a population");
        }
        String otherBasis = Sums.otherBasis(first, later);
        if (otherBasis != null) {
            return "; " + otherBasis;
        }
        Column column = differing.get(0);
        String total = Stream.of(first, later)
                .map(count -> count.row().get(column.index()))
                .filter(splits::isTotal)
                .findFirst()
                .map(label -> ", read the totals with --where " + quote(column.title() + "=" + label))
                .orElse("");
        return "; the rows differ in the column " + quote(column.title()) + ", so add them with --sum" + total
                + ", or make each a population with --columns " + quote("population=" + column.title());
    }
}
