package dev.graunt.refresh.state;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Immutable values by key, in the order of the keys. */
public interface Store {
    <T> @Nullable T read(String key, Class<T> type);

    /** Null removes the entry. */
    void write(String key, @Nullable Object value);

    /** The entries whose keys lie from one to the other. */
    <T> Map<String, T> readAll(String from, String to, Class<T> type);

    List<String> keys(String from, String to);

    Optional<String> firstKey(String from, String to);

    static Store inMemory() {
        NavigableMap<String, Object> map = new TreeMap<>();
        return new Store() {
            @Override
            public <T> @Nullable T read(String key, Class<T> type) {
                return type.cast(map.get(key));
            }

            @Override
            public void write(String key, @Nullable Object value) {
                map.compute(key, (ignored, old) -> value);
            }

            @Override
            public <T> Map<String, T> readAll(String from, String to, Class<T> type) {
                Map<String, T> found = new LinkedHashMap<>();
                map.subMap(from, true, to, true).forEach((key, value) -> found.put(key, type.cast(value)));
                return found;
            }

            @Override
            public List<String> keys(String from, String to) {
                return List.copyOf(map.subMap(from, true, to, true).keySet());
            }

            @Override
            public Optional<String> firstKey(String from, String to) {
                return map.subMap(from, true, to, true).keySet().stream().findFirst();
            }
        };
    }
}
