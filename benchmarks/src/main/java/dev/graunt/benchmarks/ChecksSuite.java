package dev.graunt.benchmarks;

import dev.graunt.app.check.Replay;
import dev.graunt.engine.data.MortalityData;
import dev.graunt.engine.peer.Population;
import dev.graunt.engine.setting.Calibration;
import dev.graunt.engine.setting.Settings;
import dev.graunt.refresh.gate.Assessment;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** How often each check fires when the {@link Populations} are replayed with the defaults, from 1990 through 2019. */
public final class ChecksSuite implements Suite {
    @Override
    public String run(Bench bench) {
        List<Replay.Step> all = new ArrayList<>();
        MarkdownTable populations =
                new MarkdownTable("Population", "Refreshes", "Held", "Failed", "Alerts opened a refresh");
        Populations.read().forEach((name, sexes) -> {
            List<Replay.Step> steps = replay(sexes, bench.quick() ? 2010 : 1990);
            row(populations, name, steps);
            all.addAll(steps);
        });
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

    private static List<Replay.Step> replay(List<Population> sexes, int firstYear) {
        List<MortalityData> data = sexes.stream().map(Population::data).toList();
        Replay replay = new Replay();
        for (int year = firstYear; year <= 2019; year++) {
            for (int i = 0; i < sexes.size(); i++) {
                String series = "replay." + sexes.get(i).sex().label();
                Calibration.asOf(year, data.get(i), Settings.DEFAULTS).ifPresent(window -> replay.run(series, window));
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
                count(steps, Assessment.Status.HELD),
                count(steps, Assessment.Status.FAILED),
                String.format(Locale.ROOT, "%.2f", alerts));
    }

    private static String count(List<Replay.Step> steps, Assessment.Status status) {
        return Long.toString(
                steps.stream().filter(step -> step.status() == status).count());
    }
}
