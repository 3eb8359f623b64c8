package dev.graunt.monitoring.journal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.InterruptException;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.jspecify.annotations.Nullable;

/** Topics of one partition each, in memory, so that a report is made by the code that serves the dashboard. */
public final class MemoryJournal implements Journal {
    private final Map<Position, byte[]> values = new HashMap<>();
    private final Map<TopicPartition, Long> ends = new HashMap<>();
    private final List<Entry> unread = new ArrayList<>();
    private final Map<List<String>, Long> lastOffsets = new HashMap<>();
    private boolean polled;

    /** The first call returns at once; later ones wait for a record. */
    @Override
    public synchronized Batch poll() {
        try {
            while (unread.isEmpty() && polled) {
                wait();
            }
        } catch (InterruptedException e) {
            throw new InterruptException(e);
        }
        Batch batch = new Batch(List.copyOf(unread), Map.copyOf(ends));
        unread.clear();
        polled = true;
        return batch;
    }

    @Override
    public synchronized Map<TopicPartition, Long> ends(IsolationLevel level) {
        return Map.copyOf(ends);
    }

    @Override
    public synchronized Optional<byte[]> fetch(Position position) {
        return Optional.ofNullable(values.get(position));
    }

    @Override
    public synchronized void append(String topic, String key, byte @Nullable [] value) {
        TopicPartition partition = new TopicPartition(topic, 0);
        Position position = new Position(partition, ends.merge(partition, 1L, Long::sum) - 1);
        if (value != null) {
            values.put(position, value);
        }
        lastOffsets.put(List.of(topic, key), position.offset());
        unread.add(new Entry(position, key, value, new RecordHeaders()));
        notifyAll();
    }

    @Override
    public synchronized boolean replace(String topic, String key, byte[] value, Map<TopicPartition, Long> read) {
        if (lastOffsets.getOrDefault(List.of(topic, key), -1L) >= read.getOrDefault(new TopicPartition(topic, 0), 0L)) {
            return false;
        }
        append(topic, key, value);
        return true;
    }

    @Override
    public void close() {}
}
