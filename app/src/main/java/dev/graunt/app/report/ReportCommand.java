package dev.graunt.app.report;

import dev.graunt.Refresh;
import dev.graunt.RefreshStatus;
import dev.graunt.app.cli.DataOptions;
import dev.graunt.app.cli.OutputFile;
import dev.graunt.app.cli.Progress;
import dev.graunt.app.cli.SettingOptions;
import dev.graunt.client.CommandFailure;
import dev.graunt.engine.refresh.AllSettings;
import dev.graunt.engine.setting.Calibration;
import dev.graunt.engine.setting.WindowSettings;
import dev.graunt.formats.counts.Series;
import dev.graunt.formats.scale.ScaleExport;
import dev.graunt.monitoring.page.Report;
import dev.graunt.monitoring.view.ScaleRecords;
import dev.graunt.records.ForecastRecords;
import dev.graunt.records.ParameterRecords;
import dev.graunt.records.RefreshRecords;
import dev.graunt.refresh.OfflineRefresh;
import dev.graunt.refresh.plan.JobOutput;
import dev.graunt.refresh.plan.Payload;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Clock;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Runs the service's refresh on files and writes its pictures. */
@Command(
        description = {
            "Write the scale, its checks, the forecasts and the diagnostics as one self-contained HTML file.",
            "The window is compared with that of the year before, as the service would have done."
                    + " --ages are those of the scale, 20-95 by default; the models take --model-ages."
        },
        footer = {
            "",
            "Examples:",
            "  graunt report data/denmark.csv --sex male -o report.html",
            "  graunt report data/denmark.csv --sex female --models m1,m7 \\",
            "      --title \"Danish women\" -o women.html"
        })
public final class ReportCommand implements Runnable {
    @Spec
    private CommandSpec spec;

    @Mixin
    private DataOptions data;

    @Option(
            names = {"-o", "--output"},
            paramLabel = "FILE",
            description = "The file to write. Default: standard output.")
    private @Nullable Path output;

    @Option(names = "--title", paramLabel = "TEXT", description = "The heading. Default: the population and the sex.")
    private @Nullable String title;

    @Mixin
    private SettingOptions options = new SettingOptions(AllSettings.ALL);

    @Override
    public void run() {
        if (output != null) {
            OutputFile.check(output);
        }
        Calibration window = data.calibration(AllSettings.parse(options.named()));
        if (data.years() != null) {
            options.warnIfGiven("--years gives the window", WindowSettings.WINDOW_YEARS.key());
        }
        String html = report(data.input().single(), window).html();
        if (output == null) {
            spec.commandLine().getOut().print(html);
        } else {
            OutputFile.write(output, out -> out.write(html.getBytes(StandardCharsets.UTF_8)));
            spec.commandLine().getErr().println("Wrote " + output + ".");
        }
    }

    private Report report(Series series, Calibration window) {
        List<String> sources = data.input().files().stream()
                .map(file -> String.valueOf(file.getFileName()))
                .toList();
        String population = data.input().populationOf(series);
        String id = data.input().idOf(series);
        if (!window.hasEnoughYears()) {
            throw new IllegalArgumentException(series.name() + " has " + window.usableYears() + " complete years in "
                    + window.window().years() + " that are not excluded, and a report needs "
                    + window.settings().get(WindowSettings.MIN_YEARS) + " (--min-years)");
        }
        Calibration before = OfflineRefresh.yearBefore(series.data(), window);
        boolean compared = before.hasEnoughYears();
        OfflineRefresh service = new OfflineRefresh(Clock.systemUTC());
        List<Refresh> refreshes = new ArrayList<>();
        OfflineRefresh.Ended ended;
        try (Progress progress = Progress.start(spec.commandLine().getErr(), "Refreshing", compared ? 2 : 1)) {
            if (compared) {
                OfflineRefresh.Ended earlier = service.run(id, before);
                refreshes.add(RefreshRecords.refresh(earlier.refresh(), earlier.at()));
                progress.step();
            }
            ended = service.run(id, window);
        }
        Refresh refresh = RefreshRecords.refresh(ended.refresh(), ended.at());
        if (refresh.getStatus() == RefreshStatus.FAILED) {
            throw new CommandFailure("no scale can be made: " + String.join(" ", refresh.getReasons()));
        }
        refresh.getReasons().forEach(reason -> data.input().warn("a service would hold this scale: " + reason));
        refreshes.add(refresh);
        return new Report(
                Objects.requireNonNullElse(
                        title, population + ", " + series.sex().label()),
                sources,
                ScaleExport.ofFiles(
                        ScaleRecords.scale(refresh),
                        window,
                        data.years() != null,
                        population,
                        series.sex(),
                        ScaleRecords.firedChecks(refresh)),
                refreshes,
                ended.refresh()
                        .made(JobOutput.Model.class)
                        .map(model -> ParameterRecords.of((Payload.Fitted) model.parameters()))
                        .toList(),
                ended.refresh()
                        .made(JobOutput.Model.class)
                        .flatMap(model -> Stream.ofNullable((Payload.Projected) model.forecast()))
                        .map(ForecastRecords::of)
                        .toList(),
                RefreshRecords.stability(ended.refresh()));
    }
}
