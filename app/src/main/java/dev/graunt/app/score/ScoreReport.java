package dev.graunt.app.score;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.graunt.engine.data.Lineage;
import dev.graunt.engine.data.YearSet;
import dev.graunt.engine.score.Contender;
import dev.graunt.engine.score.League;
import dev.graunt.engine.score.ScaleScore;
import dev.graunt.engine.score.Trial;
import dev.graunt.formats.result.Json;
import dev.graunt.formats.result.ResultTable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A league's results: over all, and by horizon, by decade of origin, by origin and by population. */
final class ScoreReport {
    private static final List<String> FIGURES =
            List.of("rmse", "bias", "coverage", "reach", "annuityRmse", "annuityBias");
    private static final String HORIZON = "horizon";

    /** One method's score in one group, such as the horizon 5. */
    private record Row(String method, String by, Object group, ScaleScore score) {}

    private final League league;
    private final League.Results results;
    private final List<Row> rows = new ArrayList<>();

    ScoreReport(League league, League.Results results) {
        this.league = league;
        this.results = results;
        for (Contender contender : league.contenders()) {
            String method = contender.name();
            List<Trial> trials = results.of(method);
            rows.add(new Row(method, "all", "all", ScaleScore.of(trials)));
            IntStream.rangeClosed(1, league.scoring().horizon())
                    .mapToObj(horizon -> new Row(method, HORIZON, horizon, ScaleScore.at(horizon, trials)))
                    .filter(row -> row.score().outcomes() > 0)
                    .forEach(rows::add);
            add(method, "decade", trials, trial -> trial.origin() / 10 * 10);
            add(method, "origin", trials, Trial::origin);
            add(method, "population", trials, Trial::population);
        }
    }

    String text() {
        List<Trial> one = results.of(league.contenders().get(0).name());
        ResultTable league = new ResultTable(
                        "method", "error", "bias", "in range", "reach", "annuity error", "annuity bias")
                .percent(1)
                .percent(2, "error", "annuity error", "annuity bias");
        rows("all")
                .sorted(Comparator.comparingDouble(row -> row.score().rmse()))
                .forEach(row -> league.row(withFigures(row, row.method())));
        long populations = one.stream().map(Trial::population).distinct().count();
        return String.format(
                        Locale.ROOT,
                        """
                        %d %s, %d scales for each method, from the origins %s
                        Error is the root mean square of ln(actual / expected deaths) at ages %s, in %d outcomes.
                        A bias below 0 means fewer deaths than expected, and so pensions valued too low.
                        The annuity is at 65 and 4%%, for as many years as have passed.

                        """,
                        populations,
                        populations == 1 ? "population" : "populations",
                        one.size(),
                        new YearSet(one.stream().map(Trial::origin).toList()),
                        this.league.scoring().ages(),
                        ScaleScore.of(one).outcomes())
                + league.text()
                + across("Error by horizon", HORIZON, ScaleScore::rmse)
                + across("Bias by horizon", HORIZON, ScaleScore::bias)
                + across("Outcomes within the 90% range, by horizon", HORIZON, ScaleScore::coverage)
                + across("Error in the annuity, by its term", HORIZON, ScaleScore::annuityRmse)
                + across("Error by decade of origin", "decade", ScaleScore::rmse)
                + across("Error by population", "population", ScaleScore::rmse)
                + "\nFor every figure in every group, use --format csv or json.\n";
    }

    JsonNode json() {
        ObjectNode node = Json.object().put("engineVersion", Lineage.ENGINE_VERSION);
        node.set(
                "origins",
                Json.of(results.trials().stream()
                        .mapToInt(Trial::origin)
                        .distinct()
                        .sorted()
                        .toArray()));
        node.set("outcomeAges", Json.of(league.scoring().ages()));
        ArrayNode methods = node.putArray("methods");
        league.contenders()
                .forEach(contender -> contender
                        .settings()
                        .overrides()
                        .forEach(methods.addObject()
                                .put("method", contender.name())
                                .putObject("settings")::put));
        node.set("overall", list("all"));
        node.set("scores", list(HORIZON));
        node.set("byDecade", list("decade"));
        node.set("byOrigin", list("origin"));
        node.set("byPopulation", list("population"));
        ArrayNode skipped = node.putArray("skipped");
        results.skipped()
                .forEach((cause, cases) ->
                        skipped.addObject().put("cause", cause).set("cases", Json.of(cases)));
        node.set("notes", Json.of(results.notes()));
        return node;
    }

    ResultTable table() {
        ResultTable table =
                new ResultTable(Stream.concat(Stream.of("method", "by", "group", "outcomes"), FIGURES.stream())
                        .toList());
        rows.forEach(row -> table.row(withFigures(
                row, row.method(), row.by(), row.group(), row.score().outcomes())));
        return table;
    }

    private <G extends Comparable<G>> void add(String method, String by, List<Trial> trials, Function<Trial, G> group) {
        trials.stream()
                .collect(Collectors.groupingBy(group, TreeMap::new, Collectors.toList()))
                .forEach((key, some) -> rows.add(new Row(method, by, key, ScaleScore.of(some))));
    }

    /** One figure, with a row for each group and a column for each method that has it. */
    private String across(String title, String by, ToDoubleFunction<ScaleScore> figure) {
        int longest = rows(HORIZON).mapToInt(row -> (Integer) row.group()).max().orElse(0);
        List<Row> shown = rows(by).filter(row -> !by.equals(HORIZON)
                        || (row.group() instanceof Integer horizon
                                && (horizon == 1 || horizon % 5 == 0 || horizon == longest || longest < 5)))
                .toList();
        List<String> methods = shown.stream()
                .filter(row -> !Double.isNaN(figure.applyAsDouble(row.score())))
                .map(Row::method)
                .distinct()
                .toList();
        ResultTable table =
                new ResultTable(Stream.concat(Stream.of(by), methods.stream()).toList()).percent(1);
        shown.stream()
                .map(Row::group)
                .distinct()
                .forEach(group -> table.row(Stream.concat(
                                Stream.of(by.equals("decade") ? group + "s" : group),
                                methods.stream()
                                        .map(method -> shown.stream()
                                                .filter(row -> row.method().equals(method)
                                                        && row.group().equals(group))
                                                .mapToDouble(row -> figure.applyAsDouble(row.score()))
                                                .findFirst()
                                                .orElse(Double.NaN)))
                        .toArray()));
        return methods.isEmpty() ? "" : "\n" + title + "\n" + table.text();
    }

    private ArrayNode list(String by) {
        ArrayNode list = Json.array();
        rows(by).forEach(row -> {
            ObjectNode node = list.addObject().put("method", row.method());
            if (row.group() instanceof Integer number) {
                node.put(by, number);
            } else if (!by.equals("all")) {
                node.put(by, row.group().toString());
            }
            node.setAll(Json.of(row.score()));
        });
        return list;
    }

    private Stream<Row> rows(String by) {
        return rows.stream().filter(row -> row.by().equals(by));
    }

    private static Object[] withFigures(Row row, Object... first) {
        ScaleScore score = row.score();
        return Stream.concat(
                        Stream.of(first),
                        Stream.of(
                                score.rmse(),
                                score.bias(),
                                score.coverage(),
                                score.reach(),
                                score.annuityRmse(),
                                score.annuityBias()))
                .toArray();
    }
}
