package dev.graunt.app.processing;

import java.time.Duration;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** How long each of some conditions has been seen without a break. */
final class Ages<K> {
    private Map<K, Duration> ages = new HashMap<>();

    /** Records one look. What is new has the age zero, and what is absent is forgotten. */
    void see(Collection<K> present, Duration sinceLastLook) {
        Map<K, Duration> next = new HashMap<>();
        for (K key : present) {
            Duration age = ages.get(key);
            next.put(key, age == null ? Duration.ZERO : age.plus(sinceLastLook));
        }
        ages = next;
    }

    List<K> olderThan(Duration limit) {
        return ages.entrySet().stream()
                .filter(entry -> entry.getValue().compareTo(limit) > 0)
                .map(Map.Entry::getKey)
                .toList();
    }

    void clear() {
        ages.clear();
    }
}
