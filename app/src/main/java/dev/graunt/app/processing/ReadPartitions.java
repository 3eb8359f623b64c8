package dev.graunt.app.processing;

import dev.graunt.client.Cluster;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.TimeoutException;
import org.apache.kafka.common.serialization.ByteArraySerializer;

/**
 * A topic that lists the partitions in which the group has ever committed an offset. Kafka's own offsets expire, and
 * then a partition that has been read looks like one that has not. A key is a partition, such as {@code
 * graunt.settings-2}, and the values are empty.
 */
public final class ReadPartitions {
    private static final Duration POLL = Duration.ofMillis(50);
    private static final Duration LIMIT = Duration.ofSeconds(30);

    private final Cluster cluster;
    private final TopicPartition list;

    ReadPartitions(Cluster cluster, String group) {
        this.cluster = cluster;
        this.list = new TopicPartition(topic(group), 0);
    }

    /** It must exist before the topology starts, compacted and with one partition. */
    public static String topic(String group) {
        return group + "-read-partitions";
    }

    /** The record that puts a partition on the list. */
    ProducerRecord<byte[], byte[]> entry(TopicPartition partition) {
        return new ProducerRecord<>(
                list.topic(), list.partition(), partition.toString().getBytes(StandardCharsets.UTF_8), new byte[0]);
    }

    Set<TopicPartition> read() {
        Set<TopicPartition> partitions = new HashSet<>();
        try (KafkaConsumer<byte[], byte[]> consumer = Backlog.committedReader(cluster, Map.of())) {
            consumer.assign(List.of(list));
            long end = Objects.requireNonNull(
                    consumer.endOffsets(List.of(list), LIMIT).get(list));
            long start = System.nanoTime();
            while (consumer.position(list, LIMIT) < end) {
                if (System.nanoTime() - start > LIMIT.toNanos()) {
                    throw new TimeoutException(list.topic() + " could not be read to its end");
                }
                for (ConsumerRecord<byte[], byte[]> record : consumer.poll(POLL)) {
                    String key = record.key() == null ? "" : new String(record.key(), StandardCharsets.UTF_8);
                    if (key.matches(".+-\\d{1,9}")) {
                        int dash = key.lastIndexOf('-');
                        partitions.add(
                                new TopicPartition(key.substring(0, dash), Integer.parseInt(key.substring(dash + 1))));
                    }
                }
            }
        }
        return partitions;
    }

    /** Lists partitions that were read before there was a list. */
    void add(Collection<TopicPartition> partitions) throws ExecutionException, InterruptedException {
        if (partitions.isEmpty()) {
            return;
        }
        Map<String, Object> config = cluster.clientConfig(Map.of());
        config.remove(ProducerConfig.TRANSACTIONAL_ID_CONFIG);
        try (var producer = new KafkaProducer<>(config, new ByteArraySerializer(), new ByteArraySerializer())) {
            for (Future<RecordMetadata> sent :
                    partitions.stream().map(this::entry).map(producer::send).toList()) {
                sent.get();
            }
        }
    }
}
