package dev.graunt.monitoring.metrics;

import dev.graunt.Refresh;
import dev.graunt.RefreshStatus;
import dev.graunt.ReleaseOutcome;
import dev.graunt.ReleaseStatus;
import dev.graunt.Severity;
import dev.graunt.TaskTime;
import dev.graunt.monitoring.view.Json;
import dev.graunt.monitoring.view.Totals;
import dev.graunt.monitoring.view.Views;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.FunctionCounter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.Meter;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import io.micrometer.core.instrument.binder.jvm.JvmMemoryMetrics;
import io.micrometer.core.instrument.binder.system.UptimeMetrics;
import io.micrometer.core.instrument.config.MeterFilter;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.Year;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.LongStream;
import org.apache.avro.specific.SpecificRecord;
import org.jspecify.annotations.Nullable;

/**
 * The meters. Those made from the topics count all of history, so they are the same on every instance and carry on
 * across a restart. They are withheld until the history is read, or reading it would look like a burst of events.
 */
public final class Metrics implements AutoCloseable {
    private static final int MAX_LABEL_VALUES = 64;
    private static final Pattern UNCONVENTIONAL = Pattern.compile("\\.(ns|ms)(\\.|$)|\\.(count|sum|bucket)$");
    private static final Set<RefreshStatus> ENDINGS =
            EnumSet.of(RefreshStatus.PUBLISHED, RefreshStatus.HELD, RefreshStatus.FAILED);

    private final PrometheusMeterRegistry process = new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
    private final PrometheusMeterRegistry history = new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
    private final Views views;
    private final Clock clock;
    private final Timer releaseToScale;

    public Metrics(Views views, Clock clock) {
        this.views = views;
        this.clock = clock;
        process.config().meterFilter(MeterFilter.deny(Metrics::breaksConventions));
        new JvmMemoryMetrics().bindTo(process);
        new UptimeMetrics().bindTo(process);
        history.config()
                .meterFilter(
                        MeterFilter.maximumAllowableTags("graunt.fit", "model", MAX_LABEL_VALUES, MeterFilter.deny()))
                .meterFilter(
                        MeterFilter.maximumAllowableTags("graunt.task", "kind", MAX_LABEL_VALUES, MeterFilter.deny()));
        releaseToScale = Timer.builder("graunt.release.to.scale")
                .description("From a release taking effect to its scale being published or held.")
                .serviceLevelObjectives(milliseconds(500, 1000, 2000, 5000, 10_000, 30_000, 60_000, 300_000, 900_000))
                .register(history);
        // A counter that first appears at 1 shows no increase, so each starts at 0.
        EnumSet.complementOf(EnumSet.of(RefreshStatus.UNKNOWN)).forEach(this::refreshes);
        EnumSet.complementOf(EnumSet.of(ReleaseStatus.UNKNOWN)).forEach(this::releases);
        List.of("added", "revised", "older", "same").forEach(this::cells);
        registerTotals();
        views.listen(this::count);
    }

    /** A few of Kafka's meters have no help text, a unit other than seconds, or a suffix that Prometheus reserves. */
    private static boolean breaksConventions(Meter.Id id) {
        return id.getName().startsWith("kafka.")
                && (Objects.requireNonNullElse(id.getDescription(), "").isBlank()
                        || UNCONVENTIONAL.matcher(id.getName()).find());
    }

    /** For the meters of this process. */
    public MeterRegistry registry() {
        return process;
    }

    /** Prometheus text. */
    public String scrape(boolean historyIsRead) {
        return (historyIsRead ? history.scrape() : "") + process.scrape();
    }

