package dev.graunt.refresh.gate;

import dev.graunt.engine.check.Finding;
import dev.graunt.engine.check.HoldingChecks;
import dev.graunt.engine.setting.Calibration;
import dev.graunt.refresh.output.Outputs;
import dev.graunt.refresh.output.SeriesAlert;
import dev.graunt.refresh.plan.Job;
import dev.graunt.refresh.plan.JobOutput;
import dev.graunt.refresh.plan.JobResult;
import dev.graunt.refresh.plan.Payload;
import dev.graunt.refresh.plan.Plan;
import dev.graunt.refresh.plan.StoredDecision;
import dev.graunt.refresh.plan.Work;
import dev.graunt.refresh.state.Shelf;
import dev.graunt.refresh.state.Store;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Decides which scale is a series' current one. A candidate that passes its checks is published. One that does not is
 * held until it is approved, rejected, or superseded by a later refresh; until then the current scale stands.
 */
public final class Gate {
    /** The held refresh: its public record, and what becomes current if it is approved. */
    record Held(int refresh, Payload record, StandingScale candidate) {}

    private final Shelf<StandingScale> current;
    private final Shelf<Held> held;
    private final Approvals approvals;
    private final HeldSettings heldSettings;
    private final HeldFigures heldFigures;
    private final Conditions conditions;
    private final Analyses analyses;
    private final Outputs outputs;
    private final GateOutputs published;

    public Gate(Store store, Outputs outputs, GateOutputs published) {
        this.current = new Shelf<>(store, "current", StandingScale.class);
        this.held = new Shelf<>(store, "held", Held.class);
        this.approvals = new Approvals(store);
        this.heldSettings = new HeldSettings(store);
        this.heldFigures = new HeldFigures(store);
        this.conditions = new Conditions(store, outputs);
        this.analyses = new Analyses(store, published);
        this.outputs = outputs;
        this.published = published;
    }

    /**
     * The checking of a refresh whose results have all come. Running its answer ends the refresh. A series' refreshes
     * must come in order, and nothing else may change the series until this one has ended.
     */
    public Work<Runnable> judge(Plan plan, List<JobResult> results) {
        StandingScale standing = current.get(plan.series());
        return new Work<>(
                        plan.describe("the checks"),
                        check(plan, results, standing),
                        (cause, seconds) -> new Assessment.Unusable("The scale could not be checked: " + cause))
                .map(verdict -> () -> {
                    Assessment assessment = new Assessment(plan, results, verdict, analyses.review(plan, results));
                    analyses.publish(assessment);
                    close(assessment, standing);
                });
    }

    /** Ends a refresh that cannot be judged. */
    public void fail(Plan plan, String cause) {
        close(
                new Assessment(
                        plan,
                        List.of(),
                        new Assessment.Unusable("The refresh could not be ended: " + cause),
                        List.of()),
                current.get(plan.series()));
    }

    /**
     * Carries a decision out, or raises an alert that says why not.
     *
     * @param lastStarted the number of the series' latest refresh, be it ended or not
     */
    public void decide(StoredDecision decision, int lastStarted) {
        String series = decision.series();
        Held waiting = held.get(series);
        if (waiting == null) {
            outputs.alert(decision.refusal(series + " has no held refresh"));
        } else if (waiting.refresh() != decision.refresh()) {
            outputs.alert(decision.refusal("the held refresh of " + series + " is " + waiting.refresh()));
        } else if (lastStarted > waiting.refresh()) {
            outputs.alert(decision.refusal("refresh " + lastStarted + " of " + series
                    + " has started since, and replaces it; wait for that one to end"));
        } else {
            carryOut(decision, waiting);
        }
    }

