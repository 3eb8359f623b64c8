package dev.graunt.app.processing;

import dev.graunt.client.Causes;
import dev.graunt.client.Cluster;
import dev.graunt.embedded.broker.HangingTransactions;
import dev.graunt.monitoring.Health;
import dev.graunt.schemas.SchemaRegistry;
import io.micrometer.core.instrument.FunctionCounter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AdminClientConfig;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.RetriableException;
import org.apache.kafka.common.utils.Utils;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.Topology;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A running topology. It is started again when it fails or stalls, and its health says so meanwhile. */
public final class Processing implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Processing.class);
    private static final Duration BETWEEN_LOOKS = Duration.ofSeconds(2);
    private static final Duration LONGEST_BACKOFF = Duration.ofSeconds(30);
    private static final Duration TO_PROVE_SOUND = Duration.ofSeconds(20);
    private static final Duration TO_ANSWER = Duration.ofSeconds(10);
    private static final String STATE_COPY = "after-stall-";
    private static final Duration TO_STOP = Duration.ofSeconds(20);

    /**
     * What to run, and where.
     *
     * @param stallLimit how long the topology may stand still; longer than any sound transaction
     * @param embedded null on an outside cluster
     */
    public record Plan(
            Cluster cluster,
            Function<SchemaRegistry, Topology> topology,
            StreamsSettings settings,
            Path stateFolder,
            Duration stallLimit,
            @Nullable HangingTransactions embedded) {}

    private final Plan plan;
    private final MeterRegistry meters;
    private final WatchedRegistry registry;
    private final Admin admin;
    private final Leftovers leftovers;
    private final StallWatch watch;
    private final OffsetCheck offsets;
    private final Thread supervisor = new Thread(this::supervise, "graunt-supervisor");
    private final CountDownLatch stopping = new CountDownLatch(1);
    private final AtomicInteger restarts = new AtomicInteger();
    private volatile @Nullable Attempt attempt;
    private volatile Map<Stall, String> stalls = Map.of();
    private Path stateFolder;
    private @Nullable String lastFailure;
    private int failuresInARow;
    private Duration runningFor = Duration.ZERO;

    private Processing(Plan plan, MeterRegistry meters) {
        this.plan = plan;
        this.meters = meters;
        Cluster cluster = plan.cluster();
        String group = plan.settings().applicationId();
        registry = new WatchedRegistry(cluster.registry());
        Map<String, Object> config = cluster.clientConfig(Map.of());
        config.put(AdminClientConfig.REQUEST_TIMEOUT_MS_CONFIG, (int) TO_ANSWER.toMillis());
        config.put(AdminClientConfig.DEFAULT_API_TIMEOUT_MS_CONFIG, (int) TO_ANSWER.toMillis());
        admin = Admin.create(config);
        leftovers = new Leftovers(admin, group);
        watch = new StallWatch(cluster, admin, group, plan.stallLimit(), leftovers, plan.embedded());
        offsets = new OffsetCheck(cluster, admin, group);
        stateFolder = plan.stateFolder();
    }

    /**
     * Does not wait for the topology; {@link #health} says when it runs.
     *
     * @throws IllegalStateException if Kafka has lost the group's offsets
     */
    public static Processing start(Plan plan, MeterRegistry meters) throws InterruptedException {
        Processing processing = new Processing(plan, meters);
        try {
            processing.bindMeters();
            processing.dropCopiesOfState();
            processing.clearLastRun();
            Map<Stall, String> obstacles = processing.obstacles();
            if (obstacles.containsKey(Stall.OFFSETS)) {
                throw new IllegalStateException(obstacles.get(Stall.OFFSETS));
            } else if (obstacles.isEmpty()) {
                processing.launch();
            }
        } catch (RuntimeException | InterruptedException e) {
            processing.close();
            throw e;
        }
        processing.supervisor.setDaemon(true);
        processing.supervisor.start();
        return processing;
    }

    public Health health() {
        Attempt current = attempt;
        for (Map.Entry<Stall, String> first : stalls.entrySet()) {
            return new Health(false, first.getKey() == Stall.FAILURE ? "FAILED" : "STALLED", first.getValue());
        }
        KafkaStreams.State state =
                current == null ? KafkaStreams.State.CREATED : current.streams().state();
        boolean up = state == KafkaStreams.State.RUNNING;
        return new Health(up, state.name(), up ? "" : "The topology is starting, sharing out its work or stopping.");
    }

    /** How often the topology has been started again. */
    public int restarts() {
        return restarts.get();
    }

    /** Those that an earlier process made after a stall. This one starts from the original again. */
    private void dropCopiesOfState() {
        File[] copies = stateFolder.toFile().listFiles((folder, name) -> name.startsWith(STATE_COPY));
        for (File copy : Objects.requireNonNullElse(copies, new File[0])) {
            try {
                Utils.delete(copy);
            } catch (IOException e) {
                LOG.warn("{} was not cleared away", copy, e);
            }
        }
    }

    private void clearLastRun() throws InterruptedException {
        HangingTransactions embedded = plan.embedded();
        // A missing marker must be written before the same producer goes on, or its next marker would stand in for it.
        while (embedded != null && stopping.getCount() > 0) {
            try {
                leftovers.clearLastRun(embedded);
                break;
            } catch (ExecutionException e) {
                LOG.warn("Clearing the last run failed, and is tried again: {}", Causes.describe(e));
                pause(BETWEEN_LOOKS);
            }
        }
    }

    /** What forbids a launch, if anything: lost offsets, or Kafka's silence about them. */
    private Map<Stall, String> obstacles() throws InterruptedException {
        try {
            return offsets.objectionToStart()
                    .map(objection -> Map.of(Stall.OFFSETS, objection))
                    .orElse(Map.of());
        } catch (ExecutionException | KafkaException e) {
            boolean passing = (e instanceof ExecutionException ? e.getCause() : e) instanceof RetriableException;
            return Map.of(
                    passing ? Stall.KAFKA : Stall.OFFSETS,
                    "The group's offsets could not be checked: " + Causes.describe(e) + ".");
        }
    }

    /** Meanwhile the instance is outside the group, as it must be for somebody to restore the offsets. */
    private void launchOnceSafe() throws InterruptedException {
        Map<Stall, String> obstacles = obstacles();
        while (!obstacles.isEmpty()) {
            publish(obstacles);
            if (!pause(BETWEEN_LOOKS)) {
                return;
            }
            obstacles = obstacles();
        }
        launch();
    }

    private void launch() {
        attempt = new Attempt(
                plan.topology().apply(registry),
                plan.settings().withState(stateFolder),
                new GuardedClients(offsets),
                meters);
    }

    private void supervise() {
        try {
            long last = System.nanoTime();
            while (pause(BETWEEN_LOOKS)) {
                long now = System.nanoTime();
                // A pause of the whole process is no stall, so a look counts for little more than it should take.
                Duration elapsed = Duration.ofNanos(Math.min(now - last, 2 * BETWEEN_LOOKS.toNanos()));
                last = now;
                try {
                    look(elapsed);
                } catch (RuntimeException e) {
                    if (stopping.getCount() > 0) {
                        LOG.error("The topology could not be watched or started", e);
                        publish(Map.of(Stall.FAILURE, "The topology cannot run: " + Causes.describe(e) + "."));
                    }
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void look(Duration elapsed) throws InterruptedException {
        Attempt current = attempt;
        if (current == null) {
            launchOnceSafe();
            return;
        }
        Map<Stall, String> found = new EnumMap<>(Stall.class);
        found.putAll(watch.look(current, elapsed));
        registry.trouble().ifPresent(trouble -> found.put(Stall.REGISTRY, trouble));
        boolean blockedOutside = found.containsKey(Stall.KAFKA) || found.containsKey(Stall.REGISTRY);
        if (blockedOutside) {
            found.keySet().removeIf(Stall::isCuredByRestart);
            watch.excuse();
        }
        String failure = current.failure();
        boolean dead = failure != null || current.streams().state().hasStartedOrFinishedShuttingDown();
        runningFor = current.streams().state() == KafkaStreams.State.RUNNING ? runningFor.plus(elapsed) : Duration.ZERO;
        if (failure != null) {
            lastFailure = failure;
        } else if (runningFor.compareTo(TO_PROVE_SOUND) > 0) {
            failuresInARow = 0;
        }
        // A topology that fails again and again runs for a moment each time, and must not look healthy then.
        if (lastFailure != null && (dead || failuresInARow > 1)) {
            found.put(Stall.FAILURE, "The topology failed: " + lastFailure + ".");
        }
        publish(found);
        if (!blockedOutside && (dead || found.keySet().stream().anyMatch(Stall::isCuredByRestart))) {
            failuresInARow += failure == null ? 0 : 1;
            restart(current);
        }
    }

    private void restart(Attempt old) throws InterruptedException {
        int count = restarts.incrementAndGet();
        LOG.warn("Starting the topology again");
        if (!old.close()) {
            // The thread that would not end still holds its state folder. The state is rebuilt from Kafka.
            stateFolder = plan.stateFolder().resolve(STATE_COPY + count);
        }
        long backoff =
                Math.min(LONGEST_BACKOFF.toSeconds(), failuresInARow < 2 ? 0 : 1L << Math.min(failuresInARow, 5));
        if (pause(Duration.ofSeconds(backoff))) {
            watch.excuse();
            runningFor = Duration.ZERO;
            clearLastRun();
            launchOnceSafe();
        }
    }

    private void publish(Map<Stall, String> found) {
        if (stopping.getCount() == 0) {
            return;
        }
        found.forEach((stall, reason) -> {
            if (!stalls.containsKey(stall)) {
                LOG.warn("Stalled ({}): {}", stall.label(), reason);
            }
        });
        if (found.isEmpty() && !stalls.isEmpty()) {
            LOG.info("No longer stalled");
        }
        stalls = found;
    }

    /** False when it is time to stop. */
    private boolean pause(Duration time) throws InterruptedException {
        return !stopping.await(time.toMillis(), TimeUnit.MILLISECONDS);
    }

    private void bindMeters() {
        for (Stall stall : Stall.values()) {
            Gauge.builder("graunt.stalled", () -> stalls.containsKey(stall) ? 1 : 0)
                    .tag("cause", stall.label())
                    .description("1 while this cause keeps the topology from making progress.")
                    .register(meters);
        }
        Gauge.builder("graunt.topology.lag", watch::lag)
                .description("Offsets that this instance has yet to commit, transaction markers among them.")
                .register(meters);
        FunctionCounter.builder("graunt.topology.restarts", this, Processing::restarts)
                .description("Times that the topology was started again after a failure or a stall.")
                .register(meters);
        FunctionCounter.builder("graunt.transactions.aborted", leftovers, Leftovers::aborted)
                .description("Open transactions of dead instances that this one aborted.")
                .register(meters);
        FunctionCounter.builder("graunt.transactions.repaired", leftovers, Leftovers::repaired)
                .description("Missing transaction markers written to the embedded broker.")
                .register(meters);
    }

    @Override
    public void close() {
        stopping.countDown();
        admin.close(Duration.ZERO);
        try {
            supervisor.join(TO_STOP.toMillis());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        Attempt current = attempt;
        if (current != null && !current.close()) {
            LOG.warn("A thread of the topology did not end; what it had not committed is done again at the next start");
        }
        if (!supervisor.isAlive()) {
            watch.close();
        }
    }
}
