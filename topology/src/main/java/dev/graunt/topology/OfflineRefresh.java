package dev.graunt.topology;

import dev.graunt.Alert;
import dev.graunt.ModelForecast;
import dev.graunt.ModelParameters;
import dev.graunt.Refresh;
import dev.graunt.Stability;
import dev.graunt.engine.data.MortalityData;
import dev.graunt.engine.data.YearRange;
import dev.graunt.engine.setting.Calibration;
import dev.graunt.schemas.InMemoryRegistry;
import dev.graunt.schemas.Topics;
import dev.graunt.topology.gate.CatchUp;
import dev.graunt.topology.gate.Gate;
import dev.graunt.topology.wire.Envelope;
import dev.graunt.topology.wire.Outbox;
import dev.graunt.topology.wire.Serdes;
import dev.graunt.topology.wire.Store;
import dev.graunt.topology.wire.StoredCalibration;
import dev.graunt.topology.work.Job;
import dev.graunt.topology.work.Plan;
import dev.graunt.topology.work.Result;
import dev.graunt.topology.work.Tasks;
import dev.graunt.topology.work.WorkLimits;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.apache.avro.specific.SpecificRecord;

/**
 * The service's own tasks and gate, on the caller's windows and without Kafka. It remembers each series from one refresh
 * to the next, as the service does. Not thread-safe.
 */
public final class OfflineRefresh {
    /**
     * What one refresh wrote.
     *
     * @param stability the refresh's own record, then that of the catch-up check once both sexes have had a refresh
     */
    public record Records(
            Refresh refresh,
            List<ModelParameters> parameters,
            List<ModelForecast> forecasts,
            List<Stability> stability,
            List<Alert> alerts) {}

    private final Serdes serdes = new Serdes(Topics.DEFAULT, new InMemoryRegistry());
    private final List<Envelope> written = new ArrayList<>();
    private final Outbox outbox =
            new Outbox(serdes, System::currentTimeMillis, (key, envelope) -> written.add(envelope));
    private final Gate gate = new Gate(Store.inMemory(), outbox);
    private final CatchUp catchUp = new CatchUp(Store.inMemory(), outbox);
    private final Map<String, Plan> latest = new HashMap<>();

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
    public Records run(String series, Calibration window) {
        Plan before = latest.get(series);
        Plan plan = Plan.of(
                series,
                before == null ? 1 : before.refresh() + 1,
                StoredCalibration.of(series, window),
                before == null ? null : before.window(),
                null,
                outbox.now().toEpochMilli());
        latest.put(series, plan);
        List<Result> results = Tasks.of(plan).parallelStream()
                .map(task -> WorkLimits.NONE.run(Tasks.work(task, serdes)))
                .collect(Collectors.toCollection(ArrayList::new));
        for (Job model : Tasks.joins(Tasks.jobs(window.settings()))) {
            results.add(WorkLimits.NONE.run(Tasks.join(plan, model, results, serdes)));
        }
        written.clear();
        WorkLimits.NONE.run(gate.judge(plan, results)).run();
        List.copyOf(written).stream()
                .filter(envelope -> !envelope.isPublic())
                .forEach(envelope -> catchUp.take(envelope.open(CatchUp.Side.class)));
        List<Refresh> refreshes = written(Refresh.class);
        return new Records(
                refreshes.get(refreshes.size() - 1),
                written(ModelParameters.class),
                written(ModelForecast.class),
                written(Stability.class),
                written(Alert.class));
    }

    private <T extends SpecificRecord> List<T> written(Class<T> type) {
        return written.stream()
                .filter(envelope -> serdes.topic(type).equals(envelope.topic()) && envelope.bytes() != null)
                .map(envelope -> serdes.decode(Objects.requireNonNull(envelope.bytes()), type))
                .toList();
    }
}
