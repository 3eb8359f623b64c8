package dev.graunt.formats.layout;

import dev.graunt.formats.table.Numbers;
import dev.graunt.formats.table.Row;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The columns of a table, and which of them are keys. Ages run down a key column or across; so may years.
 *
 * @param row the row of headings
 * @param size the number of fields that a row of text should have
 */
public record Header(Row row, int size, List<Column> columns, Map<Key, Column> keys) {
    private static final Map<String, Set<String>> RIVAL_LETTERS = Map.of("m", Set.of("h", "v"), "f", Set.of("h"));

    public @Nullable Column column(Key key) {
        return keys.get(key);
    }

    /** The key's position, or -1. */
    public int index(Key key) {
        Column column = keys.get(key);
        return column == null ? -1 : column.index();
    }

    /** The columns that are no key. */
    public List<Column> others() {
        return columns.stream().filter(column -> !keys.containsValue(column)).toList();
    }

    public boolean isMatrix() {
        return columns.stream().anyMatch(Column::isAcross);
    }

    /** The columns of numbers in a matrix that are for no age or year, and are no totals either. */
    List<Column> strays() {
        return !isMatrix()
                ? List.of()
                : others().stream()
                        .filter(column -> !column.isAcross()
                                && !Words.isTotal(column.name())
                                && !Words.isUnknown(column.name())
                                && column.isNumeric()
                                && column.sample().stream().anyMatch(Numbers::isNumber))
                        .filter(column -> column.index() > firstAcross().index() || standsForAgeZero(column))
                        .toList();
    }

    /** Whether a column stands just before ages that run across from 1. */
    boolean standsForAgeZero(Column column) {
        Column first = firstAcross();
        return column.index() == first.index() - 1
                && !column.name().isEmpty()
                && first.age() != null
                && first.age().first() == 1;
    }

    private Column firstAcross() {
        return columns.stream().filter(Column::isAcross).findFirst().orElseThrow();
    }

    /** Whether the table's years are in none of its columns and headings. */
    boolean lacksYears() {
        return !keys.containsKey(Key.YEAR) && !isMatrix();
    }

    /** The column whose letter leaves this one's sex in doubt, as M is female beside the Spanish H or V; else null. */
    public @Nullable Column rivalLetter(Column column) {
        List<String> letters =
                others().stream().map(one -> Words.key(one.name())).toList();
        Set<String> rivals = RIVAL_LETTERS.getOrDefault(Words.key(column.name()), Set.of());
        return letters.stream().filter(RIVAL_LETTERS::containsKey).count() > 1
                ? null
                : others().stream()
                        .filter(other -> rivals.contains(Words.key(other.name())) && other.isNumeric())
                        .findFirst()
                        .orElse(null);
    }

    /** Such as "a matrix with years across". */
    public String shape() {
        return !isMatrix()
                ? "a long table"
                : keys.containsKey(Key.AGE) ? "a matrix with years across" : "a matrix with ages across";
    }
}
