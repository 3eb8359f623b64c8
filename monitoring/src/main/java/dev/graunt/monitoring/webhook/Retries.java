package dev.graunt.monitoring.webhook;

import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.common.TopicPartition;

/** When to post again the alert at the head of each partition that waits. The pause doubles, up to a minute. */
final class Retries {
    private static final Duration FIRST_PAUSE = Duration.ofSeconds(1);
    private static final Duration LONGEST_PAUSE = Duration.ofMinutes(1);

    private record Wait(Duration pause, Instant until) {}

    private final Map<TopicPartition, Wait> waits = new HashMap<>();

    /** Notes a try that failed, and says whether it was the alert's first. */
    boolean failed(TopicPartition partition, Instant now) {
        Wait last = waits.get(partition);
        Duration doubled = last == null ? FIRST_PAUSE : last.pause().multipliedBy(2);
        Duration pause = doubled.compareTo(LONGEST_PAUSE) < 0 ? doubled : LONGEST_PAUSE;
        waits.put(partition, new Wait(pause, now.plus(pause)));
        return last == null;
    }

    void forget(TopicPartition partition) {
        waits.remove(partition);
    }

    List<TopicPartition> due(Instant now) {
        return waits.entrySet().stream()
                .filter(entry -> !entry.getValue().until().isAfter(now))
                .map(Map.Entry::getKey)
                .toList();
    }
}
