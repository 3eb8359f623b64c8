package dev.graunt.app.client;

import dev.graunt.app.cli.CommandFailure;
import dev.graunt.app.cluster.Cluster;
import java.time.Duration;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.PartitionInfo;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;

/** Reads committed records, outside any consumer group, so that it leaves no trace on the cluster. */
final class TopicReader implements AutoCloseable {
    private static final Duration POLL = Duration.ofMillis(50);

    /** A transaction that is open for longer belongs to a process that has died, and is not waited for. */
    private static final Duration OPEN_TRANSACTION = Duration.ofSeconds(3);

    private static final Duration NO_PROGRESS = Duration.ofSeconds(60);
    private static final Duration BETWEEN_PROBES = Duration.ofSeconds(5);
    private static final int FAILED_PROBES = 6;

    private final Cluster cluster;
    private final Admin admin;
    private final KafkaConsumer<byte[], byte[]> consumer;

    TopicReader(Cluster cluster, Admin admin) {
        this.cluster = cluster;
        this.admin = admin;
        Map<String, Object> config = cluster.clientConfig(Map.of(
                ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG, 50,
                ConsumerConfig.MAX_POLL_RECORDS_CONFIG, 10_000,
                ConsumerConfig.ENABLE_METRICS_PUSH_CONFIG, false));
        config.remove(ConsumerConfig.GROUP_ID_CONFIG);
        config.put(ConsumerConfig.ENABLE_AUTO_COMMIT_CONFIG, false);
        config.put(ConsumerConfig.ISOLATION_LEVEL_CONFIG, "read_committed");
        config.put(ConsumerConfig.AUTO_OFFSET_RESET_CONFIG, "earliest");
        config.put(ConsumerConfig.ALLOW_AUTO_CREATE_TOPICS_CONFIG, false);
        consumer = new KafkaConsumer<>(config, new ByteArrayDeserializer(), new ByteArrayDeserializer());
    }

    /**
     * Hands over all that the topic holds. It reads to the high watermark, not just to the last stable offset: a
     * transaction shows on its topics one after the other, and one that was seen on another must not be missed here.
     */
    void readAll(String topic, Consumer<ConsumerRecord<byte[], byte[]>> action) {
        List<TopicPartition> partitions = partitions(topic);
        consumer.assign(partitions);
        consumer.seekToBeginning(partitions);
        Map<TopicPartition, Long> ends = highWatermarks(partitions);
        Deadline open = new Deadline(OPEN_TRANSACTION);
        Deadline stuck = new Deadline(NO_PROGRESS);
        while (!reached(ends)) {
            ConsumerRecords<byte[], byte[]> records = consumer.poll(POLL);
            records.forEach(action);
            if (!records.isEmpty()) {
                stuck = new Deadline(NO_PROGRESS);
            } else if (stuck.passed()) {
                throw new CommandFailure("Kafka at " + cluster.bootstrapServers() + " stopped giving " + topic + ".");
            }
            if (open.passed()) {
                consumer.endOffsets(partitions)
                        .forEach((partition, stable) -> ends.merge(partition, stable, Math::min));
                open = new Deadline(NO_PROGRESS);
            }
        }
    }

    /** Marks the present end of the topics, from where {@link #follow} reads. Call it before sending a request. */
    void skipToEnd(String... topics) {
        List<TopicPartition> partitions = Arrays.stream(topics)
                .flatMap(topic -> partitions(topic).stream())
                .toList();
        consumer.assign(partitions);
        consumer.endOffsets(partitions).forEach(consumer::seek);
    }

    /** Hands over new records until {@code done}; false when the time ran out first. */
    boolean follow(Duration timeout, Consumer<ConsumerRecord<byte[], byte[]>> action, BooleanSupplier done) {
        Deadline deadline = new Deadline(timeout);
        Deadline nextProbe = new Deadline(BETWEEN_PROBES);
        int failedProbes = 0;
        while (!done.getAsBoolean()) {
            if (deadline.passed()) {
                return false;
            }
            consumer.poll(POLL).forEach(action);
            if (nextProbe.passed()) {
                failedProbes = Reachability.listens(cluster) ? 0 : failedProbes + 1;
                if (failedProbes == FAILED_PROBES) {
                    throw new CommandFailure("the service at " + cluster.bootstrapServers()
                            + " has stopped; what was sent is stored, and is taken up when it runs again.");
                }
                nextProbe = new Deadline(BETWEEN_PROBES);
            }
        }
        return true;
    }

    private boolean reached(Map<TopicPartition, Long> ends) {
        return ends.entrySet().stream().allMatch(end -> consumer.position(end.getKey()) >= end.getValue());
    }

    private Map<TopicPartition, Long> highWatermarks(List<TopicPartition> partitions) {
        Map<TopicPartition, OffsetSpec> latest = new HashMap<>();
        partitions.forEach(partition -> latest.put(partition, OffsetSpec.latest()));
        Map<TopicPartition, Long> ends = new HashMap<>();
        try {
            admin.listOffsets(latest).all().get().forEach((partition, end) -> ends.put(partition, end.offset()));
        } catch (ExecutionException e) {
            throw ServiceClient.failure(cluster, e);
        } catch (InterruptedException e) {
            throw Deadline.interrupted(e);
        }
        return ends;
    }

    private List<TopicPartition> partitions(String topic) {
        // A service that is starting may have created only some of its topics.
        Deadline creation = new Deadline(Duration.ofSeconds(10));
        List<PartitionInfo> found = consumer.partitionsFor(topic);
        while (found.isEmpty()) {
            if (creation.passed()) {
                throw new CommandFailure("Kafka at " + cluster.bootstrapServers() + " has no topic " + topic
                        + "; 'graunt serve' creates it.");
            }
            Deadline.pause(Duration.ofMillis(200));
            found = consumer.partitionsFor(topic);
        }
        return found.stream()
                .map(info -> new TopicPartition(topic, info.partition()))
                .toList();
    }

    @Override
    public void close() {
        consumer.close(CloseOptions.timeout(Duration.ZERO));
    }
}
