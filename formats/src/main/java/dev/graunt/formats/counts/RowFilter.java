package dev.graunt.formats.counts;

import static dev.graunt.formats.text.Plain.quote;

import dev.graunt.formats.layout.Column;
import dev.graunt.formats.layout.Labels;
import dev.graunt.formats.layout.Table;
import dev.graunt.formats.table.Row;
import dev.graunt.formats.text.Plain;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;

/** Keeps the rows that have given values in given columns. A table without such a column keeps all its rows. */
final class RowFilter {
    private final Map<String, String> wanted;
    private final Map<String, Set<String>> seen = new HashMap<>();
    private final Set<String> matched = new HashSet<>();

    /** For each condition, the first table that lacks its column. */
    private final Map<String, String> whole = new LinkedHashMap<>();

    RowFilter(Map<String, String> wanted) {
        this.wanted = wanted;
    }

    Predicate<Row> on(Table table) {
        Predicate<Row> all = row -> true;
        for (Map.Entry<String, String> condition : wanted.entrySet()) {
            Column column = table.column(condition.getKey());
            if (column == null) {
                whole.putIfAbsent(condition.getKey(), table.place());
            } else {
                Set<String> values = seen.computeIfAbsent(condition.getKey(), unused -> new LinkedHashSet<>());
                String value = Plain.of(condition.getValue());
                all = all.and(row -> {
                    String field = row.get(column.index());
                    if (field.equalsIgnoreCase(value)) {
                        matched.add(condition.getKey());
                    } else if (values.size() < 20) {
                        values.add(field);
                    }
                    return field.equalsIgnoreCase(value);
                });
            }
        }
        return all;
    }

    /** The deaths of a part on the exposure of all are too few. */
    void warnOfWholeTables(Labels labels, Account account) {
        whole.forEach((heading, place) -> {
            String value = wanted.getOrDefault(heading, "");
            if (!labels.isTotal(value)) {
                account.warn(place + " has no column " + quote(heading)
                        + " for --where, and was read whole; it must be for " + quote(value) + " alone");
            }
        });
    }

    /** Refuses a condition that no row met. */
    void check() {
        wanted.forEach((heading, value) -> {
            Set<String> values = seen.get(heading);
            if (!matched.contains(heading)) {
                throw new IllegalArgumentException(
                        values == null
                                ? "--where names the column " + quote(heading) + ", which no table has"
                                : "no row has " + quote(value) + " in the column " + quote(heading) + "; it has "
                                        + quote(values));
            }
        });
    }
}
