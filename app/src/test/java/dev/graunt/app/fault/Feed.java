package dev.graunt.app.fault;

import static dev.graunt.app.service.ServiceHandle.PATIENCE;

import dev.graunt.Decision;
import dev.graunt.Observation;
import dev.graunt.Refresh;
import dev.graunt.ReleaseOutcome;
import dev.graunt.SeriesSettings;
import dev.graunt.app.processing.Backlog;
import dev.graunt.app.service.Committed;
import dev.graunt.app.service.ServiceHandle;
import dev.graunt.client.Cluster;
import dev.graunt.schemas.AvroSerde;
import dev.graunt.schemas.SeriesId;
import dev.graunt.schemas.Topics;
import dev.graunt.topology.GrauntTopology;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ListConsumerGroupOffsetsOptions;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.awaitility.core.ConditionFactory;

/** Sends the history to a service and follows its answers. It outlasts any outage of Kafka. */
final class Feed implements AutoCloseable {
    private final Cluster cluster;
    private final Topics topics;
    private final String group;
    private final Admin admin;
    private final KafkaProducer<byte[], byte[]> producer;
    private final KafkaConsumer<byte[], byte[]> answers;
    private final AvroSerde<Observation> observations;
    private final AvroSerde<ReleaseOutcome> outcomes;
    private final AvroSerde<Refresh> refreshes;
    private final List<Future<RecordMetadata>> sent = new ArrayList<>();
    private final Set<String> awaited = new TreeSet<>();
    private final Set<String> answered = new HashSet<>();

    /** The topics must exist. */
    Feed(Cluster cluster) {
        this.cluster = cluster;
        topics = cluster.topics();
        group = GrauntTopology.properties(topics).getProperty("application.id");
        int patience = (int) PATIENCE.toMillis();
        admin = Admin.create(cluster.clientConfig(Map.of("default.api.timeout.ms", patience)));
        producer = new KafkaProducer<>(
                cluster.clientConfig(Map.of(
                        "delivery.timeout.ms",
                        patience,
                        "max.block.ms",
                        patience,
                        "max.request.size",
                        Topics.MAX_RECORD_BYTES,
                        "compression.type",
                        "lz4")),
                new ByteArraySerializer(),
                new ByteArraySerializer());
        answers = Committed.consumer(
                cluster, List.of(topics.releases().name(), topics.refreshes().name()), "read_committed");
        observations = topics.observations().serde(cluster.registry());
        outcomes = topics.releases().serde(cluster.registry());
        refreshes = topics.refreshes().serde(cluster.registry());
    }

    /** Waits in this thread, and asks again after a failure of Kafka. */
    static ConditionFactory patiently(String what) {
        return ServiceHandle.eventually()
                .alias(what)
                .pollInSameThread()
                .dontCatchUncaughtExceptions()
                .ignoreExceptionsInstanceOf(ExecutionException.class);
    }

    Admin admin() {
        return admin;
    }

    String group() {
        return group;
    }

    /** The step's records, whose answers are awaited from now on. */
    List<ProducerRecord<byte[], byte[]>> prepare(History.Step step) {
        List<ProducerRecord<byte[], byte[]>> records = new ArrayList<>();
        for (History.Input input : step.inputs()) {
            awaited.add(input.series() + " " + input.id());
            byte[] key = input.series().toString().getBytes(StandardCharsets.UTF_8);
            if (input.value() instanceof Observation cell) {
                records.add(new ProducerRecord<>(topics.observations().name(), key, observations.encode(cell)));
            } else if (input.value() instanceof SeriesSettings settings) {
                byte[] value = topics.settings().serde(cluster.registry()).encode(settings);
                records.add(new ProducerRecord<>(topics.settings().name(), key, value));
            } else {
                byte[] value = topics.decisions().serde(cluster.registry()).encode((Decision) input.value());
                records.add(new ProducerRecord<>(topics.decisions().name(), key, value));
            }
        }
        return records;
    }

    /** Does not wait for the broker. */
    void send(List<ProducerRecord<byte[], byte[]>> records) {
        records.forEach(record -> sent.add(producer.send(record)));
    }

    void send(History.Step step) {
        send(prepare(step));
    }

