package dev.graunt.app.service;

import dev.graunt.app.log.ServiceLog;
import dev.graunt.app.processing.Processing;
import dev.graunt.app.processing.StreamsSettings;
import dev.graunt.client.Causes;
import dev.graunt.client.Cluster;
import dev.graunt.client.CommandFailure;
import dev.graunt.embedded.broker.EmbeddedBroker;
import dev.graunt.embedded.broker.Loopback;
import dev.graunt.embedded.registry.EmbeddedRegistry;
import dev.graunt.monitoring.AccessToken;
import dev.graunt.monitoring.Health;
import dev.graunt.monitoring.Monitor;
import dev.graunt.monitoring.MonitorConfig;
import dev.graunt.schemas.RegistryException;
import dev.graunt.schemas.Topic;
import dev.graunt.topology.GrauntTopology;
import dev.graunt.topology.LaggingRegistry;
import dev.graunt.topology.wire.RecordLimits;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;
import java.util.concurrent.ExecutionException;
import java.util.function.Consumer;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.DescribeClusterOptions;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.config.ConfigException;
import org.apache.kafka.common.config.TopicConfig;
import org.apache.kafka.common.errors.TimeoutException;
import org.apache.kafka.streams.StreamsConfig;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One instance of the service: the topology and monitoring, on an embedded broker and registry or on the user's. */
final class Service implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Service.class);
    private static final Duration PAUSE = Duration.ofMillis(100);
    private static final Duration KAFKA_TRY = Duration.ofSeconds(5);
    private static final int KAFKA_TRIES = 6;
    private static final int FAILED_STARTS = 3;
    private static final Duration BEYOND_TRANSACTION = Duration.ofSeconds(30);

    /** What an instance runs. */
    enum Role {
        SERVE,
        DEMO,
        MONITOR
    }

    private final ServiceOptions options;
    private final Role role;
    private final Consumer<String> notices;
    private final StopSignal stop;
    private final Cluster cluster;
    private final boolean embeds;
    private final MonitorConfig monitoring;
    private final Deque<Runnable> closers = new ArrayDeque<>();
    private final DataFolder folder;
    private @Nullable EmbeddedBroker broker;
    private @Nullable Monitor monitor;
    private volatile @Nullable Processing processing;
    private volatile String startingReason = "The service is starting.";

    /** Checks the options, the folder and the ports, which is all that can be wrong at once. */
    private Service(ServiceOptions options, Role role, Consumer<String> notices, StopSignal stop) {
        this.options = options;
        this.role = role;
        this.notices = notices;
        this.stop = stop;
        options.check();
        cluster = options.cluster.cluster();
        StreamsSettings.check(cluster.kafkaProperties());
        embeds = role != Role.MONITOR && !options.cluster.namesKafka();
        if (embeds) {
            options.checkEmbedded();
        }
        monitoring = MonitorConfig.of(
                        cluster.clientConfig(Map.of()), cluster.topics(), new LaggingRegistry(cluster.registry()))
                .withAddress(options.bind, options.port)
                .withToken(options.token())
                .withWebhook(options.webhook());
        Path data = options.data == null && embeds && role == Role.SERVE ? Path.of("graunt-data") : options.data;
        folder = data == null ? DataFolder.temporary() : DataFolder.open(data);
        closers.push(folder::close);
    }

    /**
     * Returns once the topology runs and monitoring has read the history.
     *
     * @param notices takes warnings and what is being waited for, a sentence at a time
     * @throws InterruptedException when a stop is asked for first
     */
    static Service start(ServiceOptions options, Role role, Consumer<String> notices, StopSignal stop)
            throws InterruptedException {
        Service service = new Service(options, role, notices, stop);
        boolean started = false;
        try {
            service.open();
            started = true;
            return service;
        } catch (ConfigException e) {
            throw new IllegalArgumentException("a Kafka property is wrong: " + Causes.describe(e), e);
        } catch (ExecutionException | KafkaException e) {
            throw new CommandFailure(
                    "Kafka at " + service.cluster.bootstrapServers() + " cannot be used: " + Causes.describe(e) + ".",
                    e);
        } catch (UncheckedIOException | IllegalStateException e) {
            String reason = String.valueOf(e.getMessage());
            throw new CommandFailure("The service did not start: " + reason + (reason.endsWith(".") ? "" : "."), e);
        } finally {
            if (!started) {
                service.close();
            }
        }
    }

    private void open() throws ExecutionException, InterruptedException {
        Ports.requireFree(options.bind, options.port, "--port");
        if (embeds) {
            Ports.requireFree(Loopback.ADDRESS, options.cluster.kafkaPort(), "--kafka-port");
            Ports.requireFree(Loopback.ADDRESS, options.cluster.registryPort(), "--registry-port");
        }
        closers.push(ServiceLog.open(folder.log(), options.logToConsole)::close);
        LOG.info("Starting on {}", cluster);
        EmbeddedRegistry registry = embeds ? embed() : null;
        Admin admin = Admin.create(cluster.clientConfig(Map.of()));
        try {
            awaitKafka(admin);
            if (role == Role.MONITOR) {
                startMonitor(monitoring);
            } else {
                startTopology(new TopicSetup(admin, cluster, this::warn), registry);
            }
        } finally {
            admin.close(Duration.ZERO);
        }
        awaitReady();
        LOG.info("Ready at {}", address());
    }

    /** The registry's port opens first: its 503 tells the other commands that a service is on its way. */
    private EmbeddedRegistry embed() throws InterruptedException {
        EmbeddedRegistry registry = EmbeddedRegistry.listen(options.cluster.registryPort());
        try {
            stop.check();
            broker = EmbeddedBroker.start(folder.kafka(), options.cluster.kafkaPort(), options.brokerSettings);
            closers.push(broker::close);
        } catch (RuntimeException e) {
            LOG.error("The embedded broker did not start", e);
            throw new CommandFailure("The embedded broker did not start: " + Causes.describe(e) + "." + seeLog(), e);
        } finally {
            closers.push(registry::close);
        }
        return registry;
    }

    private void awaitKafka(Admin admin) throws ExecutionException, InterruptedException {
        for (int tries = 1; ; tries++) {
            stop.check();
            try {
                admin.describeCluster(new DescribeClusterOptions().timeoutMs((int) KAFKA_TRY.toMillis()))
                        .clusterId()
                        .get();
                return;
            } catch (ExecutionException e) {
                if (!(e.getCause() instanceof TimeoutException)) {
                    throw e;
                } else if (tries == KAFKA_TRIES) {
                    throw new CommandFailure(
                            "Kafka at " + cluster.bootstrapServers()
                                    + " does not answer; check the address and, for TLS or SASL, the client properties.",
                            e);
                } else if (tries == 1) {
                    notices.accept("Waiting for Kafka at " + cluster.bootstrapServers() + ".");
                }
            }
        }
    }

    private void startTopology(TopicSetup setup, @Nullable EmbeddedRegistry registry)
            throws ExecutionException, InterruptedException {
        TopicSetup.Layout layout = setup.ensure(options.partitions, options.replication);
        if (registry != null) {
            setup.ensureSchemaLog();
            registry.load(cluster.bootstrapServers(), cluster.topics().schemas());
        }
        StreamsSettings settings = streamsSettings(layout, setup.forNewTopics(layout.replication()));
        Duration stallLimit = options.stallSeconds == null
                ? settings.transactionTimeout().plus(BEYOND_TRANSACTION)
                : Duration.ofSeconds(options.stallSeconds);
        if (stallLimit.compareTo(settings.transactionTimeout()) < 0) {
            warn("--stall-seconds is below the transaction time-out of "
                    + settings.transactionTimeout().toSeconds()
                    + " seconds, so a long but sound task may be broken off again and again.");
        }
        setup.ensureInternal(settings.applicationId(), layout.replication());
        RecordLimits limits = setup.limits(settings, layout.replication());
        settings.keepBatchesWithin(limits.smallest());
        Monitor started = startMonitor(monitoring.withHealth(this::health).withOverdueAfter(stallLimit));
        registerSchemas();
        Processing running = Processing.start(
                new Processing.Plan(
                        cluster,
                        schemas -> GrauntTopology.build(cluster.topics(), schemas, limits),
                        settings,
                        folder.state(layout.id()),
                        stallLimit,
                        broker == null ? null : broker.hangingTransactions()),
                started.meters());
        processing = running;
        closers.push(running::close);
    }

    private Monitor startMonitor(MonitorConfig config) {
        Monitor started =
                Monitor.start(config.token() == null ? config.withToken(AccessToken.inFolder(folder.root())) : config);
        monitor = started;
        closers.push(started::close);
        return started;
    }

    private StreamsSettings streamsSettings(TopicSetup.Layout layout, TopicSettings topics) {
        int cores = Runtime.getRuntime().availableProcessors();
        Properties defaults = GrauntTopology.properties(cluster.topics());
        defaults.put(
                StreamsConfig.NUM_STREAM_THREADS_CONFIG,
                Objects.requireNonNullElse(options.threads, Math.min(cores, layout.partitions())));
        defaults.put(StreamsConfig.REPLICATION_FACTOR_CONFIG, (int) layout.replication());
        defaults.putAll(topics.forStreams());
        // Kafka Streams lifts the broker's limit on the age of a repartition topic's records, but not that on its size.
        defaults.put(StreamsConfig.topicPrefix(TopicConfig.RETENTION_BYTES_CONFIG), -1);
        // There is no global thread, but Kafka Streams warns at every start unless this is set.
        defaults.put("processing.exception.handler.global.enabled", true);
        // An instance that joins is handed its share a minute after it has copied the state, not ten.
        defaults.put(StreamsConfig.PROBING_REBALANCE_INTERVAL_MS_CONFIG, 60_000);
        // A thread hears of a rebalance with its next heartbeat. Only on a cluster can another take a dead one's place.
        defaults.put(StreamsConfig.consumerPrefix(ConsumerConfig.HEARTBEAT_INTERVAL_MS_CONFIG), 500);
        defaults.put(StreamsConfig.consumerPrefix(ConsumerConfig.SESSION_TIMEOUT_MS_CONFIG), embeds ? 45_000 : 15_000);
        for (String key : StreamsSettings.ignored(cluster.kafkaProperties())) {
            warn("The topology ignores the Kafka property " + key + ", which it sets itself.");
        }
        return new StreamsSettings(defaults, cluster.clientConfig(Map.of()));
    }

    private void registerSchemas() throws InterruptedException {
        boolean told = false;
        while (true) {
            try {
                for (Topic<?> topic : cluster.topics().all()) {
                    stop.check();
                    cluster.registry().register(topic.subject(), topic.schema());
                }
                return;
            } catch (RegistryException e) {
                if (!e.isRetriable()) {
                    throw e;
                }
                startingReason = String.valueOf(e.getMessage());
                if (!told) {
                    warn(startingReason + " Waiting for it.");
                    told = true;
                }
                stop.pause(PAUSE.multipliedBy(5));
            }
        }
    }

    private void awaitReady() throws InterruptedException {
        String told = "";
        Processing running = processing;
        while (running != null) {
            Health health = running.health();
            if (health.up()) {
                break;
            } else if (running.restarts() >= FAILED_STARTS && health.state().equals("FAILED")) {
                throw new CommandFailure(health.reason() + seeLog());
            } else if (health.state().equals("STALLED") && !health.reason().equals(told)) {
                told = health.reason();
                notices.accept(told);
            }
            stop.pause(PAUSE);
        }
        for (int tries = 1; !Objects.requireNonNull(monitor).awaitReady(PAUSE); tries++) {
            stop.check();
            if (tries == 100) {
                notices.accept("Still reading the history; " + address() + "/health says what it waits for.");
            }
        }
    }

    private Health health() {
        Processing running = processing;
        return running == null ? new Health(false, "STARTING", startingReason) : running.health();
    }

    private void warn(String sentence) {
        LOG.warn(sentence);
        notices.accept("Warning: " + sentence);
    }

    private String seeLog() {
        return folder.isTemporary() ? " Add --log-to-console to see the log." : " The log is " + folder.log() + ".";
    }

    Cluster cluster() {
        return cluster;
    }

    Path dataFolder() {
        return folder.root();
    }

    /** The dashboard and the HTTP API. */
    URI address() {
        return Objects.requireNonNull(monitor).address();
    }

    /** What a user needs in order to reach it, a line each. The token is shown only at a terminal, never to a log. */
    List<String> directions() {
        List<String> lines = new ArrayList<>();
        lines.add("Graunt is ready at " + address());
        lines.add("  Kafka            " + cluster.bootstrapServers() + (embeds ? " (embedded)" : ""));
        lines.add("  Schema registry  " + cluster.registry() + (embeds ? " (embedded)" : ""));
        lines.add("  Data folder      " + folder.root() + (folder.isTemporary() ? " (deleted on stopping)" : ""));
        lines.add("  Log              " + folder.log());
        if (monitoring.token() == null) {
            lines.add("  Token            in " + folder.root().resolve(AccessToken.FILE_NAME));
            if (atTerminal()) {
                lines.add(
                        "  Signed in        " + Objects.requireNonNull(monitor).signInAddress());
            }
        }
        return lines;
    }

    @SuppressWarnings("SystemConsoleNull") // From Java 22 there may be a console without a terminal.
    private static boolean atTerminal() {
        return Runtime.version().feature() < 22 && System.console() != null;
    }

    /** Stops the parts in the reverse of their order of starting. */
    @Override
    public synchronized void close() {
        // An interrupt would break off the broker's last writes.
        boolean interrupted = Thread.interrupted();
        LOG.info("Stopping");
        while (!closers.isEmpty()) {
            try {
                closers.pop().run();
            } catch (RuntimeException e) {
                LOG.warn("A part of the service did not stop cleanly", e);
            }
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }
}
