package dev.graunt.app.fault;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.NullNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.graunt.app.service.Committed;
import dev.graunt.client.Cluster;
import dev.graunt.schemas.AvroSerde;
import dev.graunt.schemas.SeriesId;
import dev.graunt.schemas.Topic;
import dev.graunt.schemas.Topics;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.apache.kafka.clients.consumer.ConsumerRecord;

/**
 * All that a run committed for a history's series, by topic and key and in order, without clock times, task times
 * and operational alerts. Numbers are compared to the last bit.
 */
record Results(Map<String, List<JsonNode>> byKey) {
    private static final ObjectMapper JSON = new ObjectMapper();
    private static final List<String> CLOCKS =
            List.of("startedAt", "updatedAt", "publishedAt", "endedAt", "raisedAt", "taskTimes");
    private static final Set<String> OPERATIONAL = Set.of("stalled-release");

    /** This check joins the two sexes, whose refreshes end in no fixed order. So only its last word is compared. */
    private static final String JOINT_CHECK = "catch-up";

    static Results read(Cluster cluster, List<SeriesId> compared) {
        Topics topics = cluster.topics();
        Map<String, AvroSerde<?>> serdes = new HashMap<>();
        for (Topic<?> topic : List.of(
                topics.releases(),
                topics.refreshes(),
                topics.scales(),
                topics.parameters(),
                topics.forecasts(),
                topics.stability(),
                topics.alerts())) {
            serdes.put(topic.name(), topic.serde(cluster.registry()));
        }
        Map<String, List<JsonNode>> byKey = new TreeMap<>();
        for (ConsumerRecord<byte[], byte[]> record : Committed.read(cluster, List.copyOf(serdes.keySet()))) {
            String key = new String(record.key(), StandardCharsets.UTF_8);
            if (compared.stream().noneMatch(series -> key.split("/")[0].equals(series.toString()))) {
                continue;
            }
            JsonNode value = record.value() == null
                    ? NullNode.getInstance()
                    : withoutClocks(
                            serdes.get(record.topic()).decode(record.value()).toString());
            String kind = value.path("kind").asText();
            if (!OPERATIONAL.contains(kind) && !kind.equals(JOINT_CHECK)) {
                List<JsonNode> values = byKey.computeIfAbsent(
                        record.topic().substring(topics.prefix().length()) + " " + key, name -> new ArrayList<>());
                if (key.endsWith(JOINT_CHECK)) {
                    values.clear();
                }
                values.add(value);
            }
        }
        return new Results(byKey);
    }

    int count() {
        return byKey.values().stream().mapToInt(List::size).sum();
    }

    /** The first difference under each key; empty when the two runs are the same. */
    List<String> differencesFrom(Results expected) {
        Set<String> keys = new TreeSet<>(byKey.keySet());
        keys.addAll(expected.byKey.keySet());
        List<String> differences = new ArrayList<>();
        for (String key : keys) {
            List<JsonNode> ours = byKey.getOrDefault(key, List.of());
            List<JsonNode> theirs = expected.byKey.getOrDefault(key, List.of());
            int same = 0;
            while (same < Math.min(ours.size(), theirs.size()) && ours.get(same).equals(theirs.get(same))) {
                same++;
            }
            if (same < Math.max(ours.size(), theirs.size())) {
                differences.add(key + ": record " + (same + 1) + " of " + ours.size() + " is "
                        + excerpt(ours, theirs, same) + ", but of the undisturbed " + theirs.size() + " it is "
                        + excerpt(theirs, ours, same));
            }
        }
        return differences;
    }

    private static String excerpt(List<JsonNode> values, List<JsonNode> others, int index) {
        if (index >= values.size()) {
            return "missing";
        }
        String text = values.get(index).toString();
        String other = index < others.size() ? others.get(index).toString() : "";
        int at = 0;
        while (at < Math.min(text.length(), other.length()) && text.charAt(at) == other.charAt(at)) {
            at++;
        }
        return "..." + text.substring(Math.max(0, at - 80), Math.min(text.length(), at + 120)) + "...";
    }

    private static JsonNode withoutClocks(String json) {
        try {
            return ((ObjectNode) JSON.readTree(json)).remove(CLOCKS);
        } catch (JsonProcessingException e) {
            throw new AssertionError(json, e);
        }
    }
}
