package dev.graunt.monitoring;

import dev.graunt.Alert;
import dev.graunt.AlertState;
import dev.graunt.Grid;
import dev.graunt.ModelParameters;
import dev.graunt.Refresh;
import dev.graunt.RefreshLineage;
import dev.graunt.RefreshStatus;
import dev.graunt.ReleaseOutcome;
import dev.graunt.ReleaseStatus;
import dev.graunt.ScaleTable;
import dev.graunt.Severity;
import dev.graunt.TaskTime;
import java.time.Instant;
import java.util.List;

/** Small records whose numbers can be told from their refresh. */
public final class Samples {
    public static final Instant NOON = Instant.parse("2024-03-01T12:00:00Z");

    private Samples() {}

    /** Refresh n has the window 1980 to 2010 + n. */
    public static RefreshLineage lineage(String series, int refresh) {
        return new RefreshLineage(series, refresh, 1980, 2010 + refresh, "data" + refresh, "settings", "0.1.0", null);
    }

    /** Ages 64 and 65 by two years; at 65 in the jump-off year the rate is the refresh's number in hundredths. */
    public static Refresh refresh(String series, int number, RefreshStatus status) {
        Grid rates = new Grid(64, 2010 + number, List.of(List.of(0.001, 0.002), List.of(number / 100.0, 0.004)));
        return Refresh.newBuilder()
                .setLineage(lineage(series, number))
                .setStatus(status)
                .setReasons(status == RefreshStatus.HELD ? List.of("A shock.") : List.of())
                .setShockYears(status == RefreshStatus.HELD ? List.of(2010 + number) : List.of())
                .setCandidate(
                        status == RefreshStatus.FAILED
                                ? null
                                : new ScaleTable("mp-2020", "q", rates, 2010 + number, null, List.of(), null, null))
                .setTaskTimes(List.of(new TaskTime("model", "m7", 0.25), new TaskTime("scale", "mp-2020", 0.5)))
                .setStartedAt(NOON)
                .setUpdatedAt(NOON.plusSeconds(2))
                .build();
    }

    public static Alert alert(String series, String kind, AlertState state, Instant at) {
        return new Alert(series, kind, "", Severity.CRITICAL, state, "About " + kind + ".", null, null, at);
    }

    public static ReleaseOutcome outcome(String series, String release, ReleaseStatus status) {
        return new ReleaseOutcome(series, release, status, null, 7, 2, 0, 0, "It is " + status + ".", NOON);
    }

    /** The outcome of a release that has started a refresh. */
    public static ReleaseOutcome started(String series, int refresh, Instant at) {
        return new ReleaseOutcome(series, "r" + refresh, ReleaseStatus.REFRESH, refresh, 7, 2, 0, 0, "Started.", at);
    }

    public static ModelParameters parameters(String series, String model) {
        return ModelParameters.newBuilder()
                .setLineage(lineage(series, 1))
                .setModel(model)
                .setFormula("a(x)")
                .setLikelihood("poisson-log")
                .setLink("log")
                .setFirstAge(64)
                .setLastAge(64)
                .setTerms(List.of())
                .setConverged(true)
                .setStopReason("converged")
                .setIterations(3)
                .setDeviance(12.5)
                .setLogLikelihood(-40)
                .setEffectiveParameters(1)
                .setObservations(1)
                .setDispersion(Double.NaN)
                .setAic(-41)
                .setBic(-40)
                .setResiduals(new Grid(64, 2010, List.of(List.of(0.5, Double.NaN))))
                .build();
    }
}
