package dev.graunt.topology.gate;

import dev.graunt.CheckResult;
import dev.graunt.CheckVerdict;
import dev.graunt.MovePart;
import dev.graunt.Refresh;
import dev.graunt.RefreshStatus;
import dev.graunt.TaskTime;
import dev.graunt.WindowCounts;
import dev.graunt.engine.check.Finding;
import dev.graunt.engine.check.HoldingChecks;
import dev.graunt.engine.check.WarningChecks;
import dev.graunt.topology.gate.Conditions.Condition;
import dev.graunt.topology.wire.StoredGrid;
import dev.graunt.topology.wire.StoredScale;
import dev.graunt.topology.work.Job;
import dev.graunt.topology.work.Plan;
import dev.graunt.topology.work.Result;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * All that is known of a refresh whose tasks have ended, and what follows from it.
 *
 * @param verdict the scale with its checks, or why there is none
 * @param warnings the findings of all the other checks
 */
record Assessment(Plan plan, List<Result> results, Verdict verdict, List<Finding> warnings) {
    private static final String MODEL_FAILED = "model-failed";

    /** A scale counts only once it has been checked. */
    sealed interface Verdict {}

    /** @param undecided null unless settings or figures that await an approval hold it */
    record Checked(
            StoredScale scale,
            HoldingChecks.Result checks,
            @Nullable Finding undecided) implements Verdict {}

    record Unusable(String reason) implements Verdict {}

    /** A hold by one of the gate's own rules, which has no measure and no limit. */
    static Finding hold(String rule, String message) {
        return new Finding(rule, HoldingChecks.SUBJECT, Double.NaN, 0, Finding.Verdict.HOLD, message);
    }

    List<Finding> findings() {
        List<Finding> findings = new ArrayList<>();
        if (verdict instanceof Checked checked) {
            findings.addAll(checked.checks().findings());
            Optional.ofNullable(checked.undecided()).ifPresent(findings::add);
        }
        findings.addAll(warnings);
        return findings;
    }

    Refresh toRefresh(Instant now) {
        Refresh.Builder refresh = Refresh.newBuilder()
                .setLineage(plan.lineage())
                .setChecks(toAvro(findings()))
                .setSettings(new TreeMap<>(plan.window().settings()))
                .setRelease(plan.release())
                .setFailures(failures())
                .setTaskTimes(results.stream()
                        .map(result -> new TaskTime(
                                result.job().kind().label(), result.job().subject(), result.seconds()))
                        .toList())
                .setStartedAt(Instant.ofEpochMilli(plan.startedAt()))
                .setUpdatedAt(now);
        if (verdict instanceof Checked checked) {
            List<String> reasons = findings().stream()
                    .filter(finding -> finding.verdict() == Finding.Verdict.HOLD)
                    .map(Finding::message)
                    .toList();
            refresh.setStatus(reasons.isEmpty() ? RefreshStatus.PUBLISHED : RefreshStatus.HELD)
                    .setReasons(reasons)
                    .setCandidate(checked.scale().toAvro())
                    .setValueMove(checked.checks().valueMove())
                    .setAttribution(checked.checks().attribution().parts().stream()
                            .map(part -> new MovePart(part.cause().label(), part.move()))
                            .toList())
                    .setShockYears(checked.checks().shockYears().years())
                    .setProposedOverlay(Optional.ofNullable(checked.checks().proposedOverlay())
                            .map(years -> years.size() == 1 ? Integer.toString(years.first()) : years.toString())
                            .orElse(null))
                    .setCounts(new WindowCounts(
                            StoredGrid.toAvro(plan.window().deaths().toSurface()),
                            StoredGrid.toAvro(plan.window().exposure().toSurface())));
        } else if (verdict instanceof Unusable unusable) {
            refresh.setStatus(RefreshStatus.FAILED).setReasons(List.of(unusable.reason()));
        }
        return refresh.build();
    }

    /** What is wrong now. A condition that a failure kept this refresh from looking at is not over. */
    List<Condition> conditions(List<Condition> before) {
        List<Condition> conditions = new ArrayList<>();
        if (verdict instanceof Unusable unusable) {
            conditions.add(new Condition("refresh-failed", "scale", true, unusable.reason()));
        }
        // Every model of a thin series is unstable, and one alert says so already.
        boolean thin = findings().stream()
                .anyMatch(finding -> finding.fired() && finding.check().equals(HoldingChecks.THIN_DATA.name()));
        findings().stream()
                .filter(finding -> finding.fired() && !(thin && WarningChecks.isWarningOnModel(finding)))
                .map(Condition::of)
                .forEach(conditions::add);
        failures()
                .forEach((subject, cause) -> conditions.add(
                        new Condition(MODEL_FAILED, subject, false, subject + " gave no result: " + cause)));
        for (Condition old : before) {
            boolean failed = failures().containsKey(old.subject())
                    || (verdict instanceof Unusable
                            && !old.kind().equals(MODEL_FAILED)
                            && findings().stream()
                                    .noneMatch(finding -> finding.check().equals(old.kind())));
            if (failed && conditions.stream().noneMatch(old::isAbout)) {
                conditions.add(old);
            }
        }
        return conditions;
    }

    static List<CheckResult> toAvro(List<Finding> findings) {
        return findings.stream()
                .map(finding -> new CheckResult(
                        finding.check(),
                        finding.subject(),
                        orNull(finding.measure()),
                        finding.threshold(),
                        CheckVerdict.valueOf(finding.verdict().name()),
                        finding.message()))
                .toList();
    }

    private static @Nullable Double orNull(double measure) {
        return Double.isFinite(measure) ? measure : null;
    }

    private Map<String, String> failures() {
        Map<String, String> failures = new TreeMap<>();
        for (Result result : results) {
            String failure = result.product().failure();
            if (failure != null && result.job().kind() != Job.Kind.SCALE) {
                failures.putIfAbsent(result.job().subject(), failure);
            }
        }
        return failures;
    }
}
