package dev.graunt.app.check;

import dev.graunt.Alert;
import dev.graunt.AlertState;
import dev.graunt.CheckResult;
import dev.graunt.CheckVerdict;
import dev.graunt.Refresh;
import dev.graunt.engine.setting.Calibration;
import dev.graunt.topology.OfflineRefresh;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Refreshes that were run one after another, as the service would have run them with nobody deciding on a hold. */
public final class Replay {
    /**
     * One refresh.
     *
     * @param checks those of the refresh, and of the catch-up check where it was made
     * @param opened the alerts that it raised
     */
    public record Step(Refresh refresh, List<CheckResult> checks, List<Alert> opened) {}

    /**
     * How one check behaved.
     *
     * @param made the findings that were not skipped; a check on models makes one for each model
     * @param fired how many of them warned or held
     * @param alerts the alerts that it raised
     */
    public record Rate(String check, long made, long fired, long alerts) {}

    private final OfflineRefresh service = new OfflineRefresh();
    private final List<Step> steps = new ArrayList<>();

    /** Runs a refresh for the next one to compare with, and keeps no record of it. */
    public void prime(String series, Calibration window) {
        service.run(series, window);
    }

    public void run(String series, Calibration window) {
        OfflineRefresh.Records records = service.run(series, window);
        // The male series reports the catch-up check, and has the same year's female figures if they were run first.
        List<CheckResult> checks = records.stability().stream()
                .filter(stability -> stability.getLineage().getSeries().equals(series))
                .flatMap(stability -> stability.getChecks().stream())
                .toList();
        steps.add(new Step(
                records.refresh(),
                checks,
                records.alerts().stream()
                        .filter(alert -> alert.getState() == AlertState.RAISED)
                        .toList()));
    }

    public List<Step> steps() {
        return List.copyOf(steps);
    }

    public static List<Rate> rates(List<Step> steps) {
        Map<String, List<CheckResult>> byCheck = new TreeMap<>();
        steps.stream()
                .flatMap(step -> step.checks().stream())
                .filter(result -> result.getVerdict() != CheckVerdict.SKIPPED)
                .forEach(result -> byCheck.computeIfAbsent(result.getCheck(), check -> new ArrayList<>())
                        .add(result));
        List<Rate> rates = new ArrayList<>();
        byCheck.forEach((check, results) -> rates.add(new Rate(
                check,
                results.size(),
                results.stream().filter(Replay::fired).count(),
                steps.stream()
                        .flatMap(step -> step.opened().stream())
                        .filter(alert -> alert.getKind().equals(check))
                        .count())));
        return rates;
    }

    static boolean fired(CheckResult result) {
        return result.getVerdict() == CheckVerdict.WARN || result.getVerdict() == CheckVerdict.HOLD;
    }
}
