package dev.graunt.monitoring;

import dev.graunt.monitoring.journal.Journal;
import dev.graunt.monitoring.journal.Position;
import java.util.Map;
import java.util.Optional;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.TopicPartition;

/** Passes every call on, for a test to override one. */
class Relay implements Journal {
    private final Journal journal;

    Relay(Journal journal) {
        this.journal = journal;
    }

    @Override
    public Batch poll() {
        return journal.poll();
    }

    @Override
    public Map<TopicPartition, Long> ends(IsolationLevel level) {
        return journal.ends(level);
    }

    @Override
    public Optional<byte[]> fetch(Position position) {
        return journal.fetch(position);
    }

    @Override
    public void append(String topic, String key, byte[] value) {
        journal.append(topic, key, value);
    }

    @Override
    public boolean replace(String topic, String key, byte[] value, Map<TopicPartition, Long> read) {
        return journal.replace(topic, key, value, read);
    }

    @Override
    public void close() {}
}
