package dev.graunt.app.service;

import dev.graunt.client.Cluster;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;

/** Reads topics as a downstream service would: committed records only. */
public final class Committed {
    private Committed() {}

    public static KafkaConsumer<byte[], byte[]> consumer(Cluster cluster, List<String> topics, String isolation) {
        var consumer = new KafkaConsumer<>(
                cluster.clientConfig(
                        Map.of("isolation.level", isolation, "fetch.max.wait.ms", 50, "auto.offset.reset", "earliest")),
                new ByteArrayDeserializer(),
                new ByteArrayDeserializer());
        consumer.assign(topics.stream()
                .flatMap(topic -> ServiceHandle.eventually()
                        .pollInSameThread()
                        .until(() -> consumer.partitionsFor(topic), found -> !found.isEmpty())
                        .stream())
                .map(partition -> new TopicPartition(partition.topic(), partition.partition()))
                .toList());
        return consumer;
    }

    /** All that has been written so far and is, or comes to be, committed. It waits for open transactions to end. */
    public static List<ConsumerRecord<byte[], byte[]>> read(Cluster cluster, List<String> topics) {
        Map<TopicPartition, Long> ends;
        try (var consumer = consumer(cluster, topics, "read_uncommitted")) {
            ends = consumer.endOffsets(consumer.assignment(), ServiceHandle.PATIENCE);
        }
        try (var consumer = consumer(cluster, topics, "read_committed")) {
            List<ConsumerRecord<byte[], byte[]>> records = new ArrayList<>();
            long start = System.nanoTime();
            while (ends.entrySet().stream()
                    .anyMatch(end -> consumer.position(end.getKey(), ServiceHandle.PATIENCE) < end.getValue())) {
                if (System.nanoTime() - start > ServiceHandle.PATIENCE.toNanos()) {
                    throw new AssertionError("a transaction hangs in one of " + topics);
                }
                consumer.poll(Duration.ofMillis(50)).forEach(records::add);
            }
            return records;
        }
    }
}
