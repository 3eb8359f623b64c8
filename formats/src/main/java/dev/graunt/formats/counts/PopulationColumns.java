package dev.graunt.formats.counts;

import dev.graunt.engine.data.Sex;
import dev.graunt.formats.counts.ValueColumns.Value;
import dev.graunt.formats.layout.Column;
import dev.graunt.formats.layout.Key;
import dev.graunt.formats.layout.Table;
import dev.graunt.formats.layout.Words;
import dev.graunt.formats.table.Numbers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** Finds populations that run across a table's columns, as regions do. */
final class PopulationColumns {
    /** Words of a column that holds some other figure, and is no place. */
    private static final Set<String> FIGURES = Words.set(
            "claims claim lives amount amounts expected actual fitted count counts value values obs number n id code"
                    + " bound limit ci cl interval estimate se error percent share ratio index weight cohort duration flag decimals x y col column v");

    /** These are figures too, except in names such as Lower Saxony. */
    private static final Set<String> ENDS = Words.set("lower upper low high");

    private static final String ISLE_OF_MAN = "isle-of-man";

    private PopulationColumns() {}

    /**
     * The columns of a table of one measure whose headings are all names; else none. {@code hasSexes} says that some
     * heading is a sex or a total, which beside named keys is the one to read.
     */
    static List<Value> regions(Table table, boolean hasSexes) {
        Column ages = table.header().column(Key.AGE);
        if (ages == null
                || table.header().isMatrix()
                || table.header().column(Key.POPULATION) != null
                || (hasSexes && !ages.name().isEmpty())) {
            return List.of();
        }
        List<Value> values = new ArrayList<>();
        for (Column column : table.header().others()) {
            if (column.name().isEmpty()
                    || column.sample().stream().noneMatch(Numbers::isNumber)
                    || !column.isNumeric()) {
                continue;
            }
            boolean total = Words.isTotal(column.name());
            String name = total && column.group().isEmpty() ? "total" : name(column.name());
            List<String> words = Words.of(column.name());
            if (name.isEmpty()
                    || words.stream().anyMatch(word -> FIGURES.contains(word) || Measure.isWord(word))
                    || words.stream().allMatch(word -> ENDS.contains(word) || Numbers.isNumber(word))) {
                return List.of();
            }
            Sex sex = total || name.equals(ISLE_OF_MAN) || table.header().column(Key.SEX) != null
                    ? null
                    : ValueColumns.sex(table, column);
            values.add(new Value(column, null, sex, name));
        }
        return values.stream().map(Value::population).distinct().count() > 1 && areDistinct(values)
                ? values
                : List.of();
    }

    /**
     * Columns that give the same cells, or stand under a row of several places, belong to the populations that are named over
     * them, if that tells all apart.
     */
    static List<Value> apart(Table table, List<Value> values) {
        long places = values.stream()
                .map(value -> table.above(Key.POPULATION, value.column()))
                .distinct()
                .count();
        if ((areDistinct(values) && places < 2) || table.header().column(Key.POPULATION) != null) {
            return values;
        }
        List<Value> named = new ArrayList<>();
        for (Value value : values) {
            Column column = value.column();
            String above = table.above(Key.POPULATION, column);
            String name = name(above.isEmpty() ? column.group() : above.replaceFirst("( \\d\\d?)+$", ""));
            if (name.isEmpty()) {
                return values;
            }
            named.add(new Value(column, value.measure(), value.sex(), name));
        }
        return areDistinct(named) ? named : values;
    }

    private static boolean areDistinct(List<Value> values) {
        return values.stream().map(Value::cells).distinct().count() == values.size();
    }

    /** A heading without its words for sexes; empty if it has no letter then. */
    private static String name(String heading) {
        if (RowKeys.populationName(heading).equals(ISLE_OF_MAN)) {
            return ISLE_OF_MAN;
        }
        String rest = Arrays.stream(heading.split(" "))
                .filter(word -> word.length() == 1 || Words.sex(word) == null)
                .collect(Collectors.joining(" "));
        return rest.chars().anyMatch(Character::isLetter) && Words.sex(heading) == null
                ? RowKeys.populationName(rest)
                : "";
    }
}
