package dev.graunt.monitoring.journal;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.TopicPartition;

/**
 * The topics that monitoring follows. One thread polls; any thread may call the rest. A method that cannot reach the
 * topics throws {@link UnavailableException}.
 */
public interface Journal extends AutoCloseable {
    /** Records in the order of their partitions, and for each partition the offset that comes next. */
    record Batch(List<Entry> entries, Map<TopicPartition, Long> next) {}

    /** The next committed records, from the start of history on. It waits a moment when there are none. */
    Batch poll();

    /** The offset at which each partition now ends, for a reader at this level. */
    Map<TopicPartition, Long> ends(IsolationLevel level);

    /** The value at a position; empty when compaction has removed it. */
    Optional<byte[]> fetch(Position position);

    /** Writes a record and waits until it is stored. */
    void append(String topic, String key, byte[] value);

    /**
     * Writes a record unless its key has one at or after the offsets that were {@code read}.
     *
     * @return whether it was written
     */
    boolean replace(String topic, String key, byte[] value, Map<TopicPartition, Long> read);

    @Override
    void close();
}
