package dev.graunt.app.processing;

import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerGroupMetadata;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.InterruptException;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.streams.KafkaClientSupplier;

/**
 * Kafka Streams' clients, changed so that it never reads a partition from the beginning a second time. A check at its
 * start is not enough: a thread that has dropped out of the group joins again by itself, and asks for the offsets anew.
 */
final class GuardedClients implements KafkaClientSupplier {
    private final OffsetCheck check;

    GuardedClients(OffsetCheck check) {
        this.check = check;
    }

    @Override
    public Consumer<byte[], byte[]> getConsumer(Map<String, Object> config) {
        // The consumer then leaves a missing offset to Kafka Streams, which calls seekToBeginning.
        Map<String, Object> withoutReset = new HashMap<>(config);
        withoutReset.put(ConsumerConfig.AUTO_OFFSET_RESET_CONFIG, "none");
        return new GuardedConsumer(withoutReset);
    }

    @Override
    public Producer<byte[], byte[]> getProducer(Map<String, Object> config) {
        return new ListingProducer(config);
    }

    @Override
    public Consumer<byte[], byte[]> getRestoreConsumer(Map<String, Object> config) {
        return new KafkaConsumer<>(config, new ByteArrayDeserializer(), new ByteArrayDeserializer());
    }

    @Override
    public Consumer<byte[], byte[]> getGlobalConsumer(Map<String, Object> config) {
        return getRestoreConsumer(config);
    }

    @Override
    public Admin getAdmin(Map<String, Object> config) {
        return Admin.create(config);
    }

    /** Fails its thread rather than go back to records that have been processed. */
    private final class GuardedConsumer extends KafkaConsumer<byte[], byte[]> {
        GuardedConsumer(Map<String, Object> config) {
            super(config, new ByteArrayDeserializer(), new ByteArrayDeserializer());
        }

        @Override
        public void seekToBeginning(Collection<TopicPartition> partitions) {
            try {
                // To the consumer, no partition means all of them.
                check.objectionToRewind(partitions.isEmpty() ? assignment() : partitions)
                        .ifPresent(objection -> {
                            throw new IllegalStateException(objection);
                        });
            } catch (ExecutionException e) {
                throw new KafkaException("the group's offsets could not be checked", e);
            } catch (InterruptedException e) {
                throw new InterruptException(e);
            }
            super.seekToBeginning(partitions);
        }
    }

    /** Puts a partition on the list of those read, in the transaction that commits its first offset there. */
    private final class ListingProducer extends KafkaProducer<byte[], byte[]> {
        private final Set<TopicPartition> listed = new HashSet<>();
        private final Set<TopicPartition> inTransaction = new HashSet<>();

        ListingProducer(Map<String, Object> config) {
            super(config, new ByteArraySerializer(), new ByteArraySerializer());
        }

        @Override
        public void beginTransaction() {
            inTransaction.clear();
            super.beginTransaction();
        }

        @Override
        public void sendOffsetsToTransaction(
                Map<TopicPartition, OffsetAndMetadata> offsets, ConsumerGroupMetadata group) {
            for (TopicPartition partition : offsets.keySet()) {
                if (!listed.contains(partition) && inTransaction.add(partition)) {
                    // If the record is not written, the commit fails.
                    var unused = send(check.list().entry(partition));
                }
            }
            super.sendOffsetsToTransaction(offsets, group);
        }

        @Override
        public void commitTransaction() {
            super.commitTransaction();
            listed.addAll(inTransaction);
        }
    }
}
