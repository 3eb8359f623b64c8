package dev.graunt.app.processing;

import static dev.graunt.app.service.ServiceHandle.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import dev.graunt.app.service.Committed;
import dev.graunt.app.service.RunningService;
import dev.graunt.app.service.ServiceHandle;
import dev.graunt.client.Cluster;
import dev.graunt.schemas.RegistryException;
import dev.graunt.schemas.SchemaRegistry;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.apache.avro.Schema;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.RecordsToDelete;
import org.apache.kafka.clients.consumer.ConsumerInterceptor;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.GroupState;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.InterruptException;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.common.serialization.StringSerializer;
import org.apache.kafka.streams.StreamsBuilder;
import org.apache.kafka.streams.kstream.Consumed;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A topology that copies its input is made to stand still in each way. It must say so, recover, and copy once. */
class ProcessingTest {

    private static final AtomicBoolean LOSING = new AtomicBoolean();

    @TempDir
    Path state;

    private final AtomicBoolean registryUp = new AtomicBoolean(true);
    private final MeterRegistry meters = new SimpleMeterRegistry();
    private final Cluster cluster = cluster();
    private final String input = cluster.topics().observations().name();
    private final String output = cluster.topics().scales().name();
    private final String group = cluster.topics().prefix() + "streams";
    private Duration stallLimit = Duration.ofSeconds(3);
    private int partitions = 1;
    private Duration pollInterval = Duration.ofMinutes(5);
    private Processing processing;

    /** While it loses every record, the thread polls and calls itself running, as in a livelock. */
    public static final class Loser implements ConsumerInterceptor<byte[], byte[]> {
        @Override
        public ConsumerRecords<byte[], byte[]> onConsume(ConsumerRecords<byte[], byte[]> records) {
            return LOSING.get() ? ConsumerRecords.empty() : records;
        }

        @Override
        public void onCommit(Map<TopicPartition, OffsetAndMetadata> offsets) {}

        @Override
        public void configure(Map<String, ?> config) {}

        @Override
        public void close() {}
    }

    @AfterEach
    void stop() {
        LOSING.set(false);
        processing.close();
    }

    @Test
    void aThreadThatHangsIsReportedAndReplaced() throws Exception {
        AtomicBoolean first = new AtomicBoolean(true);
        start(registry -> {
            if (first.getAndSet(false)) {
                hang();
            }
        });
        send(true);

        awaitStall(Stall.THREAD);

        assertThat(processing.health().reason()).contains("StreamThread-1 has neither asked for records nor committed");
        assertRecovered();
    }

    @Test
    void aThreadThatRunsButCommitsNothingIsReportedAndReplaced() throws Exception {
        start(registry -> {});
        LOSING.set(true);
        send(true);

        awaitStall(Stall.NO_PROGRESS);

        LOSING.set(false);
        assertRecovered();
    }

    @Test
    void aBusyThreadThatCommitsIsLeftAlone() throws Exception {
        int records = 64;
        stallLimit = Duration.ofSeconds(8);
        // The work takes twice the limit, and all of it comes from one poll.
        start(registry -> LockSupport.parkNanos(
                stallLimit.multipliedBy(2).dividedBy(records).toNanos()));
        send(true, records);

        eventually()
                .pollInterval(Duration.ofSeconds(1))
                .until(() -> Committed.read(cluster, List.of(output)).size() == records);

        assertThat(processing.restarts()).isZero();
    }

    @Test
    void aFailureIsReportedAndTheTopologyStartsAgain() throws Exception {
        AtomicBoolean failing = new AtomicBoolean(true);
        start(registry -> {
            if (failing.get()) {
                throw new IllegalStateException("the disk is full");
            }
        });
        send(true);

        eventually().until(() -> processing.health().reason().equals("The topology failed: the disk is full."));

        failing.set(false);
        assertRecovered();
    }

    @Test
    void aRegistryThatIsDownIsWaitedFor() throws Exception {
        start(registry -> registry.schema(1));
        registryUp.set(false);
        send(true);

        awaitStall(Stall.REGISTRY);

        assertThat(processing.health().reason()).isEqualTo("The registry is down.");
        registryUp.set(true);
        assertRecovered();
    }

