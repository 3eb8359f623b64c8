package dev.graunt.topology.wire;

import dev.graunt.schemas.Topics;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The largest records that Kafka takes, in bytes. A larger one must be stopped here: Kafka's own refusal would come
 * later, and end the thread at every reading of the same input.
 *
 * @param internal for the topics between the stages and behind the stores
 * @param byTopic for public topics; one that is not listed takes {@link Topics#MAX_RECORD_BYTES}
 */
public record RecordLimits(int internal, Map<String, Integer> byTopic) {
    public static final RecordLimits DEFAULT = new RecordLimits(Topics.MAX_RECORD_BYTES, Map.of());

    /** For the key and the batch. */
    private static final int ROOM = 4096;

    public RecordLimits {
        byTopic = Map.copyOf(byTopic);
    }

    /** The longest value for a public topic, or with null for an internal one. */
    public int longestValue(@Nullable String topic) {
        return (topic == null ? internal : byTopic.getOrDefault(topic, Topics.MAX_RECORD_BYTES)) - ROOM;
    }

    /** Kafka's limit is on a batch of records, so no batch may be larger than this. */
    public int smallest() {
        return byTopic.values().stream().reduce(internal, Math::min);
    }

    void check(@Nullable String topic, String key, byte @Nullable [] value) {
        if (value != null && value.length > longestValue(topic)) {
            throw new IllegalArgumentException("the record " + key + " would have " + value.length
                    + " bytes, and the limit is " + longestValue(topic) + " under the max.message.bytes of "
                    + (topic == null ? "the internal topics" : topic));
        }
    }
}