    private Supplier<Assessment.Verdict> check(Plan plan, List<JobResult> results, @Nullable StandingScale standing) {
        JobResult scale = results.stream()
                .filter(result -> result.job().kind() == Job.Kind.SCALE)
                .findFirst()
                .orElseThrow();
        if (!(scale.product() instanceof JobOutput.Candidate candidate)) {
            return () -> new Assessment.Unusable("The method " + scale.job().subject() + " gave no scale: "
                    + scale.product().failure());
        }
        Calibration window = plan.window().toCalibration();
        Approvals.Known known = approvals.about(plan.series(), window, standing);
        HeldSettings.Change change = heldSettings.before(plan, standing);
        HeldFigures.Windows moved = heldFigures.of(plan.series());
        return () -> {
            HoldingChecks.Result checks = HoldingChecks.run(
                    window,
                    candidate.scale().toCentralScale(),
                    standing == null ? null : standing.window().toPastCalibration(),
                    standing == null ? null : standing.scale().toCentralScale(),
                    known.cleared(),
                    known.undecided(),
                    known.missing());
            Optional<Finding> undecided = change.check(window, standing)
                    .or(() -> checks.holds() ? Optional.empty() : moved.check(window, standing));
            return new Assessment.Checked(candidate.scale(), checks, undecided.orElse(null));
        };
    }

    private void close(Assessment assessment, @Nullable StandingScale standing) {
        Plan plan = assessment.plan();
        String series = plan.series();
        Held waiting = held.get(series);
        if (waiting != null) {
            held.remove(series);
            published.holdSuperseded(series, waiting.record());
        }
        if (!(assessment.verdict() instanceof Assessment.Checked checked)) {
            heldSettings.keep(plan, standing);
        } else if (assessment.status() == Assessment.Status.PUBLISHED) {
            approvals.publish(series, plan.window().toCalibration(), standing);
            makeCurrent(series, new StandingScale(plan.window(), checked.scale()));
            published.scalePassed(assessment);
        } else {
            approvals.hold(series, checked.checks().shockYears().years(), standing);
            heldSettings.hold(plan, standing);
            heldFigures.hold(plan, checked.checks().findings());
            held.put(
                    series,
                    new Held(
                            plan.refresh(),
                            published.recordOf(assessment),
                            new StandingScale(plan.window(), checked.scale())));
        }
        conditions.update(
                series,
                plan.refresh(),
                assessment.conditions(conditions.of(series)),
                gone -> gone.ending(assessment.findings()));
        published.refreshEnded(assessment);
    }

    private void carryOut(StoredDecision decision, Held waiting) {
        String series = decision.series();
        StandingScale standing = current.get(series);
        held.remove(series);
        if (decision.approve()) {
            approvals.approve(series, waiting.candidate().window().toPastCalibration(), standing);
            makeCurrent(series, waiting.candidate());
            published.scaleApproved(waiting.record(), decision);
        } else if (standing != null
                && !standing.window()
                        .settings()
                        .equals(waiting.candidate().window().settings())) {
            putBack(standing.window().settings(), decision);
        }
        conditions.update(
                series,
                waiting.refresh(),
                conditions.of(series).stream()
                        .filter(condition -> !condition.critical())
                        .toList(),
                gone -> "Refresh " + waiting.refresh() + " was " + (decision.approve() ? "approved" : "rejected")
                        + " by " + decision.decidedBy() + ": " + decision.reason());
        published.holdDecided(waiting.record(), decision);
    }

    /** The record comes back through intake, like any change. Until then, the rejected settings stay held. */
    private void putBack(Map<String, String> settings, StoredDecision rejection) {
        String series = rejection.series();
        String id = rejection.restorationId();
        outputs.changeSettings(
                series,
                settings,
                rejection.decidedBy(),
                "Refresh " + rejection.refresh() + " was rejected: " + rejection.reason(),
                id);
        outputs.alert(SeriesAlert.notice(
                        series,
                        "settings-restored",
                        SeriesAlert.Severity.INFO,
                        "Refresh " + rejection.refresh()
                                + " was rejected, so the settings are put back to those of the current scale.")
                .inRefresh(rejection.refresh())
                .referringTo(id));
    }

    private void makeCurrent(String series, StandingScale candidate) {
        current.put(series, candidate);
        heldSettings.clear(series);
        heldFigures.clear(series);
        analyses.endHolds(series);
    }
}
