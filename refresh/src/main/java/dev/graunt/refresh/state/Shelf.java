package dev.graunt.refresh.state;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The values of one type in a store, which holds several kinds under the prefixes {@code name/}. */
public final class Shelf<T> {
    /** Sorts after every character that follows a prefix in a key. */
    private static final char LAST = '\u007f';

    private final Store store;
    private final String prefix;
    private final Class<T> type;

    public Shelf(Store store, String name, Class<T> type) {
        this.store = store;
        this.prefix = name + "/";
        this.type = type;
    }

    public @Nullable T get(String key) {
        return store.read(prefix + key, type);
    }

    public T getOrDefault(String key, T fallback) {
        T value = get(key);
        return value == null ? fallback : value;
    }

    public void put(String key, T value) {
        store.write(prefix + key, value);
    }

    public void remove(String key) {
        store.write(prefix + key, null);
    }

    /** The entries whose keys start with {@code parent/}, in the order of their keys. */
    public Map<String, T> under(String parent) {
        Map<String, T> found = new LinkedHashMap<>();
        store.readAll(prefix + parent + "/", prefix + parent + "/" + LAST, type)
                .forEach((key, value) -> found.put(key.substring(prefix.length()), value));
        return found;
    }

    public Optional<String> firstKeyUnder(String parent) {
        return store.firstKey(prefix + parent + "/", prefix + parent + "/" + LAST)
                .map(key -> key.substring(prefix.length()));
    }

    /** Every key, in order, without holding the values. */
    public List<String> keys() {
        return keysFrom("");
    }

    public List<String> keysUnder(String parent) {
        return keysFrom(parent + "/");
    }

    private List<String> keysFrom(String start) {
        return keysBetween(start, start + LAST);
    }

    public List<String> keysBetween(String from, String to) {
        return store.keys(prefix + from, prefix + to).stream()
                .map(key -> key.substring(prefix.length()))
                .toList();
    }

    /** Removes and returns the entries under {@code parent/}. */
    public Map<String, T> takeUnder(String parent) {
        Map<String, T> taken = under(parent);
        taken.keySet().forEach(this::remove);
        return taken;
    }
}