    /** After a failure the topology is launched again. Without one, Kafka Streams joins the group again by itself. */
    @ParameterizedTest
    @CsvSource({"true, true", "false, true", "false, false"})
    void offsetsLostDuringAStallAreWaitedFor(boolean fails, boolean allLost) throws Exception {
        partitions = 3;
        stallLimit = ServiceHandle.PATIENCE;
        pollInterval = Duration.ofSeconds(6);
        AtomicBoolean stalling = new AtomicBoolean();
        CompletableFuture<Void> stallEnded = new CompletableFuture<>();
        start(registry -> {
            if (stalling.getAndSet(false)) {
                stallEnded.join();
                if (fails) {
                    throw new IllegalStateException("the disk is full");
                }
            }
        });
        sendTo(0, "old");
        sendTo(1, "old too");
        eventually().until(() -> copies().size() == 2);
        stalling.set(true);
        sendTo(1, "in flight");
        try (Admin admin = Admin.create(cluster.clientConfig(Map.of()))) {
            awaitEmptyGroup(admin);
            var offsets = admin.listConsumerGroupOffsets(group)
                    .partitionsToOffsetAndMetadata()
                    .get();
            TopicPartition first = new TopicPartition(input, 0);
            (allLost
                            ? admin.deleteConsumerGroups(List.of(group)).all()
                            : admin.deleteConsumerGroupOffsets(group, Set.of(first))
                                    .all())
                    .get();
            sendTo(2, "in a partition never read");
            stallEnded.complete(null);

            eventually().until(() -> isStalled("offsets") || Collections.frequency(copies(), "old") > 1);

            assertThat(copies()).containsOnlyOnce("old", "old too");
            assertThat(processing.health().up()).isFalse();
            assertThat(processing.health().reason())
                    .contains("lost the offsets of the group " + group + " in " + first
                            + (allLost ? ", " + input + "-1" : "") + ", so old input");
            awaitEmptyGroup(admin);
            admin.alterConsumerGroupOffsets(group, offsets).all().get();
        }

        eventually().until(() -> copies().size() >= 4 && processing.health().up());
        assertThat(copies()).containsExactlyInAnyOrder("old", "old too", "in flight", "in a partition never read");
    }

    @Test
    void anOffsetBeyondTheEndIsLostAndOneBeforeTheStartIsNot() throws Exception {
        start(registry -> {});
        sendTo(0, "old");
        eventually().until(() -> copies().size() == 1);
        processing.close();
        sendTo(0, "deleted unread");
        sendTo(0, "new");
        TopicPartition partition = new TopicPartition(input, 0);

        try (Admin admin = Admin.create(cluster.clientConfig(Map.of()))) {
            OffsetCheck check = new OffsetCheck(cluster, admin, group);
            admin.deleteRecords(Map.of(partition, RecordsToDelete.beforeOffset(2)))
                    .all()
                    .get();
            assertThat(check.objectionToStart()).isEmpty();
            assertThat(check.objectionToRewind(List.of(partition))).isEmpty();

            awaitEmptyGroup(admin);
            admin.alterConsumerGroupOffsets(group, Map.of(partition, new OffsetAndMetadata(4)))
                    .all()
                    .get();
            assertThat(check.objectionToStart()).get().asString().contains(partition.toString());
            assertThat(check.objectionToRewind(List.of(partition))).isPresent();
        }
    }

    @Test
    void markersAndAbortedRecordsAreNoBacklog() throws Exception {
        start(registry -> {});
        send(false);
        TopicPartition partition = new TopicPartition(input, 0);

        try (Backlog backlog = new Backlog(cluster)) {
            assertThat(Committed.read(cluster, List.of(input))).isEmpty();
            assertThat(backlog.hasRecord(partition, 0, 2)).isFalse();
            send(true);
            assertThat(Committed.read(cluster, List.of(input))).hasSize(1);
            assertThat(backlog.hasRecord(partition, 0, 4)).isTrue();
            assertThat(backlog.hasRecord(partition, 3, 4)).isFalse();
        }
    }