    private void registerTotals() {
        for (String topic : Views.followed(views.topics())) {
            FunctionCounter.builder("graunt.records", views, read -> (double) read.records(topic))
                    .description("Committed records on a topic.")
                    .tag("topic", topic.substring(views.topics().prefix().length()))
                    .register(history);
        }
        total("graunt.dead.letters", "Input records that could not be used.", Totals::deadLetters);
        total("graunt.unreadable.records", "Output records that monitoring could not decode.", Totals::unreadable);
        gauge("graunt.series", "Series with a refresh.", Totals::series);
        gauge("graunt.held.scales", "Series whose latest refresh awaits a decision.", Totals::held);
        gauge("graunt.failed.series", "Series whose latest refresh made no scale.", Totals::failed);
        gauge(
                "graunt.held.age.seconds",
                "The longest current wait for a decision.",
                totals -> secondsSince(totals.heldSince()));
        gauge(
                "graunt.running.age.seconds",
                "Time since the oldest refresh that has yet to end was started.",
                totals -> secondsSince(totals.runningSince()));
        gauge(
                "graunt.data.age.seconds",
                "Time since the stalest series had new or revised cells.",
                totals -> secondsSince(totals.stalestDataAt()));
        gauge(
                "graunt.data.idle.seconds",
                "Time since any series had new or revised cells.",
                totals -> secondsSince(totals.freshestDataAt()));
        gauge(
                "graunt.data.lag.years",
                "This year less the earliest last year of any series.",
                totals -> totals.oldestLastYear() == null ? 0 : Year.now(clock).getValue() - totals.oldestLastYear());
        for (Severity severity : EnumSet.complementOf(EnumSet.of(Severity.UNKNOWN))) {
            String label = Json.label(severity);
            gauge(
                    "graunt.open.alerts",
                    "Conditions that are raised and not cleared.",
                    totals -> totals.openAlerts().getOrDefault(label, 0L).doubleValue(),
                    "severity",
                    label);
        }
    }

    private void count(SpecificRecord record) {
        if (record instanceof ReleaseOutcome outcome) {
            releases(outcome.getStatus()).increment();
            cells("added").increment(Math.max(0, outcome.getAdded()));
            cells("revised").increment(Math.max(0, outcome.getRevised()));
            cells("older").increment(Math.max(0, outcome.getOlder()));
            cells("same").increment(Math.max(0, outcome.getSame()));
        } else if (record instanceof Refresh refresh) {
            refreshes(refresh.getStatus()).increment();
            // A later change of status repeats the times.
            if (ENDINGS.contains(refresh.getStatus())) {
                refresh.getTaskTimes().forEach(this::time);
                if (refresh.getCandidate() != null) {
                    releaseToScale.record(Duration.between(refresh.getStartedAt(), refresh.getUpdatedAt()));
                }
            }
        }
    }

    private void time(TaskTime task) {
        Timer.Builder timer = task.getKind().equals("model")
                ? Timer.builder("graunt.fit")
                        .description("Fitting and forecasting one model.")
                        .tag("model", task.getSubject())
                : Timer.builder("graunt.task")
                        .description("The other tasks of a refresh.")
                        .tag("kind", task.getKind());
        timer.serviceLevelObjectives(milliseconds(10, 30, 100, 300, 1000, 3000, 10_000, 30_000))
                .register(history)
                .record(Duration.ofNanos((long) (task.getSeconds() * 1e9)));
    }

    private Counter refreshes(RefreshStatus status) {
        return counter("graunt.refreshes", "Refreshes that have reached a status.", Json.label(status));
    }

    private Counter releases(ReleaseStatus status) {
        return counter("graunt.releases", "Releases and changes of settings, for each series.", Json.label(status));
    }

    private Counter cells(String outcome) {
        return counter("graunt.cells", "Cells that releases have brought.", outcome);
    }

    private Counter counter(String name, String help, String outcome) {
        return Counter.builder(name).description(help).tag("outcome", outcome).register(history);
    }

    private void total(String name, String help, ToDoubleFunction<Totals> value) {
        FunctionCounter.builder(name, views, read -> value.applyAsDouble(read.totals()))
                .description(help)
                .register(history);
    }

    private void gauge(String name, String help, ToDoubleFunction<Totals> value, String... tags) {
        Gauge.builder(name, () -> value.applyAsDouble(views.totals()))
                .description(help)
                .tags(tags)
                .register(history);
    }

    private double secondsSince(@Nullable Instant then) {
        return then == null
                ? 0
                : Math.max(0, Duration.between(then, clock.instant()).toMillis() / 1e3);
    }

    private static Duration[] milliseconds(long... bounds) {
        return LongStream.of(bounds).mapToObj(Duration::ofMillis).toArray(Duration[]::new);
    }

    @Override
    public void close() {
        process.close();
        history.close();
    }
}
