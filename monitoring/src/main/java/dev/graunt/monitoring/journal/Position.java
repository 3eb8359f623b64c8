package dev.graunt.monitoring.journal;

import org.apache.kafka.common.TopicPartition;

/** Where a record is. */
public record Position(TopicPartition partition, long offset) {
    @Override
    public String toString() {
        return partition.topic() + "/" + partition.partition() + "/" + offset;
    }
}