    private void start(Consumer<SchemaRegistry> work) throws Exception {
        try (Admin admin = Admin.create(cluster.clientConfig(Map.of()))) {
            admin.createTopics(List.of(
                            new NewTopic(input, partitions, (short) 1),
                            new NewTopic(output, 1, (short) 1),
                            new NewTopic(ReadPartitions.topic(group), 1, (short) 1)))
                    .all()
                    .get();
        }
        Properties defaults = new Properties();
        defaults.putAll(Map.of(
                "application.id",
                group,
                "processing.guarantee",
                "exactly_once_v2",
                "consumer.session.timeout.ms",
                "6000",
                "max.poll.interval.ms",
                "" + pollInterval.toMillis(),
                "consumer.heartbeat.interval.ms",
                "500",
                "main.consumer.interceptor.classes",
                Loser.class.getName()));
        processing = Processing.start(
                new Processing.Plan(
                        cluster,
                        registry -> {
                            StreamsBuilder builder = new StreamsBuilder();
                            builder.stream(input, Consumed.with(Serdes.String(), Serdes.String()))
                                    .peek((key, value) -> work.accept(registry))
                                    .to(output);
                            return builder.build();
                        },
                        new StreamsSettings(defaults, cluster.clientConfig(Map.of())),
                        state,
                        stallLimit,
                        null),
                meters);
        eventually().until(() -> processing.health().up());
    }

    private void send(boolean commit) throws Exception {
        send(commit, 1);
    }

    private void send(boolean commit, int records) throws Exception {
        Map<String, Object> config = cluster.clientConfig(Map.of("transactional.id", input));
        try (var producer = new KafkaProducer<>(config, new StringSerializer(), new StringSerializer())) {
            producer.initTransactions();
            producer.beginTransaction();
            IntStream.range(0, records).forEach(i -> {
                var unused = producer.send(new ProducerRecord<>(input, "once"));
            });
            producer.flush();
            if (commit) {
                producer.commitTransaction();
            } else {
                producer.abortTransaction();
            }
        }
    }

    private void sendTo(int partition, String value) throws Exception {
        try (var producer =
                new KafkaProducer<>(cluster.clientConfig(Map.of()), new StringSerializer(), new StringSerializer())) {
            producer.send(new ProducerRecord<>(input, partition, null, value)).get();
        }
    }

    private List<String> copies() {
        return Committed.read(cluster, List.of(output)).stream()
                .map(record -> new String(record.value(), StandardCharsets.UTF_8))
                .toList();
    }

    private void awaitEmptyGroup(Admin admin) {
        eventually()
                .ignoreExceptions()
                .until(() -> admin.listGroups().all().get().stream()
                        .filter(listed -> listed.groupId().equals(group))
                        .allMatch(listed -> listed.groupState().equals(Optional.of(GroupState.EMPTY))));
    }

    private boolean isStalled(String cause) {
        return meters.find("graunt.stalled").tag("cause", cause).gauges().stream()
                .anyMatch(gauge -> gauge.value() == 1);
    }

    private void awaitStall(Stall stall) {
        eventually().until(() -> isStalled(stall.label()));
        assertThat(processing.health().up()).isFalse();
    }

    private void assertRecovered() {
        eventually().until(() -> !copies().isEmpty() && processing.health().up());
        assertThat(copies()).containsExactly("once");
        assertThat(meters.get("graunt.topology.restarts").functionCounter().count())
                .isPositive();
    }

    private static void hang() {
        try {
            new CountDownLatch(1).await();
        } catch (InterruptedException e) {
            throw new InterruptException(e);
        }
    }

    private Cluster cluster() {
        Cluster shared = ServiceHandle.cluster(RunningService.shared().asOutsideCluster(UUID.randomUUID() + "."));
        SchemaRegistry registry = new SchemaRegistry() {
            @Override
            public int register(String subject, Schema schema) {
                throw new UnsupportedOperationException();
            }

            @Override
            public Optional<Schema> schema(int id) {
                if (!registryUp.get()) {
                    throw new RegistryException("The registry is down.", true, null);
                }
                return Optional.empty();
            }
        };
        return new Cluster(shared.bootstrapServers(), Map.of(), registry, shared.topics());
    }
}
