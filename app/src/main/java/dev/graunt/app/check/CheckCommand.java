package dev.graunt.app.check;

import dev.graunt.app.cli.Converters;
import dev.graunt.app.cli.InputOptions;
import dev.graunt.app.cli.OutputFormat;
import dev.graunt.app.cli.OutputOptions;
import dev.graunt.app.cli.Progress;
import dev.graunt.app.cli.SettingOptions;
import dev.graunt.engine.data.MortalityData;
import dev.graunt.engine.data.Sex;
import dev.graunt.engine.data.YearRange;
import dev.graunt.engine.refresh.AllSettings;
import dev.graunt.engine.setting.Calibration;
import dev.graunt.engine.setting.Settings;
import dev.graunt.engine.setting.WindowSettings;
import dev.graunt.formats.counts.Series;
import dev.graunt.refresh.OfflineRefresh;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Runs the service's checks on files. */
@Command(
        description = {
            "Run a refresh on files, with every check of the service, against the refresh of the year before.",
            "With both sexes in the files, both are checked, and so is the catch-up between them. A check that fires does not change the exit status."
        },
        footer = {
            "",
            "Examples:",
            "  graunt check data/denmark.csv",
            "  graunt check data/denmark.csv --sex male --models m1,m2 --all",
            "  graunt check data/denmark.csv --sex female --replay 2003-2012"
        })
public final class CheckCommand implements Runnable {
    private record Due(String series, Calibration window, boolean shown) {}

    @Spec
    private CommandSpec spec;

    @Mixin
    private InputOptions input;

    @Option(
            names = "--years",
            paramLabel = "A-B",
            converter = Converters.Years.class,
            description = "The window. Default: the one that the service would use.")
    private @Nullable YearRange years;

    @Option(
            names = "--replay",
            paramLabel = "A-B",
            converter = Converters.Years.class,
            description = "Refresh once for each of these years as the latest, and count how often each check fires.")
    private @Nullable YearRange replayed;

    @Option(names = "--all", description = "In the table, also show the checks that passed or were skipped.")
    private boolean all;

    @Mixin
    private OutputOptions output = new OutputOptions();

    @Mixin
    private SettingOptions options = new SettingOptions(AllSettings.ALL);

    @Override
    public void run() {
        if (years != null && replayed != null) {
            throw new IllegalArgumentException(
                    "give --years or --replay, not both; --window-years sets the length of a replay's window");
        }
        Settings settings = AllSettings.parse(options.named());
        output.format();
        if (years != null) {
            options.warnIfGiven("--years gives the window", WindowSettings.WINDOW_YEARS.key());
        }
        if (all && (replayed != null || output.format() != OutputFormat.TABLE)) {
            input.warn(
                    "--all changes nothing here: CSV and JSON always have every check, and a replay's table counts them");
        }
        List<Due> due = new ArrayList<>();
        for (Series series : chosen()) {
            due.addAll(replayed == null ? latest(series, settings) : history(series, replayed, settings));
        }
        due.sort(Comparator.comparingInt(
                refresh -> refresh.window().window().years().last()));
        Replay replay = new Replay();
        try (Progress progress = Progress.start(spec.commandLine().getErr(), "Refreshing", due.size())) {
            for (Due refresh : due) {
                if (refresh.shown()) {
                    replay.run(refresh.series(), refresh.window());
                } else {
                    replay.prime(refresh.series(), refresh.window());
                }
                progress.step();
            }
        }
        CheckReport report = new CheckReport(replay.steps());
        output.print(() -> replayed == null ? report.findings(all) : report.summary(), report::json, report::table);
    }

    /** Females first, so that the males' catch-up check has the same year's figures. */
    private List<Series> chosen() {
        List<Series> found = input.read().series();
        return found.stream()
                .filter(series -> series.sex() != Sex.TOTAL
                        || !input.sexes().isEmpty()
                        || found.stream().allMatch(other -> other.sex() == Sex.TOTAL))
                .sorted(Comparator.comparing(Series::sex))
                .toList();
    }

    private List<Due> latest(Series series, Settings settings) {
        MortalityData data = series.data();
        Calibration window = years == null
                ? Calibration.latest(data, settings)
                        .orElseThrow(() -> new IllegalArgumentException(
                                series.name() + " has no year with deaths and exposure for 90% of ages "
                                        + settings.get(WindowSettings.SCALE_AGES)))
                : Calibration.of(
                        data,
                        years.intersect(data.years())
                                .orElseThrow(() -> new IllegalArgumentException(
                                        series.name() + " has nothing in " + years + "; it covers " + data.years())),
                        settings);
        if (years != null && !years.equals(window.window().years())) {
            input.warn("years " + years + " were asked for, but " + series.name() + " has "
                    + window.window().years() + " of them");
        }
        if (!window.hasEnoughYears()) {
            throw new IllegalArgumentException(series.name() + " has " + window.usableYears() + " complete years in "
                    + window.window().years() + " that are not excluded, and a refresh needs "
                    + settings.get(WindowSettings.MIN_YEARS) + " (--min-years)");
        }
        return List.of(
                new Due(input.idOf(series), OfflineRefresh.yearBefore(data, window), false),
                new Due(input.idOf(series), window, true));
    }

    private List<Due> history(Series series, YearRange range, Settings settings) {
        MortalityData data = series.data();
        List<Due> due = new ArrayList<>();
        for (int year = range.first(); year <= range.last(); year++) {
            Calibration.asOf(year, data, settings)
                    .ifPresent(window -> due.add(new Due(input.idOf(series), window, true)));
        }
        if (due.isEmpty()) {
            throw new IllegalArgumentException(
                    "no year in " + range + " ends a window of " + settings.get(WindowSettings.MIN_YEARS)
                            + " complete years (--min-years); " + series.name() + " covers " + data.years());
        }
        if (due.size() < range.size()) {
            input.warn("only " + due.size() + " of the years " + range + " end a window of " + series.name()
                    + " that is long enough");
        }
        return due;
    }
}
