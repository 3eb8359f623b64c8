package dev.graunt.topology.gate;

import dev.graunt.AlertState;
import dev.graunt.PublishedScale;
import dev.graunt.Refresh;
import dev.graunt.RefreshStatus;
import dev.graunt.SeriesSettings;
import dev.graunt.Severity;
import dev.graunt.engine.check.Finding;
import dev.graunt.engine.check.HoldingChecks;
import dev.graunt.engine.setting.Calibration;
import dev.graunt.schemas.BadRecordException;
import dev.graunt.topology.wire.Outbox;
import dev.graunt.topology.wire.Shelf;
import dev.graunt.topology.wire.Store;
import dev.graunt.topology.work.Job;
import dev.graunt.topology.work.Plan;
import dev.graunt.topology.work.Product;
import dev.graunt.topology.work.Result;
import dev.graunt.topology.work.Ruled;
import dev.graunt.topology.work.Work;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Decides which scale is a series' current one. A candidate that passes its checks is published. One that does not is
 * held until it is approved, rejected, or superseded by a later refresh; until then the current scale stands.
 */
public final class Gate {
    private static final Logger LOG = LoggerFactory.getLogger(Gate.class);

    /** The held refresh: its public record, encoded, and what becomes current if it is approved. */
    @SuppressWarnings("ArrayRecordComponent") // Stored, never compared.
    record Held(int refresh, byte[] record, Standing candidate) {}

    private final Shelf<Standing> current;
    private final Shelf<Held> held;
    private final Approvals approvals;
    private final HeldSettings heldSettings;
    private final HeldFigures heldFigures;
    private final Conditions conditions;
    private final Analyses analyses;
    private final Outbox outbox;

    public Gate(Store store, Outbox outbox) {
        this.current = new Shelf<>(store, "current", Standing.class);
        this.held = new Shelf<>(store, "held", Held.class);
        this.approvals = new Approvals(store);
        this.heldSettings = new HeldSettings(store);
        this.heldFigures = new HeldFigures(store);
        this.conditions = new Conditions(store, outbox);
        this.analyses = new Analyses(store, outbox);
        this.outbox = outbox;
    }

    /**
     * The checking of a refresh whose results have all come. Running its answer ends the refresh. A series' refreshes
     * must come in order, and nothing else may change the series until this one has ended.
     */
    public Work<Runnable> judge(Plan plan, List<Result> results) {
        Standing standing = current.get(plan.series());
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
    void fail(Plan plan, String cause) {
        close(
                new Assessment(
                        plan,
                        List.of(),
                        new Assessment.Unusable("The refresh could not be ended: " + cause),
                        List.of()),
                current.get(plan.series()));
    }

    /** @param lastStarted the number of the series' latest refresh, be it ended or not */
    void decide(Ruled decision, int lastStarted) {
        String series = decision.series();
        Held waiting = held.get(series);
        if (waiting == null) {
            outbox.alert(decision.refusal(series + " has no held refresh"));
        } else if (waiting.refresh() != decision.refresh()) {
            outbox.alert(decision.refusal("the held refresh of " + series + " is " + waiting.refresh()));
        } else if (lastStarted > waiting.refresh()) {
            outbox.alert(decision.refusal("refresh " + lastStarted + " of " + series
                    + " has started since, and replaces it; wait for that one to end"));
        } else {
            carryOut(decision, waiting);
        }
    }

    private Supplier<Assessment.Verdict> check(Plan plan, List<Result> results, @Nullable Standing standing) {
        Result scale = results.stream()
                .filter(result -> result.job().kind() == Job.Kind.SCALE)
                .findFirst()
                .orElseThrow();
        if (!(scale.product() instanceof Product.Candidate candidate)) {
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

    private void close(Assessment assessment, @Nullable Standing standing) {
        Plan plan = assessment.plan();
        String series = plan.series();
        Refresh refresh = assessment.toRefresh(outbox.now());
        Held waiting = held.get(series);
        if (waiting != null) {
            try {
                outbox.publish(series, release(series, waiting, RefreshStatus.SUPERSEDED));
            } catch (BadRecordException e) {
                LOG.warn("The held refresh {} of {} is dropped: {}", waiting.refresh(), series, e.getMessage());
            }
        }
        if (!(assessment.verdict() instanceof Assessment.Checked checked)) {
            heldSettings.keep(plan, standing);
        } else if (refresh.getStatus() == RefreshStatus.PUBLISHED) {
            approvals.publish(series, plan.window().toCalibration(), standing);
            makeCurrent(series, new Standing(plan.window(), checked.scale()), refresh);
        } else {
            approvals.hold(series, refresh.getShockYears(), standing);
            heldSettings.hold(plan, standing);
            heldFigures.hold(plan, checked.checks().findings());
            held.put(
                    series,
                    new Held(
                            plan.refresh(),
                            outbox.serdes().encode(refresh),
                            new Standing(plan.window(), checked.scale())));
        }
        conditions.update(
                series,
                plan.refresh(),
                assessment.conditions(conditions.of(series)),
                gone -> gone.ending(assessment.findings()));
        outbox.publish(series, refresh);
    }

    private void carryOut(Ruled decision, Held waiting) {
        String series = decision.series();
        Standing standing = current.get(series);
        Refresh refresh =
                release(series, waiting, decision.approve() ? RefreshStatus.APPROVED : RefreshStatus.REJECTED);
        refresh.setDecision(decision.toDecision());
        if (decision.approve()) {
            approvals.approve(
                    series, waiting.candidate().window().toPastCalibration(), refresh.getShockYears(), standing);
            makeCurrent(series, waiting.candidate(), refresh);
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
        outbox.publish(series, refresh);
    }

    /** The record comes back through intake, like any change. Until then, the rejected settings stay held. */
    private void putBack(Map<String, String> settings, Ruled rejection) {
        String series = rejection.series();
        String id = rejection.restorationId();
        outbox.publish(
                series,
                new SeriesSettings(
                        series,
                        new TreeMap<>(settings),
                        rejection.decidedBy(),
                        "Refresh " + rejection.refresh() + " was rejected: " + rejection.reason(),
                        id));
        outbox.alert(Outbox.draft(
                        series,
                        "settings-restored",
                        AlertState.NOTICE,
                        Severity.INFO,
                        "Refresh " + rejection.refresh()
                                + " was rejected, so the settings are put back to those of the current scale.")
                .setRefresh(rejection.refresh())
                .setReference(id));
    }

    /** Ends a hold, and gives the refresh's record under its new status. */
    private Refresh release(String series, Held waiting, RefreshStatus status) {
        held.remove(series);
        Refresh refresh = outbox.serdes().decode(waiting.record(), Refresh.class);
        refresh.setStatus(status);
        refresh.setUpdatedAt(outbox.now());
        return refresh;
    }

    private void makeCurrent(String series, Standing candidate, Refresh refresh) {
        current.put(series, candidate);
        heldSettings.clear(series);
        heldFigures.clear(series);
        analyses.endHolds(series);
        outbox.publish(
                series,
                new PublishedScale(
                        refresh.getLineage(),
                        Objects.requireNonNull(refresh.getCandidate()),
                        refresh.getDecision(),
                        outbox.now()));
    }
}
