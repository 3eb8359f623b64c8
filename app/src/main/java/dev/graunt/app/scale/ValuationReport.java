package dev.graunt.app.scale;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.graunt.engine.data.AgeRange;
import dev.graunt.engine.data.Surface;
import dev.graunt.engine.scale.Scale;
import dev.graunt.engine.valuation.GenerationalTable;
import dev.graunt.engine.valuation.LifeAnnuity;
import dev.graunt.formats.result.Json;
import dev.graunt.formats.result.ResultTable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The figures of a valuation by age, under one scale or against a second, as text, CSV or JSON. */
record ValuationReport(
        GenerationalTable table, @Nullable GenerationalTable against, AgeRange ages, int year, LifeAnnuity annuity) {
    /**
     * One figure.
     *
     * @param key its name in CSV and JSON
     * @param heading its name in text; empty if the text leaves it out
     * @param decimals in text; below 0 for a percentage
     */
    private record Column(String key, String heading, int decimals, IntToDoubleFunction byAge) {}

    String text(boolean everyFifthAge, ValuationSources sources) {
        String text = "Table: " + table.base().name() + "\nYears: from the base year " + table.baseYear()
                + " to the start of " + year + "\n" + sources.scaleLines() + "Annuity: "
                + AnnuityOptions.describe(annuity) + "\n" + sources.warningLines() + "\n"
                + rows(centralColumns(), everyFifthAge);
        if (table.scale().band() != null && against == null) {
            text += "The low and the high scale show only the error of estimation.\n";
        }
        Scale.Range range = table.scale().range();
        return range == null
                ? text
                : text + "\nUnder the " + RangeWords.level(range.level()) + " range\n"
                        + rows(rangeColumns(), everyFifthAge) + Paragraphs.of(meaning(range));
    }

    private String rows(List<Column> columns, boolean everyFifthAge) {
        List<Column> shown =
                columns.stream().filter(column -> !column.heading().isEmpty()).toList();
        ResultTable rows =
                new ResultTable(Stream.concat(Stream.of("age"), shown.stream().map(Column::heading))
                        .toList());
        for (Column column : shown) {
            if (column.decimals() < 0) {
                rows.percent(-column.decimals(), column.heading());
            } else {
                rows.decimals(column.decimals(), column.heading());
            }
        }
        everyAge()
                .filter(age -> !everyFifthAge || age % 5 == 0 || age == ages.first())
                .forEach(age -> rows.row(row(age, shown)));
        return rows.text();
    }

    private String meaning(Scale.Range range) {
        int opens = RangeWords.opensAfter(range);
        return RangeWords.origin(range)
                + " These figures have every age at its edge in every year, which is somewhat of"
                + " a stress, and they take the base table as certain."
                + (table.baseYear() > opens
                        ? " The range opens after " + opens + ", and only its widening after the base year counts here,"
                                + " so these are too narrow; a scale from later data avoids that."
                        : "");
    }

    ResultTable csv() {
        List<Column> columns = columns();
        ResultTable rows =
                new ResultTable(Stream.concat(Stream.of("age"), columns.stream().map(Column::key))
                        .toList());
        everyAge().forEach(age -> rows.row(row(age, columns)));
        return rows;
    }

    ObjectNode json(ValuationSources sources, List<String> extensions) {
        ObjectNode json = Json.object()
                .put("base", table.base().name())
                .put("baseYear", table.baseYear())
                .put("scale", table.scale().method())
                .put("against", against == null ? null : against.scale().method())
                .put("year", year)
                .put("interest", annuity.interest())
                .put("annuity", AnnuityOptions.describe(annuity));
        sources.addTo(json);
        Scale.Range range = table.scale().range();
        if (range != null) {
            json.putObject("range")
                    .put("level", range.level())
                    .put("testedYears", range.testedYears())
                    .put("meaning", meaning(range));
        }
        json.set("extensions", Json.of(extensions));
        ArrayNode values = json.putArray("values");
        List<Column> columns = columns();
        everyAge().forEach(age -> {
            ObjectNode row = values.addObject().put("age", age);
            columns.forEach(column -> row.put(column.key(), column.byAge().applyAsDouble(age)));
        });
        return json;
    }

    private List<Column> columns() {
        return Stream.concat(centralColumns().stream(), rangeColumns().stream()).toList();
    }

    private List<Column> centralColumns() {
        boolean alone = against == null;
        IntToDoubleFunction value = age -> table.annuity(age, year, annuity);
        IntToDoubleFunction life = age -> table.cohortLifeExpectancy(age, year);
        List<Column> columns = new ArrayList<>(List.of(
                new Column("baseRate", alone ? "base q" : "", 6, table.base()::q),
                new Column("factor", alone ? "factor" : "", 7, age -> table.factor(age, year)),
                new Column("rate", "q", 6, age -> table.q(age, year)),
                new Column(
                        "periodLifeExpectancy",
                        alone ? "period life" : "",
                        2,
                        age -> table.periodLifeExpectancy(age, year)),
                new Column("cohortLifeExpectancy", "cohort life", 2, life),
                new Column("annuity", "annuity", 4, value)));
        Scale.Band band = table.scale().band();
        if (band != null) {
            columns.add(new Column("annuityLow", alone ? "low scale" : "", 4, valueUnder(band.low())));
            columns.add(new Column("annuityHigh", alone ? "high scale" : "", 4, valueUnder(band.high())));
        }
        GenerationalTable other = against;
        if (other != null) {
            IntToDoubleFunction otherValue = age -> other.annuity(age, year, annuity);
            IntToDoubleFunction otherLife = age -> other.cohortLifeExpectancy(age, year);
            columns.addAll(List.of(
                    new Column("againstFactor", "", 7, age -> other.factor(age, year)),
                    new Column("againstRate", "", 6, age -> other.q(age, year)),
                    new Column("againstPeriodLifeExpectancy", "", 2, age -> other.periodLifeExpectancy(age, year)),
                    new Column("againstCohortLifeExpectancy", "", 2, otherLife),
                    new Column("againstAnnuity", "against", 4, otherValue),
                    new Column(
                            "annuityChange",
                            "annuity change",
                            -2,
                            age -> change(value.applyAsDouble(age), otherValue.applyAsDouble(age))),
                    new Column("rateChange", "q change", -2, age -> change(table.q(age, year), other.q(age, year))),
                    new Column(
                            "cohortLifeExpectancyChange",
                            "life change",
                            2,
                            age -> life.applyAsDouble(age) - otherLife.applyAsDouble(age))));
        }
        return columns;
    }

    private List<Column> rangeColumns() {
        Scale.Range range = table.scale().range();
        if (range == null) {
            return List.of();
        }
        GenerationalTable low = under(range.low());
        GenerationalTable high = under(range.high());
        return List.of(
                new Column("annuityRangeLow", "annuity low", 4, valueUnder(range.low())),
                new Column("annuityRangeHigh", "annuity high", 4, valueUnder(range.high())),
                new Column(
                        "cohortLifeExpectancyRangeLow",
                        "cohort life low",
                        2,
                        age -> low.cohortLifeExpectancy(age, year)),
                new Column(
                        "cohortLifeExpectancyRangeHigh",
                        "cohort life high",
                        2,
                        age -> high.cohortLifeExpectancy(age, year)),
                new Column("periodLifeExpectancyRangeLow", "", 2, age -> low.periodLifeExpectancy(age, year)),
                new Column("periodLifeExpectancyRangeHigh", "", 2, age -> high.periodLifeExpectancy(age, year)));
    }

    private IntToDoubleFunction valueUnder(Surface rates) {
        GenerationalTable edge = under(rates);
        return age -> edge.annuity(age, year, annuity);
    }

    private GenerationalTable under(Surface rates) {
        return new GenerationalTable(
                table.base(), table.baseYear(), new Scale(table.scale().method(), rates));
    }

    private static double change(double value, double from) {
        return value == from ? 0 : value / from - 1;
    }

    private IntStream everyAge() {
        return IntStream.rangeClosed(ages.first(), ages.last());
    }

    private static Object[] row(int age, List<Column> columns) {
        return Stream.<Object>concat(
                        Stream.of(age),
                        columns.stream().map(column -> column.byAge().applyAsDouble(age)))
                .toArray();
    }
}
