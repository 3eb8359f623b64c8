package dev.graunt.formats.counts;

import static dev.graunt.formats.text.Plain.quote;

import dev.graunt.formats.layout.Column;
import dev.graunt.formats.layout.Labels;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Looks for signs that the rows which were added are not the parts of their cells. The first cells stand for all. */
final class Sums {
    private record Slot(Tallies.Name name, Parts.Part part, int cell) {}

    /** The counts above zero of one cell. */
    private static final class Added {
        final List<Count> firstTwo = new ArrayList<>(2);
        Count largest;
        double sum;
        int size;

        Added(Count first) {
            largest = first;
        }

        void add(Count count) {
            largest = count.value() > largest.value() ? count : largest;
            sum += count.value();
            if (++size <= 2) {
                firstTwo.add(count);
            }
        }

        boolean areEqual() {
            return Math.abs(size * largest.value() - sum) <= 1e-9 * sum;
        }

        boolean holdsItsTotal() {
            return Math.abs(2 * largest.value() - sum) <= Parts.ROUNDING + 5e-4 * sum;
        }
    }

    private static final int MOST_CELLS = 2000;

    /** A column with more names rows, not parts. */
    private static final int MOST_LABELS = 100;

    /** A sign in one cell alone may be chance. */
    private static final int FEWEST_CELLS = 2;

    private final Map<Slot, Added> deaths = new LinkedHashMap<>();
    private final Map<Slot, Added> exposures = new LinkedHashMap<>();

    /** What the rows have in each of their other columns, by its heading. */
    private final Map<String, Set<String>> deathLabels = new LinkedHashMap<>();

    private final Map<String, Set<String>> exposureLabels = new LinkedHashMap<>();

    void add(Tallies.Name name, Parts.Part part, Count count) {
        if (count.value() > 0 && count.measure().isCount()) {
            count.source().splits().forEachLabel(count.row(), (heading, label) -> noteLabel(count, heading, label));
        }
        Slot slot = new Slot(name, part, Tally.slots(count)[0]);
        Map<Slot, Added> cells = count.measure().isAtRisk() ? exposures : deaths;
        if (count.value() > 0 && count.measure().isCount() && (cells.size() < MOST_CELLS || cells.containsKey(slot))) {
            Added added = cells.computeIfAbsent(slot, unused -> new Added(count));
            if (added.size > 0) {
                checkPart(added.firstTwo.get(0), count);
            }
            added.add(count);
        }
    }

    private void noteLabel(Count count, String heading, String label) {
        Set<String> labels = (count.measure().isAtRisk() ? exposureLabels : deathLabels)
                .computeIfAbsent(heading, unused -> new LinkedHashSet<>());
        if (labels.size() <= MOST_LABELS) {
            labels.add(label);
        }
    }

    private static void checkPart(Count first, Count later) {
        Splits splits = later.source().splits();
        String otherBasis = otherBasis(first, later);
        if (otherBasis != null) {
            throw new IllegalArgumentException(
                    later.place() + " cannot be added to " + first.place() + ": " + otherBasis);
        }
        List<Column> differing = differing(first, later);
        if (later.measure().isAtRisk()
                && first.value() == later.value()
                && splits.cause != null
                && differing.contains(splits.cause)) {
            throw multiplied(later, splits.cause, "the exposure of all");
        }
        if (later.measure().isPopulation() && splits.season != null && differing.contains(splits.season)) {
            throw multiplied(later, splits.season, "the whole population of their time");
        }
    }

    private static IllegalArgumentException multiplied(Count count, Column column, String what) {
        return new IllegalArgumentException(count.place() + ": the rows for each " + quote(column.title()) + " have "
                + what + ", which --sum would multiply; give the exposure in a table of its own");
    }

    /** What to say if one of two rows is by amounts or is an estimate, and the other is not; else null. */
    static @Nullable String otherBasis(Count one, Count other) {
        Splits splits = other.source().splits();
        for (Column column : differing(one, other)) {
            List<String> plain = Stream.of(one, other)
                    .map(count -> count.row().get(column.index()))
                    .filter(label -> !splits.isAmounts(label) && !splits.isEstimate(label))
                    .toList();
            if (plain.size() == 1) {
                return "the column " + quote(column.title())
                        + " says that the rows are on two bases; choose one, as in --where "
                        + quote(column.title() + "=" + plain.get(0));
            }
        }
        return null;
    }

    /** The columns in which two rows differ; none if their tables have other columns. */
    static List<Column> differing(Count one, Count other) {
        Splits splits = other.source().splits();
        return one.source().splits().headingsHash() == splits.headingsHash()
                ? splits.differing(one.row(), other.row())
                : List.of();
    }

    void check(Account account) {
        deathLabels.forEach((heading, died) -> {
            Set<String> lived = exposureLabels.getOrDefault(heading, Set.of());
            List<String> lacking =
                    died.stream().filter(label -> !lived.contains(label)).toList();
            if (!lacking.isEmpty()
                    && lacking.size() < died.size()
                    && Math.max(died.size(), lived.size()) <= MOST_LABELS) {
                account.warn("--sum added deaths for " + quote(lacking) + " in the column " + quote(heading)
                        + ", but no exposure");
            }
        });
        List<Added> added =
                exposures.values().stream().filter(cell -> cell.size > 1).toList();
        if (added.size() >= FEWEST_CELLS && added.stream().allMatch(Added::areEqual)) {
            account.warn("the rows that --sum added have equal exposures; if each gives the exposure of all,"
                    + " the sum is too large, and the exposure belongs in a table of its own");
        }
        List<Added> several = Stream.concat(deaths.values().stream(), exposures.values().stream())
                .filter(cell -> cell.size > 2)
                .toList();
        if (several.size() >= FEWEST_CELLS && several.stream().allMatch(Added::holdsItsTotal)) {
            reportTotal(several.get(0), account);
        }
    }

    /** One product may be just half of a book, so the sums alone do not prove a total. */
    private static void reportTotal(Added cell, Account account) {
        Count total = cell.largest;
        Count part = cell.firstTwo.stream()
                .min(Comparator.comparingDouble(Count::value))
                .orElseThrow();
        List<String> labels = differing(part, total).stream()
                .map(column -> total.row().get(column.index()))
                .toList();
        String sentence = "in each cell one row is the sum of the others, as at " + total.place();
        if (labels.isEmpty()
                ? isTitledTotal(total) && !isTitledTotal(part)
                : labels.get(0).isEmpty()) {
            throw new IllegalArgumentException(sentence
                    + ", so --sum would count all twice; leave those totals out, or label them Total in a column");
        }
        account.warn(sentence + "; if it is their total, --sum has counted all twice, so "
                + (labels.isEmpty() ? "leave it out" : "say --labels " + quote(labels.get(0) + "=total")));
    }

    private static boolean isTitledTotal(Count count) {
        return Stream.of(count.sheet().name(), count.source().table().titleText())
                .anyMatch(Labels.NONE::isTotal);
    }
}
