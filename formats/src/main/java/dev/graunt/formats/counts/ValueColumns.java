package dev.graunt.formats.counts;

import static dev.graunt.formats.text.Plain.quote;

import dev.graunt.engine.data.Sex;
import dev.graunt.formats.layout.Coded;
import dev.graunt.formats.layout.Column;
import dev.graunt.formats.layout.Headings;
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
    static List<Value> of(Table table, ReadOptions options, Labels labels, boolean oneMeasure) {
        Map<String, String> named = options.columns;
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
            List<Column> columns =
                    named.containsKey(measure.label()) ? columns(table, named.get(measure.label())) : List.of();
            if (columns.size() > 1 && !options.sum) {
                throw new IllegalArgumentException(
                        "--columns names several columns as the " + measure.label() + "; add --sum");
            }
            columns.forEach(column -> told.put(column, measure));
        }
        boolean sexColumn = table.header().column(Key.SEX) != null;
        List<Value> measured = new ArrayList<>();
        List<Value> bare = new ArrayList<>();
        for (Column column : others) {
            Measure own = told.containsKey(column) ? told.get(column) : measure(table, column);
            Sex given = labels.meaning(column.name()).equals(column.name()) || column.isAcross()
                    ? null
                    : labels.sex(column.name());
            Sex sex = sexColumn ? null : given == null ? sex(table, column) : given;
            boolean open = column.isAcross() || (sex != null && (given != null || Words.sex(column.name()) != null));
            if (sex != null && given == null) {
                checkLetter(table, column);
            }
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
            return withoutLoneTotals(
                    needed(table, Bases.oneBasis(withoutLoneTotals(measured), told.keySet()), told.keySet()));
        }
        List<Value> regions = oneMeasure ? PopulationColumns.regions(table, !bare.isEmpty()) : List.of();
        return !regions.isEmpty()
                ? regions
                : withoutLoneTotals(bare.isEmpty() ? plain(others) : PopulationColumns.apart(table, bare));
    }

    /** The column that the user names, or all of several as in "4+5"; else none. */
    static List<Column> columns(Table table, String wanted) {
        List<String> names = List.of(wanted.split("\\+", -1));
        List<Column> parts = names.stream()
                .map(name -> table.column(name.strip()))
                .filter(Objects::nonNull)
                .distinct()
                .toList();
        return parts.size() == names.size()
                ? parts
                : Stream.ofNullable(table.column(wanted)).toList();
    }

    private static void checkLetter(Table table, Column column) {
        Column rival = table.header().rivalLetter(column);
        if (rival != null) {
            throw new IllegalArgumentException(table.place() + ": the sexes of the columns " + quote(column.name())
                    + " and " + quote(rival.name()) + " depend on the language; say --labels "
                    + rival.name() + "=male," + column.name() + "=female, or the other way round");
        }
    }

    private static @Nullable Measure measure(Table table, Column column) {
        String own = table.header().row().get(column.index());
        Measure measure = Measure.ofHeading(column.name());
        if (measure == null
                && !own.matches("(?i).*(%|expect|fitted|cumul|predict|modell?ed|erwartet|attendu|esperad).*")) {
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
        // Statistics Canada puts its unit, "Persons", under the first year.
        if (own == Sex.TOTAL && column.isAcross() && inRow != null) {
            return inRow;
        }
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
    private static List<Value> needed(Table table, List<Value> all, Set<Column> named) {
        List<Measure> measures = all.stream()
                .map(Value::measure)
                .filter(Objects::nonNull)
                .distinct()
                .sorted()
                .toList();
        Measure atRisk = measures.stream().filter(Measure::isAtRisk).findFirst().orElse(null);
        boolean whole = atRisk != null && measures.contains(Measure.DEATHS);
        List<Value> wanted = all.stream()
                .filter(value -> value.measure == Measure.DEATHS
                        || value.measure == atRisk
                        || (value.measure == Measure.RATE && !whole)
                        || (value.measure == Measure.PROBABILITY && !whole && !measures.contains(Measure.RATE)))
                .toList();
        List<Value> kept = wanted.stream().allMatch(value -> named.contains(value.column))
                ? wanted
                : PopulationColumns.apart(table, wanted);
        Map<List<@Nullable Object>, Column> seen = new HashMap<>();
        for (Value value : kept) {
            Column twin = seen.put(value.cells(), value.column);
            if (twin != null && value.measure != null && !twin.isAcross() && !named.contains(twin)) {
                String option = "--columns " + (value.measure.isAtRisk() ? "exposure" : value.measure.label()) + "=";
                throw new IllegalArgumentException(table.place() + ": the columns " + (twin.index() + 1) + " "
                        + quote(twin.name()) + " and "
                        + (value.column.index() + 1) + " " + quote(value.column.name()) + " both look like "
                        + value.measure.noun() + "; "
                        + (value.measure.isCount()
                                ? "if they are parts, add them with --sum " + option + (twin.index() + 1) + "+"
                                        + (value.column.index() + 1) + ", else "
                                : "")
                        + "choose one with " + option + "HEADING or its number");
            }
        }
        return kept;
    }

    private static List<Value> plain(List<Column> others) {
        List<Column> numeric = others.stream()
                .filter(column -> column.isNumeric() && !column.name().isEmpty())
                .toList();
        List<Column> plain = numeric.stream()
                .filter(column -> PLAIN.contains(Words.key(column.name()))
                        || (Coded.parse(column.name()) != null && PLAIN.contains(Headings.stem(column.name()))))
                .toList();
        List<Column> candidates = plain.isEmpty() ? numeric : plain;
        return candidates.size() == 1 ? List.of(new Value(candidates.get(0), null, null)) : List.of();
    }
}
