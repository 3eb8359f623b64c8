package dev.graunt.topology.wire;

import java.util.LinkedHashMap;
import java.util.Map;
import org.apache.kafka.streams.KeyValue;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.KeyValueStore;
import org.jspecify.annotations.Nullable;

/** The values of one type in a store, which holds several kinds under the prefixes {@code name/}. */
public final class Shelf<T> {
    /** Sorts after every character that follows a prefix in a key. */
    private static final char LAST = '\u007f';

    private final KeyValueStore<String, byte[]> store;
    private final String prefix;
    private final Class<T> type;

    public Shelf(KeyValueStore<String, byte[]> store, String name, Class<T> type) {
        this.store = store;
        this.prefix = name + "/";
        this.type = type;
    }

    public @Nullable T get(String key) {
        byte[] bytes = store.get(prefix + key);
        return bytes == null ? null : Codec.decode(bytes, type);
    }

    public T getOrDefault(String key, T fallback) {
        T value = get(key);
        return value == null ? fallback : value;
    }

    public void put(String key, T value) {
        store.put(prefix + key, Codec.encode(value));
    }

    public void remove(String key) {
        store.put(prefix + key, null);
    }

    /** The entries whose keys start with {@code parent/}, in the order of their keys. */
    public Map<String, T> under(String parent) {
        return between(parent + "/", parent + "/" + LAST, Integer.MAX_VALUE);
    }

    /** Removes and returns the entries under {@code parent/}. */
    public Map<String, T> takeUnder(String parent) {
        Map<String, T> taken = under(parent);
        taken.keySet().forEach(this::remove);
        return taken;
    }

    /** The first entries whose keys lie from one to the other. */
    public Map<String, T> between(String from, String to, int most) {
        Map<String, T> found = new LinkedHashMap<>();
        try (KeyValueIterator<String, byte[]> entries = store.range(prefix + from, prefix + to)) {
            while (found.size() < most && entries.hasNext()) {
                KeyValue<String, byte[]> entry = entries.next();
                found.put(entry.key.substring(prefix.length()), Codec.decode(entry.value, type));
            }
        }
        return found;
    }
}
