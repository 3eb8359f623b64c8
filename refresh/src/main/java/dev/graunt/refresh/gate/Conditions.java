package dev.graunt.refresh.gate;

import dev.graunt.engine.check.Finding;
import dev.graunt.refresh.output.Outputs;
import dev.graunt.refresh.output.SeriesAlert;
import dev.graunt.refresh.state.Shelf;
import dev.graunt.refresh.state.Store;
import java.util.List;
import java.util.function.Function;

/** What is wrong with each series now. It alerts once when a condition starts and once when it ends. */
final class Conditions {
    /** Something wrong. A critical condition is one that keeps a scale from being published. */
    record Condition(String kind, String subject, boolean critical, String message) {
        static Condition of(Finding finding) {
            return new Condition(
                    finding.check(), finding.subject(), finding.verdict() == Finding.Verdict.HOLD, finding.message());
        }

        /** Words the end of this condition, by what its check finds now. */
        String ending(List<Finding> findings) {
            return findings.stream()
                    .filter(finding -> isAbout(of(finding)))
                    .map(finding -> "Cleared. " + finding.message())
                    .findFirst()
                    .orElse("Cleared: " + kind + " is no longer reported for " + subject + ".");
        }

        boolean isAbout(Condition other) {
            return kind.equals(other.kind) && subject.equals(other.subject);
        }
    }

    record Open(List<Condition> conditions) {}

    private final Shelf<Open> open;
    private final Outputs outputs;

    Conditions(Store store, Outputs outputs) {
        this.open = new Shelf<>(store, "conditions", Open.class);
        this.outputs = outputs;
    }

    List<Condition> of(String series) {
        return open.getOrDefault(series, new Open(List.of())).conditions();
    }

    /** Replaces a series' conditions. The function words the end of each one that is gone. */
    void update(String series, int refresh, List<Condition> now, Function<Condition, String> ending) {
        List<Condition> before = of(series);
        for (Condition old : before) {
            if (now.stream().noneMatch(old::isAbout)) {
                alert(series, refresh, old, SeriesAlert.State.CLEARED, ending.apply(old));
            }
        }
        for (Condition condition : now) {
            if (before.stream().noneMatch(old -> old.isAbout(condition) && old.critical() == condition.critical())) {
                alert(series, refresh, condition, SeriesAlert.State.RAISED, condition.message());
            }
        }
        open.put(series, new Open(now));
    }

    private void alert(String series, int refresh, Condition condition, SeriesAlert.State state, String message) {
        outputs.alert(SeriesAlert.of(
                        series,
                        condition.kind(),
                        state,
                        condition.critical() ? SeriesAlert.Severity.CRITICAL : SeriesAlert.Severity.WARNING,
                        message)
                .about(condition.subject())
                .inRefresh(refresh));
    }
}
