package dev.graunt.formats.counts;

import static dev.graunt.formats.text.Plain.quote;

import dev.graunt.engine.data.Sex;
import dev.graunt.formats.layout.Column;
import dev.graunt.formats.layout.Key;
import dev.graunt.formats.layout.Labels;
import dev.graunt.formats.layout.Table;
import dev.graunt.formats.layout.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Picks the columns of a table that hold counts, and says what their headings tell of each. */
final class ValueColumns {
    /** A column of values. What is null comes from the row or from around the table. */
    record Value(
            Column column,
            @Nullable Measure measure,
            @Nullable Sex sex,
            @Nullable String population) {
        Value(Column column, @Nullable Measure measure, @Nullable Sex sex) {
            this(column, measure, sex, null);
        }

        /** Equal for two columns that give the same cells. */
        List<@Nullable Object> cells() {
            return Arrays.asList(population, measure, sex, column.year(), column.age());
        }

        String heading() {
            return column.group() + " " + column.name();
        }
    }

    private static final Set<String> PLAIN =
            Words.set("value values obsvalue count counts n number freq total anzahl wert valor valeur");

    private ValueColumns() {}

    /** {@code oneMeasure} says that something around the table tells what its values are. */
    static List<Value> of(Table table, Map<String, String> named, boolean oneMeasure) {
        List<Column> others = table.header().others();
        Set<String> headings = Set.copyOf(
                others.stream().map(column -> Words.key(column.name())).toList());
        if (headings.contains("lx")
                && !named.containsKey("deaths")
                && (headings.contains("dx") || headings.contains("ex"))
                && !headings.contains("deaths")) {
            throw new IllegalArgumentException(
                    table.place()
                            + ": this is a life table, whose dx and ex are not deaths and exposure; give the counts that it was made from");
        }
        Map<Column, Measure> told = new HashMap<>();
        for (Measure measure : List.of(Measure.DEATHS, Measure.EXPOSURE, Measure.RATE)) {
            Column column = named.containsKey(measure.label()) ? table.column(named.get(measure.label())) : null;
            if (column != null) {
                told.put(column, measure);
            }
        }
        boolean sexColumn = table.header().column(Key.SEX) != null;
        List<Value> measured = new ArrayList<>();
        List<Value> bare = new ArrayList<>();
        for (Column column : others) {
            Measure own = told.containsKey(column) ? told.get(column) : measure(table, column);
            Sex sex = sexColumn ? null : sex(table, column);
            boolean open = column.isAcross() || (sex != null && Words.sex(column.name()) != null);
            if (!told.containsKey(column)
                    && own != null
                    && (told.containsValue(own) || (own.isAtRisk() && told.containsValue(Measure.EXPOSURE)))) {
                continue;
            }
            Measure measure = own == null && open ? Measure.within(column.group()) : own;
            if (measure != null && (column.isAcross() || !table.header().isMatrix())) {
                measured.add(new Value(column, measure, sex));
            } else if (open && (column.isAcross() || !table.header().isMatrix())) {
                bare.add(new Value(column, null, sex));
            }
        }
        Column value = named.containsKey("value") ? table.column(named.get("value")) : null;
        if (value != null) {
            return List.of(new Value(value, null, sexColumn ? null : sex(table, value)));
        }
        if (!measured.isEmpty()) {
            return withoutLoneTotals(needed(table, Bases.oneBasis(measured, told.keySet())));
        }
        List<Value> regions = oneMeasure ? PopulationColumns.regions(table, !bare.isEmpty()) : List.of();
        return !regions.isEmpty()
                ? regions
                : withoutLoneTotals(bare.isEmpty() ? plain(others) : PopulationColumns.apart(table, bare));
    }

    private static @Nullable Measure measure(Table table, Column column) {
        String own = table.header().row().get(column.index());
        Measure measure = Measure.ofHeading(column.name());
        if (measure == null && !own.matches("(?i).*(%|expect|fitted|cumul).*")) {
            measure = Measure.ofHeading(own.replaceFirst("[(\\[].*", ""));
        }
        if (measure == null && Basis.of(column.name()) != Basis.UNSTATED) {
            measure = Measure.ofHeading(Basis.without(column.name()));
        }
        if (measure == Measure.DEATHS && own.contains("%")) {
            return null;
        }
        return measure == Measure.DEATHS && Captions.statesRate(column.group() + " " + column.name())
                ? Measure.RATE
                : measure;
    }

    static @Nullable Sex sex(Table table, Column column) {
        Sex own = Stream.concat(Stream.of(column.name()), Words.of(column.name()).stream())
                .map(Words::sex)
                .filter(Objects::nonNull)
                .min(Comparator.naturalOrder())
                .orElse(null);
        Sex above = Words.sex(column.group()) == null ? Words.sexWithin(column.group()) : Words.sex(column.group());
        Sex inRow = Labels.NONE.sex(table.above(Key.SEX, column));
        return own != null ? own : inRow != null ? inRow : above;
    }

    /** "Total deaths" names a sex only beside "Male deaths". */
    private static List<Value> withoutLoneTotals(List<Value> values) {
        return values.stream().anyMatch(value -> value.sex != null && value.sex != Sex.TOTAL)
                ? values
                : values.stream()
                        .map(value -> new Value(value.column, value.measure, null, value.population))
                        .toList();
    }

    /** Deaths and the most direct kind of exposure; rates only where one of those is lacking. */
    private static List<Value> needed(Table table, List<Value> all) {
        List<Measure> measures = all.stream()
                .map(Value::measure)
                .filter(Objects::nonNull)
                .distinct()
                .sorted()
                .toList();
        Measure atRisk = measures.stream().filter(Measure::isAtRisk).findFirst().orElse(null);
        boolean whole = atRisk != null && measures.contains(Measure.DEATHS);
        List<Value> kept = PopulationColumns.apart(
                table,
                all.stream()
                        .filter(value -> value.measure == Measure.DEATHS
                                || value.measure == atRisk
                                || (value.measure == Measure.RATE && !whole)
                                || (value.measure == Measure.PROBABILITY && !whole && !measures.contains(Measure.RATE)))
                        .toList());
        Map<List<@Nullable Object>, Column> seen = new HashMap<>();
        for (Value value : kept) {
            Column twin = seen.put(value.cells(), value.column);
            if (twin != null && value.measure != null && !twin.isAcross()) {
                throw new IllegalArgumentException(table.place() + ": the columns " + (twin.index() + 1) + " "
                        + quote(twin.name()) + " and "
                        + (value.column.index() + 1) + " " + quote(value.column.name()) + " both look like "
                        + value.measure.noun()
                        + "; choose one with --columns "
                        + (value.measure.isAtRisk() ? "exposure" : value.measure.label()) + "=HEADING or its number");
            }
        }
        return kept;
    }

    private static List<Value> plain(List<Column> others) {
        List<Column> numeric = others.stream()
                .filter(column -> column.isNumeric() && !column.name().isEmpty())
                .toList();
        List<Column> plain = numeric.stream()
                .filter(column -> PLAIN.contains(Words.key(column.name())))
                .toList();
        List<Column> candidates = plain.isEmpty() ? numeric : plain;
        return candidates.size() == 1 ? List.of(new Value(candidates.get(0), null, null)) : List.of();
    }
}
