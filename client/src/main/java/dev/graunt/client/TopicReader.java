package dev.graunt.client;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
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
import org.apache.kafka.common.utils.Utils;

/** Reads committed records, outside any consumer group, so that it leaves no trace on the cluster. */
public final class TopicReader implements AutoCloseable {
    /** Ample for a commit that has begun. A transaction that stays open is a busy or a dead process's, and has shown nothing. */
    private static final Duration OPEN_TRANSACTION = Duration.ofSeconds(3);

    private static final Duration NO_PROGRESS = Duration.ofSeconds(60);
    private static final Duration BETWEEN_PROBES = Duration.ofSeconds(5);
    private static final int FAILED_PROBES = 6;

    /** The offsets that {@link #readBackwards} holds at a time. */
    public static final int STRETCH = 128;

    private final Cluster cluster;
    private final Admin admin;
    private final Duration poll;
    private final KafkaConsumer<byte[], byte[]> consumer;

    private TopicReader(Cluster cluster, Admin admin, Duration poll) {
        this.cluster = cluster;
        this.admin = admin;
        this.poll = poll;
        Map<String, Object> config = cluster.clientConfig(Map.of(
                ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG,
                (int) poll.toMillis(),
                ConsumerConfig.MAX_POLL_RECORDS_CONFIG,
                10_000,
                ConsumerConfig.RECEIVE_BUFFER_CONFIG,
                -1,
                ConsumerConfig.ENABLE_METRICS_PUSH_CONFIG,
                false));
        config.remove(ConsumerConfig.GROUP_ID_CONFIG);
        config.put(ConsumerConfig.ENABLE_AUTO_COMMIT_CONFIG, false);
        config.put(ConsumerConfig.ISOLATION_LEVEL_CONFIG, "read_committed");
        config.put(ConsumerConfig.AUTO_OFFSET_RESET_CONFIG, "earliest");
        config.put(ConsumerConfig.ALLOW_AUTO_CREATE_TOPICS_CONFIG, false);
        consumer = new KafkaConsumer<>(config, new ByteArrayDeserializer(), new ByteArrayDeserializer());
    }

    /** For what is stored. Each read queues behind the last fetch of the one before, so fetches wait only briefly. */
    static TopicReader forHistory(Cluster cluster, Admin admin) {
        return new TopicReader(cluster, admin, Duration.ofMillis(20));
    }

    /** For one {@link #follow} from the present end of the topics. Make it before sending the request. */
    static TopicReader atEnd(Cluster cluster, Admin admin, String... topics) {
        // The broker answers as soon as it has a record, so a long wait delays nothing and spares both sides.
        TopicReader reader = new TopicReader(cluster, admin, Duration.ofSeconds(1));
        try {
            List<TopicPartition> partitions = Arrays.stream(topics)
                    .flatMap(topic -> reader.partitions(topic).stream())
                    .toList();
            reader.consumer.assign(partitions);
            reader.consumer.endOffsets(partitions).forEach(reader.consumer::seek);
            return reader;
        } catch (RuntimeException e) {
            reader.close();
            throw e;
        }
    }

    /** Hands over all that the partitions hold, and gives the offset that comes next in each. */
    Map<TopicPartition, Long> readAll(
            List<TopicPartition> partitions, Consumer<ConsumerRecord<byte[], byte[]>> action) {
        consumer.assign(partitions);
        consumer.seekToBeginning(partitions);
        readTo(ends(partitions), action);
        Map<TopicPartition, Long> next = new HashMap<>();
        partitions.forEach(partition -> next.put(partition, consumer.position(partition)));
        return next;
    }

    /** Hands over a partition's records, the newest first, until {@code done}. */
    void readBackwards(
            TopicPartition partition, Consumer<ConsumerRecord<byte[], byte[]>> action, BooleanSupplier done) {
        List<TopicPartition> only = List.of(partition);
        consumer.assign(only);
        long first = consumer.beginningOffsets(only).getOrDefault(partition, 0L);
        long end = ends(only).getOrDefault(partition, first);
        for (; end > first && !done.getAsBoolean(); end -= STRETCH) {
            long to = end;
            Deque<ConsumerRecord<byte[], byte[]>> stretch = new ArrayDeque<>();
            consumer.seek(partition, Math.max(first, to - STRETCH));
            readTo(Map.of(partition, to), record -> {
                if (record.offset() < to) {
                    stretch.push(record);
                }
            });
            while (!stretch.isEmpty() && !done.getAsBoolean()) {
                action.accept(stretch.pop());
            }
        }
    }

    /** The record at an offset; empty when the topic no longer has it. */
    Optional<ConsumerRecord<byte[], byte[]>> read(TopicPartition partition, long offset) {
        List<TopicPartition> only = List.of(partition);
        List<ConsumerRecord<byte[], byte[]>> found = new ArrayList<>();
        consumer.assign(only);
        if (offset < consumer.endOffsets(only).getOrDefault(partition, 0L)) {
            consumer.seek(partition, offset);
            readTo(Map.of(partition, offset + 1), found::add);
        }
        return found.stream().filter(record -> record.offset() == offset).findFirst();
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
            consumer.poll(poll).forEach(action);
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

    private void readTo(Map<TopicPartition, Long> ends, Consumer<ConsumerRecord<byte[], byte[]>> action) {
        Deadline stuck = new Deadline(NO_PROGRESS);
        while (ends.entrySet().stream().anyMatch(end -> consumer.position(end.getKey()) < end.getValue())) {
            ConsumerRecords<byte[], byte[]> records = consumer.poll(poll);
            records.forEach(action);
            if (!records.isEmpty()) {
                stuck = new Deadline(NO_PROGRESS);
            } else if (stuck.passed()) {
                throw new CommandFailure("Kafka at " + cluster.bootstrapServers() + " stopped giving "
                        + ends.keySet().iterator().next().topic() + ".");
            }
        }
    }

    /**
     * Where the committed records end, once the transactions that are open now have ended: a transaction shows on its
     * topics one after the other, and one that was seen on another must not be missed here.
     */
    private Map<TopicPartition, Long> ends(List<TopicPartition> partitions) {
        Map<TopicPartition, Long> written = highWatermarks(partitions);
        Deadline open = new Deadline(OPEN_TRANSACTION);
        while (true) {
            Map<TopicPartition, Long> stable = consumer.endOffsets(partitions);
            if (open.passed()
                    || partitions.stream()
                            .allMatch(one -> stable.getOrDefault(one, 0L) >= written.getOrDefault(one, 0L))) {
                return stable;
            }
            Deadline.pause(poll);
        }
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

    /** Where the service writes a key: Kafka's default partitioner. */
    TopicPartition partition(String topic, byte[] key) {
        return new TopicPartition(
                topic, Utils.toPositive(Utils.murmur2(key)) % partitions(topic).size());
    }

    List<TopicPartition> partitions(String topic) {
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
