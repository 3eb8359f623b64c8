package dev.graunt.app.decompose;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.graunt.app.cli.DataOptions;
import dev.graunt.app.cli.OutputOptions;
import dev.graunt.app.cli.Progress;
import dev.graunt.app.cli.SettingOptions;
import dev.graunt.engine.decompose.DecompositionSettings;
import dev.graunt.engine.decompose.ImprovementStructure;
import dev.graunt.engine.decompose.ImprovementStudy;
import dev.graunt.engine.decompose.Robustness;
import dev.graunt.engine.decompose.RobustnessPlan;
import dev.graunt.engine.decompose.RobustnessResult;
import dev.graunt.engine.decompose.RobustnessTest;
import dev.graunt.engine.decompose.SmoothedImprovement;
import dev.graunt.engine.decompose.TermChange;
import dev.graunt.engine.setting.Setting;
import dev.graunt.engine.setting.Settings;
import dev.graunt.engine.setting.WindowSettings;
import dev.graunt.formats.result.Decimals;
import dev.graunt.formats.result.Json;
import dev.graunt.formats.result.ResultTable;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Runs the five robustness tests on some structures, and recommends one. */
@Command(
        description = {
            "Test how far the parts of improvement move under five small changes, and recommend a structure.",
            "A measure is the largest change in any term over the range of the smoothed improvement. Up to 10%% rates"
                    + " high, up to 20%% medium, and beyond that low. Without --ages and --years it uses ages 20-95 and all years."
        },
        footer = {
            "",
            "Examples:",
            "  graunt robustness data/denmark.csv --sex male",
            "  graunt robustness data/denmark.csv --sex female --models m3,m6 \\",
            "      --penalties 1,1 --format json"
        })
public final class RobustnessCommand implements Runnable {
    @Spec
    private CommandSpec spec;

    @Mixin
    private DataOptions data;

    @Option(
            names = "--models",
            paramLabel = "NAMES",
            description = "The structures to test, with commas between them: m2, m3, m6, m7, m8, plat, plat-simple."
                    + " Default: the settings file's robustness-models, else all.")
    private @Nullable String models;

    @Mixin
    private SettingOptions options = new SettingOptions(DecompositionSettings.SMOOTHING);

    @Mixin
    private OutputOptions output = new OutputOptions();

    @Override
    public void run() {
        Settings settings = data.settings(options.settings());
        List<ImprovementStructure> structures = structures();
        if (structures.isEmpty()) {
            throw new IllegalArgumentException("name at least one model to test");
        }
        output.format();
        ImprovementStudy study =
                ImprovementStudy.of(data.data(settings.get(WindowSettings.SCALE_AGES), settings), settings);
        Robustness robustness;
        try (Progress progress = Progress.start(spec.commandLine().getErr(), "Testing", structures.size())) {
            robustness = study.robustness(structures, progress::step);
        }
        robustness.candidates().forEach(this::warn);
        output.print(
                () -> text(robustness, study.smoothed()),
                () -> json(robustness, study.smoothed()),
                () -> csv(robustness));
    }

    private List<ImprovementStructure> structures() {
        Setting<List<ImprovementStructure>> setting = DecompositionSettings.ROBUSTNESS_MODELS;
        try {
            return setting.parser()
                    .apply(models == null ? options.named().getOrDefault(setting.key(), "all") : models.strip());
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException("models: " + e.getMessage(), e);
        }
    }

    private void warn(Robustness.Candidate candidate) {
        List<String> tests = candidate.results().stream()
                .filter(result -> !result.converged())
                .map(result -> result.test().label())
                .toList();
        if (!tests.isEmpty()) {
            data.input()
                    .warn(candidate.structure().label() + " did not converge in some fits of these tests, which measure"
                            + " where it stopped: " + String.join(", ", tests));
        }
    }

    private String text(Robustness robustness, SmoothedImprovement smoothed) {
        List<String> header = new ArrayList<>(List.of("model"));
        Stream.of(RobustnessTest.values()).forEach(test -> header.add(test.label()));
        header.addAll(List.of("lows", "Anderson-Darling"));
        ResultTable table = new ResultTable(header).decimals(2);
        for (Robustness.Candidate candidate : robustness.candidates()) {
            List<Object> row = new ArrayList<>(List.of(candidate.structure()));
            for (RobustnessResult result : candidate.results()) {
                String percent = Decimals.percent(result.measure(), 1);
                row.add(" ".repeat(Math.max(0, 6 - percent.length())) + percent + " "
                        + result.rating().label());
            }
            row.add(candidate.lows());
            row.add(candidate.decomposition().diagnostics().andersonDarling().statistic());
            table.row(row.toArray());
        }
        RobustnessPlan plan = robustness.plan();
        List<String> shortlist = labels(robustness.shortlist());
        return StudyReport.heading(
                        data.input().single().name(), smoothed.improvement().surface())
                + StudyReport.text(smoothed)
                + "Windows " + joined(plan.windows()) + "; ages " + joined(plan.ages())
                + "; cohorts clipped " + joined(plan.clippedCohorts()) + "\n\n"
                + table.text() + "\n"
                + (shortlist.isEmpty()
                        ? "No structure converged, so none is recommended.\n"
                        : "Shortlist: " + joined(shortlist) + "\nRecommended: " + shortlist.get(0) + "\n");
    }

    private static ResultTable csv(Robustness robustness) {
        ResultTable table = new ResultTable("model", "test", "measure", "rating", "term", "age", "year", "converged");
        for (RobustnessResult result : robustness.results()) {
            TermChange change = result.change();
            table.row(
                    result.model(),
                    result.test(),
                    result.measure(),
                    result.rating(),
                    change.term(),
                    change.age(),
                    change.year(),
                    result.converged());
        }
        return table;
    }

    private static ObjectNode json(Robustness robustness, SmoothedImprovement smoothed) {
        ObjectNode node = Json.object();
        ArrayNode tests = node.putArray("tests");
        for (RobustnessResult result : robustness.results()) {
            tests.addObject()
                    .put("model", result.model())
                    .put("test", result.test().label())
                    .put("measure", result.measure())
                    .put("rating", result.rating().label())
                    .put("term", result.change().term())
                    .put("age", result.change().age())
                    .put("year", result.change().year())
                    .put("converged", result.converged());
        }
        node.set("shortlist", Json.of(labels(robustness.shortlist())));
        node.put(
                "recommended",
                robustness.recommended().map(structure -> structure.label()).orElse(null));
        ObjectNode residuals = node.putObject("residuals");
        for (Robustness.Candidate candidate : robustness.candidates()) {
            residuals.set(
                    candidate.structure().label(),
                    StudyReport.json(candidate.decomposition().diagnostics()));
        }
        node.set("smoothing", StudyReport.json(smoothed));
        RobustnessPlan plan = robustness.plan();
        ObjectNode settings = node.putObject("settings");
        plan.tolerances().forEach(settings.putArray("tolerance")::add);
        settings.set("window", Json.of(texts(plan.windows())));
        settings.set("ages", Json.of(texts(plan.ages())));
        plan.clippedCohorts().forEach(settings.putArray("cohorts")::add);
        return node;
    }

    private static List<String> labels(List<ImprovementStructure> structures) {
        return structures.stream().map(structure -> structure.label()).toList();
    }

    private static List<String> texts(List<?> values) {
        return values.stream().map(String::valueOf).toList();
    }

    private static String joined(List<?> values) {
        return String.join(", ", texts(values));
    }
}
