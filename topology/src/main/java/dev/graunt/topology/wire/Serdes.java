package dev.graunt.topology.wire;

import dev.graunt.schemas.AvroSerde;
import dev.graunt.schemas.SchemaRegistry;
import dev.graunt.schemas.Topic;
import dev.graunt.schemas.Topics;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.apache.avro.specific.SpecificRecord;

/** The serde of each public topic, found by the type of its records. */
public final class Serdes {
    private final Topics topics;
    private final Map<Class<?>, Topic<?>> topicOf = new HashMap<>();
    private final Map<Class<?>, AvroSerde<?>> serdeOf = new HashMap<>();

    public Serdes(Topics topics, SchemaRegistry registry) {
        this.topics = topics;
        for (Topic<?> topic : topics.all()) {
            topicOf.put(topic.type(), topic);
            serdeOf.put(topic.type(), topic.serde(registry));
        }
    }

    public Topics topics() {
        return topics;
    }

    public String topic(Class<? extends SpecificRecord> type) {
        return Objects.requireNonNull(topicOf.get(type)).name();
    }

    @SuppressWarnings("unchecked") // Each serde is filed under its own type.
    public byte[] encode(SpecificRecord value) {
        return ((AvroSerde<SpecificRecord>) Objects.requireNonNull(serdeOf.get(value.getClass()))).encode(value);
    }

    public <T extends SpecificRecord> T decode(byte[] bytes, Class<T> type) {
        return type.cast(Objects.requireNonNull(serdeOf.get(type)).decode(bytes));
    }
}
