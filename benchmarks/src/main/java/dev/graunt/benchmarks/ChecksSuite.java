package dev.graunt.benchmarks;

import dev.graunt.RefreshStatus;
import dev.graunt.app.check.Replay;
import dev.graunt.engine.data.MortalityData;
import dev.graunt.engine.setting.Settings;
import dev.graunt.formats.counts.CountsReader;
import dev.graunt.formats.counts.ReadOptions;
import dev.graunt.formats.counts.Series;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/**
 * How often each check fires when history is replayed with the defaults, from 1990 through 2019. The series are those of
 * the CSV files in the folder that {@code GRAUNT_SERIES} names, or else the bundled Danish ones.
 */
public final class ChecksSuite implements Suite {
    @Override
    public String run(Bench bench) throws IOException {
        List<Replay.Step> all = new ArrayList<>();
        MarkdownTable populations =
                new MarkdownTable("Population", "Refreshes", "Held", "Failed", "Alerts opened a refresh");
        try (Stream<Path> files = Files.list(Path.of(System.getenv().getOrDefault("GRAUNT_SERIES", "data")))) {
            for (Path file : files.filter(path -> path.toString().endsWith(".csv"))
                    .sorted()
                    .toList()) {
                String name = file.getFileName().toString().replace(".csv", "");
                List<Replay.Step> steps = replay(file, bench.quick() ? 2010 : 1990);
                row(populations, name, steps);
                all.addAll(steps);
            }
        }
        row(populations, "all", all);
        MarkdownTable checks = new MarkdownTable("Check", "Findings", "Fired", "Alerts opened");
        for (Replay.Rate rate : Replay.rates(all)) {
            checks.row(
                    rate.check(),
                    Long.toString(rate.made()),
                    String.format(Locale.ROOT, "%.1f%%", 100.0 * rate.fired() / rate.made()),
                    Long.toString(rate.alerts()));
        }
        return populations + "\n" + checks;
    }

    private static List<Replay.Step> replay(Path file, int firstYear) {
        List<Series> sexes = CountsReader.read(List.of(file), ReadOptions.DEFAULTS).series().stream()
                .sorted(Comparator.comparing(Series::sex))
                .toList();
        List<MortalityData> data = sexes.stream().map(Series::data).toList();
        Replay replay = new Replay();
        for (int year = firstYear; year <= 2019; year++) {
            for (int i = 0; i < sexes.size(); i++) {
                String series = "replay." + sexes.get(i).sex().label();
                Replay.windowIn(year, data.get(i), Settings.DEFAULTS).ifPresent(window -> replay.run(series, window));
            }
        }
        return replay.steps();
    }

    private static void row(MarkdownTable table, String name, List<Replay.Step> steps) {
        double alerts =
                steps.stream().mapToInt(step -> step.opened().size()).average().orElse(0);
        table.row(
                name,
                Integer.toString(steps.size()),
                count(steps, RefreshStatus.HELD),
                count(steps, RefreshStatus.FAILED),
                String.format(Locale.ROOT, "%.2f", alerts));
    }

    private static String count(List<Replay.Step> steps, RefreshStatus status) {
        return Long.toString(steps.stream()
                .filter(step -> step.refresh().getStatus() == status)
                .count());
    }
}
