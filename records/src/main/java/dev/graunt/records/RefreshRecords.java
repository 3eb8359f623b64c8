package dev.graunt.records;

import dev.graunt.Alert;
import dev.graunt.AlertState;
import dev.graunt.CheckResult;
import dev.graunt.CheckVerdict;
import dev.graunt.Decision;
import dev.graunt.ImprovementParts;
import dev.graunt.MovePart;
import dev.graunt.Refresh;
import dev.graunt.RefreshLineage;
import dev.graunt.RefreshStatus;
import dev.graunt.ReleaseOutcome;
import dev.graunt.ReleaseStatus;
import dev.graunt.RobustnessResult;
import dev.graunt.Ruling;
import dev.graunt.ScaleBand;
import dev.graunt.ScaleRange;
import dev.graunt.ScaleTable;
import dev.graunt.Severity;
import dev.graunt.Stability;
import dev.graunt.TaskTime;
import dev.graunt.WindowCounts;
import dev.graunt.engine.check.Finding;
import dev.graunt.engine.data.Basis;
import dev.graunt.refresh.gate.Assessment;
import dev.graunt.refresh.output.InputOutcome;
import dev.graunt.refresh.output.SeriesAlert;
import dev.graunt.refresh.plan.JobOutput;
import dev.graunt.refresh.plan.Plan;
import dev.graunt.refresh.plan.StoredDecision;
import dev.graunt.refresh.plan.StoredLineage;
import dev.graunt.refresh.state.StoredDecomposition;
import dev.graunt.refresh.state.StoredGrid;
import dev.graunt.refresh.state.StoredScale;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;

/** What the gate has found, as public records. */
public final class RefreshRecords {
    private RefreshRecords() {}

    public static Refresh refresh(Assessment assessment, Instant now) {
        Plan plan = assessment.plan();
        Refresh.Builder refresh = Refresh.newBuilder()
                .setLineage(lineage(plan.lineage()))
                .setStatus(RefreshStatus.valueOf(assessment.status().name()))
                .setReasons(assessment.reasons())
                .setChecks(checks(assessment.findings()))
                .setSettings(new TreeMap<>(plan.window().settings()))
                .setRelease(plan.release())
                .setFailures(assessment.failures())
                .setTaskTimes(assessment.results().stream()
                        .map(result -> new TaskTime(
                                result.job().kind().label(), result.job().subject(), result.seconds()))
                        .toList())
                .setStartedAt(Instant.ofEpochMilli(plan.startedAt()))
                .setUpdatedAt(now);
        if (assessment.verdict() instanceof Assessment.Checked checked) {
            refresh.setCandidate(table(checked.scale()))
                    .setValueMove(checked.checks().valueMove())
                    .setAttribution(checked.checks().attribution().parts().stream()
                            .map(part -> new MovePart(part.cause().label(), part.move()))
                            .toList())
                    .setShockYears(checked.checks().shockYears().years())
                    .setProposedOverlay(Optional.ofNullable(checked.checks().proposedOverlay())
                            .map(years -> years.size() == 1 ? Integer.toString(years.first()) : years.toString())
                            .orElse(null))
                    .setCounts(new WindowCounts(
                            Grids.of(plan.window().deaths()),
                            Grids.of(plan.window().exposure())));
        }
        return refresh.build();
    }

    public static Stability stability(Assessment assessment) {
        Stability stability = stability(assessment.plan().lineage(), assessment.findings());
        assessment.made(JobOutput.Study.class).forEach(study -> {
            stability.setRobustness(study.ratings().stream()
                    .map(rated -> new RobustnessResult(
                            rated.model(),
                            rated.test(),
                            rated.measure(),
                            rated.rating().label()))
                    .toList());
            Optional.ofNullable(study.decomposition())
                    .map(RefreshRecords::parts)
                    .ifPresent(stability::setDecomposition);
        });
        return stability;
    }

    /** A record that has checks alone. */
    public static Stability stability(StoredLineage lineage, List<Finding> findings) {
        return new Stability(lineage(lineage), checks(findings), List.of(), null);
    }

    public static Alert alert(SeriesAlert alert, Instant now) {
        return Alert.newBuilder()
                .setSeries(alert.series())
                .setKind(alert.kind())
                .setSubject(alert.subject())
                .setSeverity(Severity.valueOf(alert.severity().name()))
                .setState(AlertState.valueOf(alert.state().name()))
                .setMessage(alert.message())
                .setRefresh(alert.refresh())
                .setReference(alert.reference())
                .setRaisedAt(now)
                .build();
    }

    public static ReleaseOutcome outcome(InputOutcome outcome, Instant now) {
        return ReleaseOutcome.newBuilder()
                .setSeries(outcome.series())
                .setRelease(outcome.id())
                .setStatus(ReleaseStatus.valueOf(outcome.status().name()))
                .setRefresh(outcome.refresh())
                .setAdded(outcome.cells().added())
                .setRevised(outcome.cells().revised())
                .setOlder(outcome.cells().older())
                .setSame(outcome.cells().same())
                .setMessage(outcome.message())
                .setEndedAt(now)
                .build();
    }

    public static Decision decision(StoredDecision decision) {
        return new Decision(
                decision.series(),
                decision.refresh(),
                decision.approve() ? Ruling.APPROVE : Ruling.REJECT,
                decision.decidedBy(),
                decision.reason(),
                decision.id());
    }

    static RefreshLineage lineage(StoredLineage lineage) {
        return new RefreshLineage(
                lineage.series(),
                lineage.refresh(),
                lineage.firstYear(),
                lineage.lastYear(),
                lineage.dataHash(),
                lineage.settingsHash(),
                lineage.engineVersion(),
                lineage.peers(),
                lineage.ungroupedYears());
    }

    private static List<CheckResult> checks(List<Finding> findings) {
        return findings.stream()
                .map(finding -> new CheckResult(
                        finding.check(),
                        finding.subject(),
                        Double.isFinite(finding.measure()) ? Double.valueOf(finding.measure()) : null,
                        finding.threshold(),
                        CheckVerdict.valueOf(finding.verdict().name()),
                        finding.message()))
                .toList();
    }

    private static ScaleTable table(StoredScale scale) {
        StoredScale.Band band = scale.band();
        StoredScale.Range range = scale.range();
        StoredGrid trend = scale.trend();
        return new ScaleTable(
                scale.method(),
                Basis.Q.label(),
                Grids.of(scale.rates()),
                scale.jumpOffYear(),
                band == null
                        ? null
                        : new ScaleBand(Grids.of(band.low()), Grids.of(band.high()), band.level(), band.source()),
                scale.notes(),
                range == null
                        ? null
                        : new ScaleRange(
                                Grids.of(range.low()), Grids.of(range.high()), range.level(), range.testedYears()),
                trend == null ? null : Grids.of(trend));
    }

    private static ImprovementParts parts(StoredDecomposition parts) {
        return new ImprovementParts(
                parts.method(),
                parts.basis(),
                Grids.of(parts.total()),
                Grids.of(parts.age()),
                Grids.of(parts.period()),
                Grids.of(parts.cohort()),
                Grids.of(parts.residual()),
                parts.andersonDarling(),
                parts.skewness(),
                parts.excessKurtosis());
    }
}
