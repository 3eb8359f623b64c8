package dev.graunt.app.service;

import static org.apache.kafka.common.config.TopicConfig.CLEANUP_POLICY_CONFIG;
import static org.apache.kafka.common.config.TopicConfig.MAX_MESSAGE_BYTES_CONFIG;
import static org.apache.kafka.common.config.TopicConfig.MIN_IN_SYNC_REPLICAS_CONFIG;
import static org.apache.kafka.common.config.TopicConfig.RETENTION_BYTES_CONFIG;
import static org.apache.kafka.common.config.TopicConfig.RETENTION_MS_CONFIG;

import dev.graunt.schemas.Topics;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.streams.StreamsConfig;

/**
 * What every new topic is made with, besides its retention.
 *
 * @param values an empty one leaves that setting to the broker
 */
record TopicSettings(Map<String, String> values, short replicas) {
    static final int SAFE_REPLICATION = 3;

    /** Holds every record of the largest refresh that the settings allow, and is the most that some clusters take. */
    static final int ENOUGH_BYTES = Topics.MAX_RECORD_BYTES / 2;

    /** Below this, not even the alert or the dead letter that tells of a failure is sure to fit. */
    static final int LEAST_BYTES = 16 << 10;

    /** The best first, and then for clusters that refuse it. The user's {@code topic.*} properties hold in all. */
    static List<TopicSettings> choices(Map<String, String> properties, short replicas) {
        List<TopicSettings> choices = new ArrayList<>();
        // With three replicas, a write waits for two, so that the loss of a broker loses nothing.
        String inSync = replicas >= SAFE_REPLICATION ? "2" : "1";
        for (String bytes : List.of("" + Topics.MAX_RECORD_BYTES, "" + ENOUGH_BYTES, "")) {
            for (String waitFor : List.of(inSync, "")) {
                Map<String, String> values =
                        new TreeMap<>(Map.of(MAX_MESSAGE_BYTES_CONFIG, bytes, MIN_IN_SYNC_REPLICAS_CONFIG, waitFor));
                properties.forEach((key, value) -> {
                    if (key.startsWith(StreamsConfig.TOPIC_PREFIX)) {
                        values.put(key.substring(StreamsConfig.TOPIC_PREFIX.length()), value.strip());
                    }
                });
                choices.add(new TopicSettings(values, replicas));
            }
        }
        return choices.stream().distinct().toList();
    }

    /** What a topic needs so that it loses no record. */
    static Map<String, String> retention(boolean compacted) {
        return new TreeMap<>(
                compacted
                        ? Map.of(CLEANUP_POLICY_CONFIG, "compact")
                        : Map.of(
                                CLEANUP_POLICY_CONFIG,
                                "delete",
                                RETENTION_MS_CONFIG,
                                "-1",
                                RETENTION_BYTES_CONFIG,
                                "-1"));
    }

    /** The limit on a record's size that new topics are given, unless that is left to the broker. */
    OptionalInt bytes() {
        try {
            return OptionalInt.of(Integer.parseInt(values.getOrDefault(MAX_MESSAGE_BYTES_CONFIG, "")));
        } catch (NumberFormatException e) {
            return OptionalInt.empty();
        }
    }

    /** The user's settings that would take the place of the retention that the topics of Kafka Streams need. */
    List<String> againstRetention() {
        Map<String, String> needed = retention(false);
        return values.entrySet().stream()
                .filter(entry ->
                        needed.containsKey(entry.getKey()) && !entry.getValue().isEmpty())
                // Some of those topics are compacted and others must not be, so no policy suits them all.
                .filter(entry -> entry.getKey().equals(CLEANUP_POLICY_CONFIG)
                        || !entry.getValue().equals(needed.get(entry.getKey())))
                .map(entry -> StreamsConfig.topicPrefix(entry.toString()))
                .toList();
    }

    NewTopic newTopic(String name, boolean compacted, int partitions) {
        Map<String, String> settings = new TreeMap<>(values);
        settings.values().removeIf(String::isEmpty);
        settings.putAll(retention(compacted));
        return new NewTopic(name, partitions, replicas).configs(settings);
    }

    /** As properties of Kafka Streams, for the topics that it makes. */
    Map<String, String> forStreams() {
        Map<String, String> properties = new TreeMap<>();
        values.forEach((key, value) -> properties.put(StreamsConfig.topicPrefix(key), value));
        return properties;
    }

    String differencesFrom(TopicSettings other) {
        return values.entrySet().stream()
                .filter(entry -> !entry.getValue().equals(other.values.get(entry.getKey())))
                .map(entry -> entry.getValue().isEmpty() ? "the broker's " + entry.getKey() : entry.toString())
                .collect(Collectors.joining(" and "));
    }
}
