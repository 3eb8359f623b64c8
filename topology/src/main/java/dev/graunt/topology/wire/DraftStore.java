package dev.graunt.topology.wire;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** A store with changes that can be read back, and that reach the store beneath only when they are kept. */
final class DraftStore implements ByteStore {
    /** No encoded value is empty. */
    private static final byte[] REMOVED = {};

    private final ByteStore beneath;
    private final RecordLimits limits;
    private final NavigableMap<String, byte[]> changes = new TreeMap<>();

    DraftStore(ByteStore beneath, RecordLimits limits) {
        this.limits = limits;
        this.beneath = beneath;
    }

    void keep() {
        changes.forEach((key, value) -> beneath.put(key, value.length == 0 ? null : value));
        changes.clear();
    }

    void discard() {
        changes.clear();
    }

    @Override
    public byte @Nullable [] get(String key) {
        byte[] changed = changes.get(key);
        if (changed == null) {
            return beneath.get(key);
        }
        return changed.length == 0 ? null : changed;
    }

    @Override
    public void put(String key, byte @Nullable [] value) {
        limits.check(null, key, value);
        changes.put(key, value == null ? REMOVED : value);
    }

    @Override
    public Map<String, byte[]> range(String from, String to, int most) {
        Map<String, byte[]> changed = changes.subMap(from, true, to, true);
        if (changed.isEmpty()) {
            return beneath.range(from, to, most);
        }
        int enough = (int) Math.min(Integer.MAX_VALUE, (long) most + changed.size());
        Map<String, byte[]> merged = new TreeMap<>(beneath.range(from, to, enough));
        merged.putAll(changed);
        Map<String, byte[]> found = new LinkedHashMap<>();
        merged.entrySet().stream()
                .filter(entry -> entry.getValue().length > 0)
                .limit(most)
                .forEach(entry -> found.put(entry.getKey(), entry.getValue()));
        return Collections.unmodifiableMap(found);
    }

    @Override
    public List<String> keys(String from, String to) {
        TreeSet<String> keys = new TreeSet<>(beneath.keys(from, to));
        changes.subMap(from, true, to, true).forEach((key, value) -> {
            if (value.length == 0) {
                keys.remove(key);
            } else {
                keys.add(key);
            }
        });
        return List.copyOf(keys);
    }
}
