package dev.graunt.topology.wire;

import dev.graunt.refresh.state.Store;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import org.apache.kafka.streams.KeyValue;
import org.apache.kafka.streams.processor.api.ProcessingContext;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.KeyValueStore;
import org.jspecify.annotations.Nullable;

/** A store whose values are bytes in {@link Codec}'s format: one of Kafka Streams', or a map for a stage without one. */
public interface ByteStore extends Store {
    byte @Nullable [] get(String key);

    /** Null removes the entry. */
    void put(String key, byte @Nullable [] value);

    /** The first entries whose keys lie from one to the other. */
    Map<String, byte[]> range(String from, String to, int most);

    @Override
    default <T> @Nullable T read(String key, Class<T> type) {
        byte[] bytes = get(key);
        return bytes == null ? null : Codec.decode(bytes, type);
    }

    @Override
    default void write(String key, @Nullable Object value) {
        put(key, value == null ? null : Codec.encode(value));
    }

    @Override
    default <T> Map<String, T> readAll(String from, String to, Class<T> type) {
        Map<String, T> found = new LinkedHashMap<>();
        range(from, to, Integer.MAX_VALUE).forEach((key, bytes) -> found.put(key, Codec.decode(bytes, type)));
        return found;
    }

    @Override
    default Optional<String> firstKey(String from, String to) {
        return range(from, to, 1).keySet().stream().findFirst();
    }

    static ByteStore of(ProcessingContext context, String name) {
        KeyValueStore<String, byte[]> store = context.getStateStore(name);
        return new ByteStore() {
            @Override
            public byte @Nullable [] get(String key) {
                return store.get(key);
            }

            @Override
            public void put(String key, byte @Nullable [] value) {
                store.put(key, value);
            }

            @Override
            public Map<String, byte[]> range(String from, String to, int most) {
                Map<String, byte[]> found = new LinkedHashMap<>();
                try (KeyValueIterator<String, byte[]> entries = store.range(from, to)) {
                    while (found.size() < most && entries.hasNext()) {
                        KeyValue<String, byte[]> entry = entries.next();
                        found.put(entry.key, entry.value);
                    }
                }
                return found;
            }

            @Override
            public List<String> keys(String from, String to) {
                List<String> keys = new ArrayList<>();
                try (KeyValueIterator<String, byte[]> entries = store.range(from, to)) {
                    entries.forEachRemaining(entry -> keys.add(entry.key));
                }
                return keys;
            }
        };
    }

    static ByteStore inMemory() {
        NavigableMap<String, byte[]> map = new TreeMap<>();
        return new ByteStore() {
            @Override
            public byte @Nullable [] get(String key) {
                return map.get(key);
            }

            @Override
            public void put(String key, byte @Nullable [] value) {
                map.compute(key, (ignored, old) -> value);
            }

            @Override
            public Map<String, byte[]> range(String from, String to, int most) {
                Map<String, byte[]> found = new LinkedHashMap<>();
                map.subMap(from, true, to, true).entrySet().stream()
                        .limit(most)
                        .forEach(entry -> found.put(entry.getKey(), entry.getValue()));
                return found;
            }

            @Override
            public List<String> keys(String from, String to) {
                return List.copyOf(map.subMap(from, true, to, true).keySet());
            }
        };
    }
}
