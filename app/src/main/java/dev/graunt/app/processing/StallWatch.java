package dev.graunt.app.processing;

import dev.graunt.client.Cluster;
import dev.graunt.embedded.broker.HangingTransactions;
import dev.graunt.embedded.broker.OpenTransaction;
import dev.graunt.schemas.Topic;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ListOffsetsOptions;
import org.apache.kafka.clients.admin.ListTopicsOptions;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.AuthenticationException;
import org.apache.kafka.common.errors.TimeoutException;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.ThreadMetadata;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Looks at the topology from outside, through the broker, and says what holds it up. For one thread. */
final class StallWatch implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(StallWatch.class);
    private static final Duration BETWEEN_REPAIRS = Duration.ofSeconds(15);

    /** A thread's committed offsets. While they stay the same, it has finished nothing. */
    private record Position(String thread, Map<TopicPartition, Long> committed) {}

    /** A thread and the number of its commits. */
    private record Commits(String thread, double count) {}

    private interface Probe {
        void run() throws ExecutionException, InterruptedException;
    }

    private final Cluster cluster;
    private final Admin admin;
    private final String group;
    private final Duration limit;
    private final Leftovers leftovers;
    private final @Nullable HangingTransactions embedded;
    private final Backlog backlog;
    private final Ages<OpenTransaction> transactions = new Ages<>();
    private final Ages<Position> standing = new Ages<>();
    private final Ages<Position> blocked = new Ages<>();
    private final Ages<Commits> commits = new Ages<>();
    private final Ages<Long> rebalancing = new Ages<>();
    private final Set<String> warned = new HashSet<>();
    private Duration sinceRepair = BETWEEN_REPAIRS;
    private int unansweredLooks;
    private volatile long lag;

    StallWatch(
            Cluster cluster,
            Admin admin,
            String group,
            Duration limit,
            Leftovers leftovers,
            @Nullable HangingTransactions embedded) {
        this.cluster = cluster;
        this.admin = admin;
        this.group = group;
        this.limit = limit;
        this.leftovers = leftovers;
        this.embedded = embedded;
        this.backlog = new Backlog(cluster);
    }

    /** The offsets, markers among them, that this instance had yet to commit at the last look. */
    long lag() {
        return lag;
    }

    /** Starts the threads' clocks again, after a restart or while something else is to blame. */
    void excuse() {
        standing.clear();
        blocked.clear();
        commits.clear();
        rebalancing.clear();
    }

    /** Each stall found, with a sentence about it. */
    Map<Stall, String> look(Attempt attempt, Duration elapsed) throws InterruptedException {
        KafkaStreams streams = attempt.streams();
        boolean running = streams.state() == KafkaStreams.State.RUNNING;
        boolean answered = ask("open transactions", () -> transactions.see(openTransactions(), elapsed))
                && ask("committed offsets", () -> seePositions(running ? streams : null, elapsed));
        unansweredLooks = answered ? 0 : unansweredLooks + 1;
        if (answered && !transactions.olderThan(Duration.ZERO).isEmpty()) {
            ask("dead instances' transactions", () -> recover(elapsed));
        }
        List<String> silent = silentThreads(streams, elapsed);
        rebalancing.see(
                streams.state() == KafkaStreams.State.REBALANCING ? List.of(attempt.restored()) : List.of(), elapsed);
        return findings(silent);
    }

    private Map<Stall, String> findings(List<String> silent) {
        Map<Stall, String> stalls = new EnumMap<>(Stall.class);
        String tooLong = " for more than " + limit.toSeconds() + " seconds";
        if (unansweredLooks > 1) {
            stalls.put(Stall.KAFKA, "Kafka at " + cluster.bootstrapServers() + " does not answer.");
        }
        for (OpenTransaction open : transactions.olderThan(limit)) {
            stalls.put(
                    Stall.TRANSACTION,
                    "A transaction of producer " + open.producerId() + " has been open" + tooLong + " at offset "
                            + open.firstOffset() + " of " + open.partition() + ", and readers cannot pass it.");
        }
        for (String thread : silent) {
            stalls.put(
                    Stall.THREAD,
                    "The thread " + thread + " has neither asked for records nor committed" + tooLong + ".");
        }
        for (Position position : blocked.olderThan(limit)) {
            stalls.put(
                    Stall.NO_PROGRESS,
                    "The thread " + position.thread() + " has committed nothing" + tooLong + " while records wait.");
        }
        if (!rebalancing.olderThan(limit).isEmpty()) {
            stalls.put(Stall.REBALANCE, "The topology has been rebalancing, and restoring nothing," + tooLong + ".");
        }
        return stalls;
    }

    private Set<OpenTransaction> openTransactions() throws ExecutionException, InterruptedException {
        Set<String> own = cluster.topics().all().stream().map(Topic::name).collect(Collectors.toSet());
        // On a shared cluster, the transactions in the topic of offsets are mostly other people's.
        List<String> topics = admin.listTopics(new ListTopicsOptions().listInternal(true)).names().get().stream()
                .filter(name -> own.contains(name)
                        || name.startsWith(group + "-")
                        || (embedded != null && name.equals("__consumer_offsets")))
                .toList();
        return OpenTransaction.in(admin, topics);
    }

    private void recover(Duration elapsed) throws ExecutionException, InterruptedException {
        leftovers.abortOrphans();
        sinceRepair = sinceRepair.plus(elapsed);
        if (embedded != null && sinceRepair.compareTo(BETWEEN_REPAIRS) >= 0) {
            sinceRepair = Duration.ZERO;
            leftovers.repair(embedded);
        }
    }

    private void seePositions(@Nullable KafkaStreams running, Duration elapsed)
            throws ExecutionException, InterruptedException {
        Map<TopicPartition, OffsetAndMetadata> committed = admin.listConsumerGroupOffsets(group)
                .partitionsToOffsetAndMetadata()
                .get();
        List<Position> positions = new ArrayList<>();
        Map<TopicPartition, OffsetSpec> partitions = new HashMap<>();
        for (ThreadMetadata thread : running == null ? Set.<ThreadMetadata>of() : running.metadataForLocalThreads()) {
            Map<TopicPartition, Long> offsets = new HashMap<>();
            thread.activeTasks().stream()
                    .flatMap(task -> task.topicPartitions().stream())
                    .forEach(partition -> {
                        OffsetAndMetadata offset = committed.get(partition);
                        offsets.put(partition, offset == null ? 0 : offset.offset());
                        partitions.put(partition, OffsetSpec.latest());
                    });
            positions.add(new Position(shortName(thread.threadName()), offsets));
        }
        Map<TopicPartition, Long> ends = new HashMap<>();
        admin.listOffsets(partitions, new ListOffsetsOptions(IsolationLevel.READ_COMMITTED))
                .all()
                .get()
                .forEach((partition, end) -> ends.put(partition, end.offset()));
        lag = positions.stream()
                .flatMap(position -> position.committed().entrySet().stream())
                .mapToLong(at -> Math.max(0, ends.getOrDefault(at.getKey(), 0L) - at.getValue()))
                .sum();
        if (running == null) {
            // The ages stand, or a thread that each try throws out of the group would never be seen to be stuck.
            return;
        }
        standing.see(positions, elapsed);
        blocked.see(
                standing.olderThan(Duration.ZERO).stream()
                        .filter(position -> position.committed().entrySet().stream()
                                .anyMatch(at -> backlog.hasRecord(
                                        at.getKey(), at.getValue(), ends.getOrDefault(at.getKey(), 0L))))
                        .toList(),
                elapsed);
    }

    /** A busy thread works through what it has fetched for minutes without asking for more, but it commits. */
    private List<String> silentThreads(KafkaStreams streams, Duration elapsed) {
        Map<String, Double> readings = new HashMap<>();
        streams.metrics().forEach((name, metric) -> {
            boolean polls = name.name().equals("last-poll-seconds-ago");
            if (polls || (name.name().equals("commit-total") && name.group().equals("stream-thread-metrics"))) {
                readings.put(
                        name.tags().get(polls ? "client-id" : "thread-id"),
                        ((Number) metric.metricValue()).doubleValue());
            }
        });
        List<Commits> counts = new ArrayList<>();
        Set<String> notAsking = new HashSet<>();
        for (ThreadMetadata thread : streams.metadataForLocalThreads()) {
            counts.add(new Commits(thread.threadName(), readings.getOrDefault(thread.threadName(), 0.0)));
            if (readings.getOrDefault(thread.consumerClientId(), 0.0) >= limit.toSeconds()) {
                notAsking.add(thread.threadName());
            }
        }
        commits.see(counts, elapsed);
        return commits.olderThan(limit).stream()
                .map(Commits::thread)
                .filter(notAsking::contains)
                .map(StallWatch::shortName)
                .toList();
    }

    private static String shortName(String thread) {
        return thread.substring(Math.max(0, thread.lastIndexOf("StreamThread")));
    }

    /** False when Kafka does not answer. A question that this account may not ask is done without. */
    private boolean ask(String about, Probe probe) throws InterruptedException {
        try {
            probe.run();
            return true;
        } catch (ExecutionException | KafkaException e) {
            Throwable cause = e instanceof ExecutionException ? e.getCause() : e;
            // An admin client that is being closed throws IllegalStateException.
            if (cause instanceof TimeoutException
                    || cause instanceof IllegalStateException
                    || cause instanceof AuthenticationException) {
                return false;
            }
            if (warned.add(about)) {
                LOG.warn("The watch for stalls could not look at {}: {}", about, String.valueOf(cause));
            }
            return true;
        }
    }

    @Override
    public void close() {
        backlog.close();
    }
}
