package dev.graunt.topology.gate;

import dev.graunt.PublishedScale;
import dev.graunt.Refresh;
import dev.graunt.RefreshStatus;
import dev.graunt.engine.check.HoldingChecks;
import dev.graunt.engine.data.YearSet;
import dev.graunt.topology.wire.Outbox;
import dev.graunt.topology.wire.Shelf;
import dev.graunt.topology.wire.Store;
import dev.graunt.topology.work.Job;
import dev.graunt.topology.work.Plan;
import dev.graunt.topology.work.Product;
import dev.graunt.topology.work.Result;
import dev.graunt.topology.work.Ruled;
import dev.graunt.topology.work.WorkLimits;
import java.util.List;
import java.util.Objects;

/**
 * Decides which scale is a series' current one. A candidate that passes its checks is published. One that does not is
 * held until it is approved, rejected, or superseded by a later refresh; until then the current scale stands.
 */
public final class Gate {
    /** The held refresh: its public record, encoded, and what becomes current if it is approved. */
    @SuppressWarnings("ArrayRecordComponent") // Stored, never compared.
    record Held(int refresh, byte[] record, Standing candidate) {}

    /** The shock years that approvals have cleared, and those that held the latest checked refresh. */
    record Shocks(List<Integer> cleared, List<Integer> undecided) {
        static final Shocks NONE = new Shocks(List.of(), List.of());
    }

    private final Shelf<Standing> current;
    private final Shelf<Held> held;
    private final Shelf<Shocks> shocks;
    private final Conditions conditions;
    private final Analyses analyses;
    private final Outbox outbox;
    private final WorkLimits limits;

    public Gate(Store store, Outbox outbox, WorkLimits limits) {
        this.current = new Shelf<>(store, "current", Standing.class);
        this.held = new Shelf<>(store, "held", Held.class);
        this.shocks = new Shelf<>(store, "shocks", Shocks.class);
        this.conditions = new Conditions(store, outbox);
        this.analyses = new Analyses(store, outbox);
        this.outbox = outbox;
        this.limits = limits;
    }

    /** Ends a refresh. A series' refreshes must come in order. */
    public void close(Plan plan, List<Result> results) {
        String series = plan.series();
        Assessment assessment = new Assessment(plan, results, check(plan, results), analyses.review(plan, results));
        Refresh refresh = assessment.toRefresh(outbox.now());
        analyses.publish(assessment);
        Held waiting = held.get(series);
        if (waiting != null) {
            outbox.publish(series, release(series, waiting, RefreshStatus.SUPERSEDED));
        }
        if (assessment.verdict() instanceof Assessment.Checked checked) {
            Standing candidate = new Standing(plan.window(), checked.scale());
            shocks.put(
                    series, new Shocks(shocks.getOrDefault(series, Shocks.NONE).cleared(), refresh.getShockYears()));
            if (refresh.getStatus() == RefreshStatus.PUBLISHED) {
                makeCurrent(series, candidate, refresh);
            } else {
                held.put(series, new Held(plan.refresh(), outbox.serdes().encode(refresh), candidate));
            }
        }
        conditions.update(
                series,
                plan.refresh(),
                assessment.conditions(conditions.of(series)),
                gone -> gone.ending(assessment.findings()));
        outbox.publish(series, refresh);
    }

    public void decide(Ruled decision) {
        String series = decision.series();
        Held waiting = held.get(series);
        if (waiting == null || waiting.refresh() != decision.refresh()) {
            outbox.alert(decision.refusal(
                    waiting == null
                            ? series + " has no held refresh"
                            : "the held refresh of " + series + " is " + waiting.refresh()));
            return;
        }
        Refresh refresh =
                release(series, waiting, decision.approve() ? RefreshStatus.APPROVED : RefreshStatus.REJECTED);
        refresh.setDecision(decision.toDecision());
        if (decision.approve()) {
            YearSet cleared =
                    new YearSet(shocks.getOrDefault(series, Shocks.NONE).cleared()).plus(refresh.getShockYears());
            shocks.put(series, new Shocks(cleared.years(), List.of()));
            analyses.approve(series);
            makeCurrent(series, waiting.candidate(), refresh);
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

    private Assessment.Verdict check(Plan plan, List<Result> results) {
        Result scale = results.stream()
                .filter(result -> result.job().kind() == Job.Kind.SCALE)
                .findFirst()
                .orElseThrow();
        if (!(scale.product() instanceof Product.Candidate candidate)) {
            return new Assessment.Unusable("The method " + scale.job().subject() + " gave no scale: "
                    + scale.product().failure());
        }
        Standing standing = current.get(plan.series());
        Shocks known = shocks.getOrDefault(plan.series(), Shocks.NONE);
        return limits.attempt(
                () -> new Assessment.Checked(
                        candidate.scale(),
                        HoldingChecks.run(
                                plan.window().toCalibration(),
                                candidate.scale().toCentralScale(),
                                standing == null ? null : standing.window().toCalibration(),
                                standing == null ? null : standing.scale().toCentralScale(),
                                new YearSet(known.cleared()),
                                new YearSet(known.undecided()))),
                cause -> new Assessment.Unusable("The scale could not be checked: " + cause));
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
        outbox.publish(
                series,
                new PublishedScale(
                        refresh.getLineage(),
                        Objects.requireNonNull(refresh.getCandidate()),
                        refresh.getDecision(),
                        outbox.now()));
    }
}
