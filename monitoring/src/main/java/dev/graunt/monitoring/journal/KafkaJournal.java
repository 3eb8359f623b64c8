package dev.graunt.monitoring.journal;

import dev.graunt.client.ConditionalWriter;
import dev.graunt.client.KafkaClients;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ListOffsetsOptions;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.InterruptException;
import org.apache.kafka.common.errors.TimeoutException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;
import org.jspecify.annotations.Nullable;

/** Every partition of some Kafka topics, read outside any consumer group. */
public final class KafkaJournal implements Journal {
    private static final Duration POLL = Duration.ofMillis(500);
    private static final Duration TIMEOUT = Duration.ofMillis(KafkaClients.TIMEOUT_MS);
    /** How often the topics are described, which finds new partitions and a cluster that has gone. */
    private static final Duration PROBE = Duration.ofSeconds(5);

    private final Map<String, ?> connection;
    private final List<String> topics;
    private final Admin admin;
    private final Consumer<String, byte[]> reader;
    private final Object fetching = new Object();
    private final Object writing = new Object();
    private volatile Set<TopicPartition> partitions = Set.of();
    private long nextProbe = System.nanoTime();
    private @Nullable Consumer<String, byte[]> fetcher;
    private @Nullable Producer<String, byte[]> producer;

    public KafkaJournal(Map<String, ?> connection, List<String> topics) {
        this.connection = connection;
        this.topics = List.copyOf(topics);
        this.admin = KafkaClients.admin(connection);
        try {
            this.reader = KafkaClients.consumer(connection, Map.of("receive.buffer.bytes", -1));
        } catch (KafkaException e) {
            admin.close(Duration.ZERO);
            throw e;
        }
    }

    @Override
    public Batch poll() {
        if (System.nanoTime() - nextProbe >= 0) {
            assignAll();
            nextProbe = System.nanoTime() + PROBE.toNanos();
        }
        List<Entry> entries = new ArrayList<>();
        for (ConsumerRecord<String, byte[]> record : reader.poll(POLL)) {
            Position position = new Position(new TopicPartition(record.topic(), record.partition()), record.offset());
            entries.add(new Entry(
                    position, Objects.requireNonNullElse(record.key(), ""), record.value(), record.headers()));
        }
        Map<TopicPartition, Long> next = new HashMap<>();
        for (TopicPartition partition : partitions) {
            try {
                next.put(partition, reader.position(partition, Duration.ZERO));
            } catch (TimeoutException e) {
                // Its leader is not known yet. The records in hand must not be lost for that.
            }
        }
        return new Batch(entries, next);
    }

    private void assignAll() {
        Set<TopicPartition> found = join(admin.describeTopics(topics).allTopicNames()).values().stream()
                .flatMap(topic ->
                        topic.partitions().stream().map(part -> new TopicPartition(topic.name(), part.partition())))
                .collect(Collectors.toUnmodifiableSet());
        if (!found.equals(partitions)) {
            reader.assign(found);
            partitions = found;
        }
    }

    @Override
    public Map<TopicPartition, Long> ends(IsolationLevel level) {
        Map<TopicPartition, OffsetSpec> latest = new HashMap<>();
        partitions.forEach(partition -> latest.put(partition, OffsetSpec.latest()));
        Map<TopicPartition, Long> ends = new HashMap<>();
        join(admin.listOffsets(latest, new ListOffsetsOptions(level)).all())
                .forEach((partition, end) -> ends.put(partition, end.offset()));
        return ends;
    }

    @Override
    public Optional<byte[]> fetch(Position position) {
        long deadline = System.nanoTime() + TIMEOUT.toNanos();
        synchronized (fetching) {
            try {
                if (fetcher == null) {
                    // A broker sends the first batch whatever its size, so this asks for one batch, at once.
                    fetcher = KafkaClients.consumer(
                            connection, Map.of("max.partition.fetch.bytes", 1, "fetch.max.wait.ms", 0));
                }
                fetcher.assign(List.of(position.partition()));
                fetcher.seek(position.partition(), position.offset());
                while (System.nanoTime() - deadline < 0) {
                    for (ConsumerRecord<String, byte[]> record : fetcher.poll(POLL)) {
                        if (record.offset() >= position.offset()) {
                            return Optional.ofNullable(record.offset() == position.offset() ? record.value() : null);
                        }
                    }
                }
            } catch (KafkaException e) {
                throw unavailable(e);
            }
        }
        throw unavailable(new TimeoutException());
    }

    @Override
    public void append(String topic, String key, byte[] value) {
        try {
            synchronized (writing) {
                if (producer == null) {
                    producer = KafkaClients.producer(connection, Map.of());
                }
                join(producer.send(new ProducerRecord<>(topic, key, value)));
            }
        } catch (KafkaException e) {
            throw unavailable(e);
        }
    }

    @Override
    public boolean replace(String topic, String key, byte[] value, Map<TopicPartition, Long> read) {
        try (ConditionalWriter writer = new ConditionalWriter(connection, topic)) {
            return writer.write(key, value, read);
        } catch (KafkaException e) {
            throw unavailable(e);
        }
    }

    private static <T> T join(Future<T> answer) {
        try {
            return answer.get();
        } catch (ExecutionException e) {
            throw unavailable(Objects.requireNonNullElse(e.getCause(), e));
        } catch (InterruptedException e) {
            throw new InterruptException(e);
        }
    }

    private static UnavailableException unavailable(Throwable cause) {
        if (cause instanceof UnknownTopicOrPartitionException) {
            return new UnavailableException("Graunt's topics do not exist yet", cause);
        }
        return new UnavailableException(
                cause instanceof TimeoutException ? "Kafka does not answer" : "Kafka refuses: " + cause.getMessage(),
                cause);
    }

    /** Call it once polling has ended. */
    @Override
    public void close() {
        admin.close(Duration.ZERO);
        reader.close(CloseOptions.timeout(Duration.ZERO));
        synchronized (fetching) {
            if (fetcher != null) {
                fetcher.close(CloseOptions.timeout(Duration.ZERO));
            }
        }
        synchronized (writing) {
            if (producer != null) {
                producer.close(Duration.ZERO);
            }
        }
    }
}
