package dev.graunt.app.forecast;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.graunt.app.cli.Converters;
import dev.graunt.app.cli.ModelCommand;
import dev.graunt.app.cli.ModelFitting;
import dev.graunt.app.cli.SettingOptions;
import dev.graunt.engine.backtest.Backtest;
import dev.graunt.engine.backtest.Plan;
import dev.graunt.engine.backtest.Score;
import dev.graunt.engine.data.MortalityData;
import dev.graunt.engine.data.YearSet;
import dev.graunt.engine.fit.ModelSettings;
import dev.graunt.engine.fit.Models;
import dev.graunt.engine.forecast.ForecastSettings;
import dev.graunt.engine.forecast.Variant;
import dev.graunt.engine.numeric.Workers;
import dev.graunt.engine.setting.Setting;
import dev.graunt.engine.setting.Settings;
import dev.graunt.formats.result.Json;
import dev.graunt.formats.result.ResultTable;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code graunt backtest}. */
@Command(
        description = {
            "Score models by the forecasts that they would have made in past years.",
            "Without --ages and --years it uses ages 55-89 and all complete years."
        },
        footer = {
            "",
            "Examples:",
            "  graunt backtest data/denmark.csv --sex male --clip-cohorts 4",
            "  graunt backtest data/denmark.csv --sex male --models cairns \\",
            "      --origins 1995-2005",
            "  graunt backtest data/denmark.csv --sex male --window-years 20 --format csv"
        })
public final class BacktestCommand extends ModelCommand {
    private static final Setting<Integer> HORIZON =
            Setting.integer("horizon", 10, 1, 150, "The most years ahead to score.");
    private static final Setting<Integer> PATHS =
            Setting.integer("paths", 500, 2, 20_000, "How many paths each forecast simulates.");
    private static final Setting<Integer> WINDOW =
            Setting.integer("window-years", 0, 0, 250, "How many years each fit takes; 0 takes all up to its origin.");
    private static final Setting<Double> LEVEL =
            Setting.number("level", 0.9, 0.01, 0.999, "The probability within the intervals that are scored.");
    private static final List<Setting<?>> OWN = List.of(HORIZON, PATHS, WINDOW, LEVEL);

    @Option(
            names = {"--models", "--model"},
            order = FIRST,
            paramLabel = "NAME",
            split = ",",
            description =
                    "Models or variants, or all, or cairns for the nine of Cairns and others (2008). Default: the service's models.")
    private List<String> names = new ArrayList<>();

    @Option(
            names = "--origins",
            paramLabel = "YEARS",
            converter = Converters.AnyYears.class,
            description = "The last fitted year of each forecast. Default: the latest 20 that leave 20 years to fit.")
    private @Nullable YearSet origins;

    public BacktestCommand() {
        super(new SettingOptions(OWN, ModelSettings.FITTING, ForecastSettings.PROJECTING));
    }

    @Override
    protected void run(ModelFitting fitting, Workers workers) {
        Settings named = fitting.settings();
        Settings settings = named.with(
                        ForecastSettings.HORIZON, named.get(HORIZON).toString())
                .with(ForecastSettings.PATHS, named.get(PATHS).toString())
                .without(WINDOW);
        List<Variant> models = models(named);
        fitting.warnOfIdleOptions(
                models.stream().map(variant -> variant.model().name()).toList());
        MortalityData cells = data.forecastData(settings);
        Plan plan = new Plan(origins == null ? Plan.usualOrigins(cells) : origins, named.get(WINDOW), named.get(LEVEL));
        Backtest backtest = Backtest.run(cells, models, settings, plan, workers);
        backtest.warnings().forEach(data.input()::warn);
        output.print(
                () -> text(backtest, cells, plan),
                () -> json(backtest, cells, plan),
                () -> table(Stream.concat(backtest.overall().stream(), backtest.byHorizon().stream())
                        .toList()));
    }

    private List<Variant> models(Settings settings) {
        return (names.isEmpty() ? settings.get(ModelSettings.MODELS) : names)
                .stream()
                        .flatMap(name -> switch (name.strip().toLowerCase(Locale.ROOT)) {
                            case "all" -> Models.all().stream().map(Variant::of);
                            case "cairns" -> Variant.CAIRNS.stream();
                            default -> Stream.of(Variant.named(name));
                        })
                        .distinct()
                        .toList();
    }

    private String text(Backtest backtest, MortalityData cells, Plan plan) {
        int longest =
                backtest.byHorizon().stream().mapToInt(Score::horizon).max().orElseThrow();
        int first = backtest.byHorizon().stream().mapToInt(Score::horizon).min().orElseThrow();
        List<Score> shown = backtest.byHorizon().stream()
                .filter(score -> score.horizon() == first || score.horizon() == longest || score.horizon() % 5 == 0)
                .toList();
        return "Forecasts for " + data.input().single().name() + ", ages " + cells.ages() + ", from "
                + backtest.origins() + ", up to " + longest + (longest == 1 ? " year" : " years")
                + " ahead, best first\n\n"
                + table(backtest.overall()).text() + "\n"
                + table(shown).text() + "\n"
                + "Errors are in log rates; a positive bias means that too many deaths were forecast.\n"
                + "Lower crps is better, and coverage should be near " + ForecastText.percent(plan.level()) + ".\n";
    }

    private static ResultTable table(List<Score> scores) {
        ResultTable table = new ResultTable(
                        "model", "horizon", "forecasts", "cells", "bias", "rmse", "coverage", "width", "crps")
                .decimals(4)
                .percent(1, "coverage");
        for (Score score : scores) {
            table.row(
                    score.model(),
                    score.horizon() == 0 ? "all" : score.horizon(),
                    score.forecasts(),
                    score.cells(),
                    score.bias(),
                    score.rmse(),
                    score.coverage(),
                    score.width(),
                    score.crps());
        }
        return table;
    }

    private static ObjectNode json(Backtest backtest, MortalityData cells, Plan plan) {
        ObjectNode json = Json.object().put("level", plan.level()).put("windowYears", plan.windowYears());
        json.set("ages", Json.of(cells.ages()));
        backtest.origins().years().forEach(json.putArray("origins")::add);
        ArrayNode models = json.putArray("models");
        for (Score overall : backtest.overall()) {
            ArrayNode horizons = add(models.addObject().put("model", overall.model()), overall)
                    .putArray("horizons");
            backtest.byHorizon().stream()
                    .filter(score -> score.model().equals(overall.model()))
                    .forEach(score -> add(horizons.addObject().put("horizon", score.horizon()), score));
        }
        json.set("warnings", Json.of(backtest.warnings()));
        return json;
    }

    private static ObjectNode add(ObjectNode json, Score score) {
        return json.put("forecasts", score.forecasts())
                .put("cells", score.cells())
                .put("bias", score.bias())
                .put("rmse", score.rmse())
                .put("coverage", score.coverage())
                .put("width", score.width())
                .put("crps", score.crps());
    }
}
