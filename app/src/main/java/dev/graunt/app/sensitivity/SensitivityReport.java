package dev.graunt.app.sensitivity;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.graunt.app.scale.AnnuityOptions;
import dev.graunt.app.scale.Paragraphs;
import dev.graunt.app.sensitivity.Comparison.Result;
import dev.graunt.engine.data.Sex;
import dev.graunt.engine.data.YearRange;
import dev.graunt.engine.scale.ScaleSettings;
import dev.graunt.engine.setting.Settings;
import dev.graunt.engine.valuation.LifeAnnuity;
import dev.graunt.formats.result.Json;
import dev.graunt.formats.result.ResultTable;
import dev.graunt.formats.text.Plain;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The comparisons of all the sexes, as text, CSV or JSON.
 *
 * @param warnings those about the run as a whole
 */
record SensitivityReport(
        String population,
        Settings settings,
        int year,
        LifeAnnuity annuity,
        List<Comparison> comparisons,
        List<String> warnings) {
    private record Row(Sex sex, int age, Result result, boolean isBase, Figures figures, Figures change) {}

    private record Column(String key, ToDoubleFunction<Figures> figure) {}

    private static final List<Column> COLUMNS = List.of(
            new Column("improvement", Figures::improvement),
            new Column("meanImprovement", Figures::meanImprovement),
            new Column("periodLifeExpectancy", Figures::periodLifeExpectancy),
            new Column("cohortLifeExpectancy", Figures::cohortLifeExpectancy),
            new Column("annuity", Figures::annuity));

    String text() {
        String first = "fall " + year;
        String mean = "to " + (year + Figures.MEAN_YEARS - 1);
        ResultTable table = new ResultTable(
                        "sex",
                        "age",
                        "variant",
                        first,
                        mean,
                        "fall change",
                        "cohort life",
                        "life change",
                        "annuity",
                        "annuity change")
                .percent(2, first, mean, "fall change", "annuity change")
                .decimals(2, "cohort life", "life change")
                .decimals(4, "annuity");
        for (Row row : rows()) {
            boolean failed = row.result.failure() != null;
            boolean compared = !row.isBase || failed;
            table.row(
                    row.sex,
                    row.age,
                    row.result.label()
                            + (row.isBase && !row.result.variant().changes().isEmpty() ? " (base)" : "")
                            + (failed ? " (failed)" : ""),
                    row.figures.improvement(),
                    row.figures.meanImprovement(),
                    compared ? row.change.meanImprovement() : null,
                    row.figures.cohortLifeExpectancy(),
                    compared ? row.change.cohortLifeExpectancy() : null,
                    row.figures.annuity(),
                    compared ? row.change.annuity() : null);
        }
        StringBuilder text =
                new StringBuilder("Sensitivity of " + Plain.oneLine(population) + ", at the start of " + year + "\n");
        text.append(Paragraphs.of("Base: "
                + baseSettings().entrySet().stream()
                        .map(one -> "--" + one.getKey() + " " + one.getValue())
                        .collect(Collectors.joining(" "))));
        for (Comparison comparison : comparisons) {
            Base base = comparison.base();
            if (base != null) {
                text.append("Table, " + comparison.sex().label() + ": " + Plain.oneLine(base.description()) + "\n");
            }
        }
        text.append("Annuity: " + AnnuityOptions.describe(annuity) + "\n\n" + table.text());
        text.append("The yearly fall in q is given for " + year + ", and as the mean " + mean
                + ". Changes are from the base.\n");
        String remarks = Stream.of(
                        warnings.stream().map(warning -> "WARNING: " + warning),
                        failures().stream().map(failure -> "FAILED, " + failure),
                        remarks(Result::warnings).stream().map(warning -> "WARNING, " + warning),
                        remarks(Result::notes).stream().map(note -> "Note, " + note))
                .flatMap(some -> some)
                .map(remark -> Paragraphs.of(Plain.oneLine(remark)))
                .collect(Collectors.joining());
        return text + (remarks.isEmpty() ? "" : "\n" + remarks);
    }

    /** Why variants have no figures, each cause with those that it is for. */
    List<String> failures() {
        return remarks(result -> Stream.ofNullable(result.failure()).toList());
    }

    /** Each sentence once, after the sexes and variants that it is about. */
    List<String> remarks(Function<Result, List<String>> sentences) {
        Map<String, Map<String, List<String>>> sexesByVariants = new LinkedHashMap<>();
        for (Comparison comparison : comparisons) {
            Map<String, List<String>> variants = new LinkedHashMap<>();
            for (Result result : comparison.results()) {
                sentences
                        .apply(result)
                        .forEach(sentence -> variants.computeIfAbsent(sentence, unused -> new ArrayList<>())
                                .add(result.label()));
            }
            variants.forEach((sentence, labels) -> sexesByVariants
                    .computeIfAbsent(sentence, unused -> new LinkedHashMap<>())
                    .computeIfAbsent(
                            labels.size() == comparison.results().size() ? "every variant" : String.join("; ", labels),
                            unused -> new ArrayList<>())
                    .add(comparison.sex().label()));
        }
        List<String> remarks = new ArrayList<>();
        sexesByVariants.forEach((sentence, about) -> about.forEach(
                (variants, sexes) -> remarks.add(String.join(" and ", sexes) + ", " + variants + ": " + sentence)));
        return remarks;
    }

    ResultTable csv() {
        List<String> header = new ArrayList<>(List.of("variant", "base", "method", "sex", "age", "year"));
        COLUMNS.forEach(column -> header.addAll(List.of(column.key, column.key + "Change")));
        header.addAll(List.of("failure", "warnings", "notes"));
        ResultTable table = new ResultTable(header);
        for (Row row : rows()) {
            List<Object> fields = new ArrayList<>(List.of(
                    row.result.label(), row.isBase, method(row.result.variant().settings()), row.sex, row.age, year));
            for (Column column : COLUMNS) {
                fields.add(column.figure.applyAsDouble(row.figures));
                fields.add(column.figure.applyAsDouble(row.change));
            }
            Stream.of(
                            Objects.toString(row.result.failure(), ""),
                            Stream.concat(warnings.stream(), row.result.warnings().stream())
                                    .collect(Collectors.joining(" | ")),
                            String.join(" | ", row.result.notes()))
                    .forEach(words -> fields.add(Plain.oneLine(words)));
            table.row(fields.toArray());
        }
        return table;
    }

    ObjectNode json() {
        ObjectNode json = Json.object()
                .put("population", population)
                .put("year", year)
                .put("interest", annuity.interest())
                .put("annuity", AnnuityOptions.describe(annuity));
        baseSettings().forEach(json.putObject("settings")::put);
        ObjectNode tables = json.putObject("baseTables");
        for (Comparison comparison : comparisons) {
            Base base = comparison.base();
            if (base != null) {
                YearRange setOn = base.setOn();
                tables.putObject(comparison.sex().label())
                        .put("description", base.description())
                        .put("year", base.year())
                        .set("setOn", setOn == null ? null : Json.of(setOn));
            }
        }
        json.set("warnings", Json.of(warnings));
        ArrayNode variants = json.putArray("variants");
        rows().forEach(row -> fill(variants.addObject(), row));
        return json;
    }

    private static void fill(ObjectNode node, Row row) {
        Result result = row.result;
        node.put("variant", result.label())
                .put("base", row.isBase)
                .put("method", method(result.variant().settings()));
        result.variant().changes().forEach(node.putObject("changes")::put);
        node.put("sex", row.sex.label()).put("age", row.age);
        COLUMNS.forEach(column -> node.put(column.key, column.figure.applyAsDouble(row.figures))
                .put(column.key + "Change", column.figure.applyAsDouble(row.change)));
        node.put("failure", result.failure());
        node.set("warnings", Json.of(result.warnings()));
        node.set("notes", Json.of(result.notes()));
        Attempt.Made made = result.made();
        node.set("lineage", made == null ? null : Json.of(made.calibration().lineage(null, null)));
    }

    /** The method, and whatever differs from the defaults. */
    private Map<String, String> baseSettings() {
        Map<String, String> named = new LinkedHashMap<>(Map.of(ScaleSettings.METHOD.key(), method(settings)));
        named.putAll(settings.overrides());
        return named;
    }

    private static String method(Settings settings) {
        return settings.get(ScaleSettings.METHOD).label();
    }

    private List<Row> rows() {
        List<Row> rows = new ArrayList<>();
        for (Comparison comparison : comparisons) {
            List<Result> results = comparison.results();
            for (int a = 0; a < comparison.ages().size(); a++) {
                Figures base = results.get(0).figures().get(a);
                for (int v = 0; v < results.size(); v++) {
                    Figures figures = results.get(v).figures().get(a);
                    rows.add(new Row(
                            comparison.sex(),
                            comparison.ages().get(a),
                            results.get(v),
                            v == 0,
                            figures,
                            figures.changeFrom(base)));
                }
            }
        }
        return rows;
    }
}
