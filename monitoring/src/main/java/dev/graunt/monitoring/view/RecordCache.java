package dev.graunt.monitoring.view;

import dev.graunt.monitoring.journal.Journal;
import dev.graunt.monitoring.journal.Position;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;

/** The most recently used values of a journal, kept as bytes so that the bound is exact. */
final class RecordCache {
    private final Journal journal;
    private final long capacity;
    private final Map<Position, byte[]> values = new LinkedHashMap<>(64, 0.75f, true);
    private long size;

    RecordCache(Journal journal, long capacity) {
        this.journal = journal;
        this.capacity = capacity;
    }

    Optional<byte[]> get(Position position) {
        return cached(position).or(() -> journal.fetch(position).map(value -> keep(position, value)));
    }

    synchronized Optional<byte[]> cached(Position position) {
        return Optional.ofNullable(values.get(position));
    }

    private synchronized byte[] keep(Position position, byte[] value) {
        if (values.putIfAbsent(position, value) == null) {
            size += value.length;
        }
        for (Iterator<byte[]> eldest = values.values().iterator(); size > capacity; eldest.remove()) {
            size -= eldest.next().length;
        }
        return value;
    }
}
