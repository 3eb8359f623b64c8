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
import dev.graunt.ScaleRange;
import dev.graunt.ScaleTable;
import dev.graunt.Severity;
import dev.graunt.TaskTime;
import dev.graunt.WindowCounts;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Small records whose numbers can be told from their refresh. */
public final class Samples {
    public static final Instant NOON = Instant.parse("2024-03-01T12:00:00Z");

    private Samples() {}

    /** Refresh n has the window 1980 to 2010 + n. */
    public static RefreshLineage lineage(String series, int refresh) {
        return new RefreshLineage(
                series, refresh, 1980, 2010 + refresh, "data" + refresh, "settings", "0.1.0", null, null);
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

    /**
     * A refresh whose window of 1980 to the last year has counts at ages 55-94. Their q falls by 2% a year to 2005 and is
     * level afterwards. Its scale has 2% for ever, and from the last year on a range from -1% to 5%.
     */
    public static Refresh counted(String series, int number, RefreshStatus status, int lastYear) {
        Refresh refresh = refresh(series, number, status);
        refresh.getLineage().setLastYear(lastYear);
        refresh.setCounts(new WindowCounts(
                grid(lastYear, year -> -1e6 * Math.log1p(-1e-3 * Math.pow(0.98, Math.min(year, 2005) - 1980))),
                grid(lastYear, year -> 1e6)));
        refresh.getCandidate().setRates(grid(lastYear + 1, year -> 0.02));
        refresh.getCandidate().setJumpOffYear(lastYear);
        refresh.getCandidate()
                .setRange(new ScaleRange(
                        grid(lastYear + 1, year -> year > lastYear ? -0.01 : 0.02),
                        grid(lastYear + 1, year -> year > lastYear ? 0.05 : 0.02),
                        0.9,
                        20));
        return refresh;
    }

    private static Grid grid(int lastYear, IntFunction<Double> byYear) {
        return new Grid(
                55,
                1980,
                Collections.nCopies(
                        40,
                        IntStream.rangeClosed(1980, lastYear).mapToObj(byYear).toList()));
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
