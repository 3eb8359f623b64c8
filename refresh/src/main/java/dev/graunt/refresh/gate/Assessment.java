package dev.graunt.refresh.gate;

import dev.graunt.engine.check.Finding;
import dev.graunt.engine.check.HoldingChecks;
import dev.graunt.engine.check.WarningChecks;
import dev.graunt.engine.data.Labelled;
import dev.graunt.refresh.gate.Conditions.Condition;
import dev.graunt.refresh.plan.Job;
import dev.graunt.refresh.plan.JobOutput;
import dev.graunt.refresh.plan.JobResult;
import dev.graunt.refresh.plan.Plan;
import dev.graunt.refresh.state.StoredScale;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * All that is known of a refresh whose tasks have ended, and what follows from it.
 *
 * @param verdict the scale with its checks, or why there is none
 * @param warnings the findings of all the other checks
 */
public record Assessment(Plan plan, List<JobResult> results, Verdict verdict, List<Finding> warnings) {
    static final String MODEL_FAILED = "model-failed";

    /** How a refresh ends. A person or a later refresh may then end a hold. */
    public enum Status implements Labelled {
        PUBLISHED,
        HELD,
        FAILED
    }

    /** A scale counts only once it has been checked. */
    public sealed interface Verdict {}

    /**
     * A scale with its checks.
     *
     * @param undecided null unless settings or figures that await an approval hold it
     */
    public record Checked(
            StoredScale scale,
            HoldingChecks.Result checks,
            @Nullable Finding undecided) implements Verdict {}

    record Unusable(String reason) implements Verdict {}

    /** A hold by one of the gate's own rules, which has no measure and no limit. */
    static Finding hold(String rule, String message) {
        return new Finding(rule, HoldingChecks.SUBJECT, Double.NaN, 0, Finding.Verdict.HOLD, message);
    }

    public List<Finding> findings() {
        List<Finding> findings = new ArrayList<>();
        if (verdict instanceof Checked checked) {
            findings.addAll(checked.checks().findings());
            Optional.ofNullable(checked.undecided()).ifPresent(findings::add);
        }
        findings.addAll(warnings);
        return findings;
    }

    public Status status() {
        if (verdict instanceof Unusable) {
            return Status.FAILED;
        }
        return reasons().isEmpty() ? Status.PUBLISHED : Status.HELD;
    }

    /** Why it is held, or has failed. */
    public List<String> reasons() {
        return verdict instanceof Unusable unusable
                ? List.of(unusable.reason())
                : findings().stream()
                        .filter(finding -> finding.verdict() == Finding.Verdict.HOLD)
                        .map(Finding::message)
                        .toList();
    }

    /** What the tasks of one kind have made. */
    public <T extends JobOutput> Stream<T> made(Class<T> type) {
        return JobResult.made(results, type);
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

    /** Why each model that gave no result, or the decomposition, did not. */
    public Map<String, String> failures() {
        Map<String, String> failures = new TreeMap<>();
        for (JobResult result : results) {
            String failure = result.product().failure();
            if (failure != null && result.job().kind() != Job.Kind.SCALE) {
                failures.putIfAbsent(result.job().subject(), failure);
            }
        }
        return failures;
    }
}
