package dev.graunt.client;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.InterruptException;

/**
 * Replaces a key's value only if nobody has done so since it was read, so that of two changes at once neither is lost.
 *
 * <p>The record is written in a transaction, which gives it an offset and shows it to nobody. It is committed if no
 * record of its key lies between what was read and that offset. A writer waits only for transactions at lower offsets,
 * so the first of several always commits. Compaction cannot hide a rival, as it stops at the first open transaction.
 */
public final class ConditionalWriter implements AutoCloseable {
    private static final Duration POLL = Duration.ofMillis(50);

    /** For how long a writer that is killed holds up its partition. */
    private static final int TRANSACTION_TIMEOUT_MS = 20_000;

    /** Well within the time-out, so that waiting for a dead writer does not end this one's transaction too. */
    private static final Duration EARLIER_WRITERS = Duration.ofSeconds(5);

    private final String topic;
    private final Consumer<String, byte[]> consumer;
    private final Producer<String, byte[]> producer;

    /** Its transactional id starts with the topic's name. */
    public ConditionalWriter(Map<String, ?> connection, String topic) {
        this.topic = topic;
        this.consumer = KafkaClients.consumer(connection, Map.of("fetch.max.wait.ms", 50));
        try {
            this.producer = KafkaClients.producer(
                    connection,
                    Map.of(
                            "transactional.id",
                            topic + "-" + UUID.randomUUID(),
                            "transaction.timeout.ms",
                            TRANSACTION_TIMEOUT_MS,
                            "enable.idempotence",
                            true,
                            "retry.backoff.ms",
                            20));
        } catch (KafkaException e) {
            consumer.close(CloseOptions.timeout(Duration.ZERO));
            throw e;
        }
    }

    /**
     * Writes the record and waits until it is stored. Call it once.
     *
     * @param read for each partition, the offset up to which the caller has read the committed records
     * @return false, with nothing written, when the key has a later record or an unfinished transaction may hold one
     */
    public boolean write(String key, byte[] value, Map<TopicPartition, Long> read) {
        producer.initTransactions();
        producer.beginTransaction();
        RecordMetadata stored = send(key, value);
        TopicPartition partition = new TopicPartition(topic, stored.partition());
        if (isUntouched(key, partition, read.getOrDefault(partition, 0L), stored.offset())) {
            producer.commitTransaction();
            return true;
        }
        producer.abortTransaction();
        return false;
    }

    private RecordMetadata send(String key, byte[] value) {
        try {
            return producer.send(new ProducerRecord<>(topic, key, value)).get();
        } catch (ExecutionException e) {
            throw new KafkaException(e.getCause());
        } catch (InterruptedException e) {
            throw new InterruptException(e);
        }
    }

    private boolean isUntouched(String key, TopicPartition partition, long from, long to) {
        consumer.assign(List.of(partition));
        consumer.seek(partition, from);
        long start = System.nanoTime();
        while (consumer.position(partition) < to) {
            if (System.nanoTime() - start > EARLIER_WRITERS.toNanos()) {
                return false;
            }
            for (ConsumerRecord<String, byte[]> record : consumer.poll(POLL)) {
                if (key.equals(record.key())) {
                    return false;
                }
            }
        }
        return true;
    }

    /** A transaction that a failure has left open is aborted. */
    @Override
    public void close() {
        consumer.close(CloseOptions.timeout(Duration.ZERO));
        producer.close(Duration.ofSeconds(1));
    }
}
