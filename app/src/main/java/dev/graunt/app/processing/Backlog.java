package dev.graunt.app.processing;

import dev.graunt.client.Cluster;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.TimeoutException;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;

/**
 * Says whether a record waits in a range of offsets. Offsets alone cannot: transaction markers and aborted records
 * take them up too, so an idle topology may lag for ever.
 */
public final class Backlog implements AutoCloseable {
    private static final Duration POLL = Duration.ofMillis(50);
    private static final Duration LIMIT = Duration.ofSeconds(10);

    private record Finding(long from, long to, boolean waiting) {}

    private final KafkaConsumer<byte[], byte[]> consumer;
    private final Map<TopicPartition, Finding> findings = new HashMap<>();

    public Backlog(Cluster cluster) {
        consumer = committedReader(cluster, Map.of(ConsumerConfig.MAX_POLL_RECORDS_CONFIG, 1));
    }

    /** A consumer of committed records that belongs to no group, whatever the user's properties say. */
    static KafkaConsumer<byte[], byte[]> committedReader(Cluster cluster, Map<String, ?> more) {
        Map<String, Object> config = cluster.clientConfig(Map.of());
        config.keySet()
                .removeAll(List.of(
                        ConsumerConfig.GROUP_ID_CONFIG,
                        ConsumerConfig.GROUP_INSTANCE_ID_CONFIG,
                        ConsumerConfig.ENABLE_AUTO_COMMIT_CONFIG));
        config.put(ConsumerConfig.ISOLATION_LEVEL_CONFIG, "read_committed");
        config.put(ConsumerConfig.AUTO_OFFSET_RESET_CONFIG, "earliest");
        config.put(ConsumerConfig.ALLOW_AUTO_CREATE_TOPICS_CONFIG, false);
        config.put(ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG, 20);
        config.putAll(more);
        return new KafkaConsumer<>(config, new ByteArrayDeserializer(), new ByteArrayDeserializer());
    }

    /** Whether a committed record is seen at or after {@code from}, in a partition that ends at {@code to}. */
    public boolean hasRecord(TopicPartition partition, long from, long to) {
        return search(partition, from, to).orElse(false);
    }

    /** The same, for a caller that must not take a slow answer for a no. */
    boolean hasRecordOrThrow(TopicPartition partition, long from, long to) {
        return search(partition, from, to)
                .orElseThrow(() -> new TimeoutException(partition + " could not be read to its end"));
    }

    /** Empty when the time runs out. */
    private Optional<Boolean> search(TopicPartition partition, long from, long to) {
        if (from >= to) {
            return Optional.of(false);
        }
        Finding known = findings.get(partition);
        if (known != null && known.from() == from && (known.waiting() || known.to() == to)) {
            return Optional.of(known.waiting());
        }
        consumer.assign(List.of(partition));
        consumer.seek(partition, from);
        long start = System.nanoTime();
        boolean waiting = false;
        while (!waiting && consumer.position(partition, LIMIT) < to) {
            if (System.nanoTime() - start > LIMIT.toNanos()) {
                return Optional.empty();
            }
            waiting = !consumer.poll(POLL).isEmpty();
        }
        findings.put(partition, new Finding(from, to, waiting));
        return Optional.of(waiting);
    }

    @Override
    public void close() {
        consumer.close(CloseOptions.timeout(Duration.ZERO));
    }
}
