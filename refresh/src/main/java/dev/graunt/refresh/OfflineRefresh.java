package dev.graunt.refresh;

import dev.graunt.engine.check.Finding;
import dev.graunt.engine.data.MortalityData;
import dev.graunt.engine.data.YearRange;
import dev.graunt.engine.setting.Calibration;
import dev.graunt.refresh.gate.Assessment;
import dev.graunt.refresh.gate.CatchUp;
import dev.graunt.refresh.gate.Gate;
import dev.graunt.refresh.gate.GateOutputs;
import dev.graunt.refresh.output.Outputs;
import dev.graunt.refresh.output.SeriesAlert;
import dev.graunt.refresh.plan.Job;
import dev.graunt.refresh.plan.JobResult;
import dev.graunt.refresh.plan.Payload;
import dev.graunt.refresh.plan.Plan;
import dev.graunt.refresh.plan.StoredDecision;
import dev.graunt.refresh.plan.Tasks;
import dev.graunt.refresh.state.Store;
import dev.graunt.refresh.state.StoredCalibration;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The service's own tasks and gate, on the caller's windows. It remembers each series from one refresh
 * to the next, as the service does. Not thread-safe.
 */
public final class OfflineRefresh {
    /**
     * What came of one refresh.
     *
     * @param catchUp on a male series, what the catch-up check found once both sexes have had a refresh
     */
    public record Ended(Assessment refresh, Instant at, List<Finding> catchUp, List<SeriesAlert> alerts) {}

    private final Tasks tasks;
    private final Outputs outputs;
    private final Gate gate;
    private final CatchUp catchUp;
    private final Map<String, Plan> latest = new HashMap<>();
    private final List<SeriesAlert> alerts = new ArrayList<>();
    private final Listener heard = new Listener();

    public OfflineRefresh(InstantSource clock) {
        Instant start = clock.instant();
        tasks = new Tasks(
                payload -> payload,
                () -> Duration.between(start, clock.instant()).toNanos());
        outputs = Outputs.alertsOnly(clock, alerts::add);
        gate = new Gate(Store.inMemory(), outputs, heard);
        catchUp = new CatchUp(Store.inMemory(), outputs);
    }

    /**
     * The window as it stood a year earlier, to refresh first where the checks should have something to compare with.
     *
     * @param series all the cells, which may reach further back than the window
     */
    public static Calibration yearBefore(MortalityData series, Calibration window) {
        YearRange years = window.window().years();
        Calibration cut = Calibration.of(
                series,
                new YearRange(Math.max(series.years().first(), years.first() - 1), years.last() - 1),
                window.settings());
        return window.earlier(cut.window(), cut.settings());
    }

    /** Runs the series' next refresh. The series is an id such as {@code denmark.male}. */
    public Ended run(String series, Calibration window) {
        Plan before = latest.get(series);
        Plan plan = Plan.of(
                series,
                before == null ? 1 : before.refresh() + 1,
                StoredCalibration.of(series, window),
                before == null ? null : before.window(),
                null,
                outputs.now().toEpochMilli());
        latest.put(series, plan);
        List<JobResult> results = Tasks.of(plan).parallelStream()
                .map(task -> tasks.work(task).runHere())
                .collect(Collectors.toCollection(ArrayList::new));
        for (Job model : Tasks.joins(Tasks.jobs(window.settings()))) {
            results.add(tasks.join(plan, model, results).runHere());
        }
        alerts.clear();
        heard.side = null;
        gate.judge(plan, results).runHere().run();
        List<Finding> acrossSexes = Optional.ofNullable(heard.side)
                .flatMap(catchUp::take)
                .filter(joined -> joined.lineage().series().equals(series))
                .map(CatchUp.Joined::findings)
                .orElse(List.of());
        return new Ended(Objects.requireNonNull(heard.refresh), outputs.now(), acrossSexes, List.copyOf(alerts));
    }

    /** All that a refresh publishes is in its assessment, and here nobody decides on a hold. */
    private static final class Listener implements GateOutputs {
        private @Nullable Assessment refresh;
        private CatchUp.@Nullable Side side;

        @Override
        public void refreshEnded(Assessment ended) {
            refresh = ended;
        }

        @Override
        public void outlooks(String population, CatchUp.Side latest) {
            side = latest;
        }

        @Override
        public Payload recordOf(Assessment held) {
            return Payload.encoded(new byte[0]);
        }

        @Override
        public void scalePassed(Assessment passed) {}

        @Override
        public void holdSuperseded(String series, Payload held) {}

        @Override
        public void holdDecided(Payload held, StoredDecision decision) {}

        @Override
        public void scaleApproved(Payload held, StoredDecision approval) {}

        @Override
        public void model(String series, String model, @Nullable Payload parameters, @Nullable Payload forecast) {}

        @Override
        public void stability(Assessment ended) {}
    }
}
