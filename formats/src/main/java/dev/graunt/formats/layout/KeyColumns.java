package dev.graunt.formats.layout;

import dev.graunt.formats.layout.Headings.Claim;
import dev.graunt.formats.table.Row;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/** Chooses the column of each key: the one that the user names, else the one whose heading has the strongest claim. */
final class KeyColumns {
    private final Map<Key, String> named;
    private final Labels labels;

    KeyColumns(Map<Key, String> named, Labels labels) {
        this.named = named;
        this.labels = labels;
    }

    /** The position of the ages, or -1. Of several columns, one that has ages in the rows below comes first. */
    int age(Row headings, List<Row> below) {
        for (int i = 0; named.containsKey(Key.AGE) && i < headings.size(); i++) {
            if (HeaderFinder.isNamed(headings.get(i), i, named.get(Key.AGE)) && !AgeLabel.isNumbered(headings.get(i))) {
                return i;
            }
        }
        return IntStream.range(0, headings.size())
                .filter(i -> Headings.claim(Key.AGE, headings.get(i)) != Claim.NONE)
                .boxed()
                .min(Comparator.comparing((Integer i) -> below.stream().allMatch(row -> labels.age(row.get(i)) == null))
                        .thenComparing(i -> Headings.claim(Key.AGE, headings.get(i)))
                        .thenComparing(i -> Headings.rank(Key.AGE, headings.get(i))))
                .orElse(-1);
    }

    /** The positions of all the keys, given those that are found already and whether years run across. */
    Map<Key, Integer> all(List<String> headings, Map<Key, Integer> found, boolean yearsAcross, List<Row> sample) {
        Map<Key, Integer> positions = new EnumMap<>(found);
        Set<Key> settled = EnumSet.of(Key.AGE, yearsAcross ? Key.YEAR : Key.AGE);
        settled.addAll(found.keySet());
        named.forEach((key, wanted) -> IntStream.range(0, headings.size())
                .filter(i -> HeaderFinder.isNamed(headings.get(i), i, wanted) && !positions.containsValue(i))
                .boxed()
                .findFirst()
                .filter(i -> settled.add(key))
                .ifPresent(i -> positions.put(key, i)));
        List<String> stems = headings.stream().map(Headings::stem).toList();
        for (Key key : EnumSet.complementOf(EnumSet.copyOf(settled))) {
            IntStream.range(0, headings.size())
                    .filter(i -> key.names().contains(stems.get(i)) && !positions.containsValue(i))
                    // Numbers under "Population" are counts, and names are series.
                    .filter(i -> key != Key.POPULATION || !Column.isNumeric(fields(sample, i)))
                    .boxed()
                    .min(Comparator.comparing(
                                    (Integer i) -> fields(sample, i).stream().allMatch(String::isEmpty))
                            .thenComparing(i -> Headings.claim(key, headings.get(i)) == Claim.OTHER)
                            .thenComparing(i -> Headings.rank(key, headings.get(i))))
                    .ifPresent(i -> positions.put(key, i));
        }
        return positions;
    }

    static List<String> fields(List<Row> rows, int column) {
        return rows.stream().map(row -> row.get(column)).toList();
    }
}
