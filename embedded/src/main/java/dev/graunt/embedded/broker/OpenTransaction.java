package dev.graunt.embedded.broker;

import java.util.Collection;
import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ProducerState;
import org.apache.kafka.common.TopicPartition;

/** A transaction without a marker in one partition. Readers of committed records stop at its first offset. */
public record OpenTransaction(
        TopicPartition partition, long producerId, int producerEpoch, int coordinatorEpoch, long firstOffset) {

    /** All that are open in these topics now. */
    public static Set<OpenTransaction> in(Admin admin, Collection<String> topics)
            throws ExecutionException, InterruptedException {
        Set<TopicPartition> partitions = Partitions.of(admin, topics);
        Set<OpenTransaction> open = new HashSet<>();
        if (partitions.isEmpty()) {
            return open;
        }
        admin.describeProducers(partitions).all().get().forEach((partition, state) -> {
            for (ProducerState producer : state.activeProducers()) {
                producer.currentTransactionStartOffset()
                        .ifPresent(offset -> open.add(new OpenTransaction(
                                partition,
                                producer.producerId(),
                                producer.producerEpoch(),
                                producer.coordinatorEpoch().orElse(0),
                                offset)));
            }
        });
        return open;
    }
}