    /**
     * Sends the step and returns at a seeded moment of the work on it, counted from when a stage, chosen at random, has
     * written something. So the moment falls within the work on a machine of any speed. A write often comes with its
     * commit, so half of the moments lie within 50 ms of it, and half within the 500 ms in which the next stage works.
     */
    void sendUntilMidway(History.Step step, Random random) throws Exception {
        List<String> stages = new ArrayList<>(
                List.of(group + "-commands-repartition", topics.releases().name()));
        if (step.isReleases()) {
            stages.addAll(List.of(
                    group + "-tasks-repartition",
                    group + "-results-repartition",
                    topics.parameters().name(),
                    topics.refreshes().name()));
        }
        Map<TopicPartition, OffsetSpec> stage = partitions(List.of(stages.get(random.nextInt(stages.size()))));
        int delay = random.nextInt(random.nextBoolean() ? 50 : 500);
        Map<TopicPartition, Long> before = ends(stage);
        send(step);
        patiently("work on " + step.name())
                .pollInterval(Duration.ofMillis(10))
                .until(() -> !ends(stage).equals(before));
        Thread.sleep(delay);
    }

    /** Whether something that was sent has no committed answer yet. */
    boolean isUnanswered() {
        for (ConsumerRecord<byte[], byte[]> record : answers.poll(Duration.ofMillis(20))) {
            if (record.topic().equals(topics.releases().name())) {
                ReleaseOutcome outcome = outcomes.decode(record.value());
                answered.add(outcome.getSeries() + " " + outcome.getRelease());
                if (outcome.getRefresh() != null
                        && awaited.contains(outcome.getSeries() + " " + outcome.getRelease())) {
                    awaited.add(outcome.getSeries() + " refresh " + outcome.getRefresh());
                }
            } else {
                Refresh refresh = refreshes.decode(record.value());
                String series = refresh.getLineage().getSeries();
                answered.add(series + " refresh " + refresh.getLineage().getRefresh());
                if (refresh.getDecision() != null) {
                    answered.add(series + " " + refresh.getDecision().getId());
                }
            }
        }
        awaited.removeAll(answered);
        return !awaited.isEmpty();
    }

    void awaitAnswers() throws Exception {
        for (Future<RecordMetadata> record : sent) {
            record.get();
        }
        sent.clear();
        long start = System.nanoTime();
        while (isUnanswered()) {
            if (System.nanoTime() - start > PATIENCE.toNanos()) {
                throw new AssertionError("no answer to " + awaited);
            }
        }
    }

    /** The results, once every stage has read all that there is: nothing more can come after them. */
    Results finish() throws Exception {
        return finish(History.SERIES);
    }

    Results finish(List<SeriesId> series) throws Exception {
        awaitAnswers();
        List<String> sources = new ArrayList<>(List.of(
                topics.observations().name(),
                topics.settings().name(),
                topics.decisions().name()));
        ask(() -> admin.listTopics().names().get()).stream()
                .filter(name -> name.startsWith(group) && name.endsWith("-repartition"))
                .forEach(sources::add);
        Map<TopicPartition, OffsetSpec> partitions = partitions(sources);
        try (Backlog backlog = new Backlog(cluster)) {
            patiently("an idle topology").until(() -> {
                Map<TopicPartition, OffsetAndMetadata> read = admin.listConsumerGroupOffsets(
                                group, new ListConsumerGroupOffsetsOptions().requireStable(true))
                        .partitionsToOffsetAndMetadata()
                        .get();
                return ends(partitions).entrySet().stream().noneMatch(end -> {
                    OffsetAndMetadata from = read.get(end.getKey());
                    return backlog.hasRecord(end.getKey(), from == null ? 0 : from.offset(), end.getValue());
                });
            });
        }
        return Results.read(cluster, series);
    }

    /** The offsets that a topic has used so far. */
    long size(String topic) {
        return ends(partitions(List.of(topic))).values().stream()
                .mapToLong(Long::longValue)
                .sum();
    }

    private Map<TopicPartition, OffsetSpec> partitions(List<String> names) {
        Map<TopicPartition, OffsetSpec> partitions = new HashMap<>();
        ask(() -> admin.describeTopics(names).allTopicNames().get())
                .forEach((name, topic) -> topic.partitions()
                        .forEach(partition ->
                                partitions.put(new TopicPartition(name, partition.partition()), OffsetSpec.latest())));
        return partitions;
    }

    private Map<TopicPartition, Long> ends(Map<TopicPartition, OffsetSpec> partitions) {
        Map<TopicPartition, Long> ends = new HashMap<>();
        ask(() -> admin.listOffsets(partitions).all().get())
                .forEach((partition, end) -> ends.put(partition, end.offset()));
        return ends;
    }

    static <T> T ask(Callable<T> question) {
        return patiently("an answer from Kafka").until(question, answer -> true);
    }

    @Override
    public void close() {
        producer.close(Duration.ZERO);
        answers.close();
        admin.close(Duration.ZERO);
    }
}
