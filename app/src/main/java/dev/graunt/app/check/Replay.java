package dev.graunt.app.check;

import dev.graunt.engine.check.Finding;
import dev.graunt.engine.setting.Calibration;
import dev.graunt.refresh.OfflineRefresh;
import dev.graunt.refresh.gate.Assessment;
import dev.graunt.refresh.output.SeriesAlert;
import dev.graunt.refresh.plan.StoredLineage;
import java.time.Clock;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Refreshes that were run one after another, as the service would have run them with nobody deciding on a hold. */
public final class Replay {
    /**
     * One refresh.
     *
     * @param checks those of the refresh, and of the catch-up check where it was made
     * @param opened the alerts that it raised
     */
    public record Step(
            StoredLineage lineage,
            Assessment.Status status,
            List<String> reasons,
            @Nullable Double valueMove,
            Map<String, String> failures,
            List<Finding> checks,
            List<SeriesAlert> opened) {}

    /**
     * How one check behaved.
     *
     * @param made the findings that were not skipped; a check on models makes one for each model
     * @param fired how many of them warned or held
     * @param alerts the alerts that it raised
     */
    public record Rate(String check, long made, long fired, long alerts) {}

    private final OfflineRefresh service = new OfflineRefresh(Clock.systemUTC());
    private final List<Step> steps = new ArrayList<>();

    /** Runs a refresh for the next one to compare with, and keeps no record of it. */
    public void prime(String series, Calibration window) {
        service.run(series, window);
    }

    public void run(String series, Calibration window) {
        OfflineRefresh.Ended ended = service.run(series, window);
        Assessment refresh = ended.refresh();
        // The male series reports the catch-up check, and has the same year's female figures if they were run first.
        steps.add(new Step(
                refresh.plan().lineage(),
                refresh.status(),
                refresh.reasons(),
                refresh.verdict() instanceof Assessment.Checked checked
                        ? checked.checks().valueMove()
                        : null,
                refresh.failures(),
                Stream.concat(refresh.findings().stream(), ended.catchUp().stream())
                        .toList(),
                ended.alerts().stream()
                        .filter(alert -> alert.state() == SeriesAlert.State.RAISED)
                        .toList()));
    }

    public List<Step> steps() {
        return List.copyOf(steps);
    }

    public static List<Rate> rates(List<Step> steps) {
        Map<String, List<Finding>> byCheck = new TreeMap<>();
        steps.stream()
                .flatMap(step -> step.checks().stream())
                .filter(result -> result.verdict() != Finding.Verdict.SKIPPED)
                .forEach(result -> byCheck.computeIfAbsent(result.check(), check -> new ArrayList<>())
                        .add(result));
        List<Rate> rates = new ArrayList<>();
        byCheck.forEach((check, results) -> rates.add(new Rate(
                check,
                results.size(),
                results.stream().filter(Finding::fired).count(),
                steps.stream()
                        .flatMap(step -> step.opened().stream())
                        .filter(alert -> alert.kind().equals(check))
                        .count())));
        return rates;
    }
}
