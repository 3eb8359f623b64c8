package dev.graunt.embedded.registry;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.graunt.schemas.Topics;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.CommonClientConfigs;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;

/** The registry's changes in order, as JSON in the first partition of a topic. It has one writer. */
final class SchemaLog implements AutoCloseable {
    private static final ObjectMapper JSON = new ObjectMapper();
    private static final Duration READ_LIMIT = Duration.ofMinutes(2);

    private final String bootstrapServers;
    private final TopicPartition partition;
    private final KafkaProducer<String, String> producer;

    SchemaLog(String bootstrapServers, String topic) {
        this.bootstrapServers = bootstrapServers;
        this.partition = new TopicPartition(topic, 0);
        this.producer = new KafkaProducer<>(
                Map.of(
                        CommonClientConfigs.BOOTSTRAP_SERVERS_CONFIG,
                        bootstrapServers,
                        ProducerConfig.LINGER_MS_CONFIG,
                        0,
                        ProducerConfig.MAX_REQUEST_SIZE_CONFIG,
                        Topics.MAX_RECORD_BYTES),
                new StringSerializer(),
                new StringSerializer());
    }

    List<Change> read() {
        Map<String, Object> config =
                Map.of(CommonClientConfigs.BOOTSTRAP_SERVERS_CONFIG, bootstrapServers, "fetch.max.wait.ms", 10);
        try (var consumer = new KafkaConsumer<>(config, new StringDeserializer(), new StringDeserializer())) {
            List<TopicPartition> partitions = List.of(partition);
            consumer.assign(partitions);
            consumer.seekToBeginning(partitions);
            long end = Objects.requireNonNull(consumer.endOffsets(partitions).get(partition));
            long start = System.nanoTime();
            List<Change> changes = new ArrayList<>();
            while (consumer.position(partition) < end) {
                if (System.nanoTime() - start > READ_LIMIT.toNanos()) {
                    throw new IllegalStateException(partition.topic() + " could not be read to its end");
                }
                consumer.poll(Duration.ofMillis(100)).forEach(record -> changes.add(decode(record)));
            }
            return changes;
        }
    }

    private Change decode(ConsumerRecord<String, String> record) {
        try {
            return JSON.readValue(Objects.requireNonNullElse(record.value(), ""), Change.class);
        } catch (JsonProcessingException e) {
            // Skipping it could give a used id to another schema.
            throw new IllegalStateException(
                    "the record at offset " + record.offset() + " of " + partition.topic()
                            + " was not written by this version of the registry",
                    e);
        }
    }

    /** Returns once the broker has the change. */
    void append(Change change) {
        try {
            producer.send(new ProducerRecord<>(
                            partition.topic(),
                            partition.partition(),
                            change.subject(),
                            JSON.writeValueAsString(change)))
                    .get();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new Refusal(Refusal.STORE_FAILED, "The registry is stopping.");
        } catch (ExecutionException | JsonProcessingException | KafkaException e) {
            throw new Refusal(Refusal.STORE_FAILED, "The change could not be written to Kafka: " + e.getMessage());
        }
    }

    @Override
    public void close() {
        producer.close(Duration.ofSeconds(5));
    }
}
