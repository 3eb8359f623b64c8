package dev.graunt.topology.wire;

import dev.graunt.records.ForecastRecords;
import dev.graunt.records.ParameterRecords;
import dev.graunt.refresh.plan.Payload;
import dev.graunt.refresh.plan.Tasks;
import dev.graunt.schemas.AvroSerde;
import dev.graunt.schemas.SchemaRegistry;
import dev.graunt.schemas.Topic;
import dev.graunt.schemas.Topics;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.common.header.Headers;

/** The serde of each public topic, found by the type of its records, and how long a record may be. */
public final class Serdes {
    private final Topics topics;
    private final RecordLimits limits;
    private final Map<Class<?>, Topic<?>> topicOf = new HashMap<>();
    private final Map<Class<?>, AvroSerde<?>> serdeOf = new HashMap<>();

    public Serdes(Topics topics, SchemaRegistry registry) {
        this(topics, registry, RecordLimits.DEFAULT);
    }

    public Serdes(Topics topics, SchemaRegistry registry, RecordLimits limits) {
        this.limits = limits;
        this.topics = topics;
        for (Topic<?> topic : topics.all()) {
            topicOf.put(topic.type(), topic);
            serdeOf.put(topic.type(), topic.serde(registry));
        }
    }

    public Topics topics() {
        return topics;
    }

    public RecordLimits limits() {
        return limits;
    }

    public String topic(Class<? extends SpecificRecord> type) {
        return Objects.requireNonNull(topicOf.get(type)).name();
    }

    @SuppressWarnings("unchecked") // Each serde is filed under its own type.
    public byte[] encode(SpecificRecord value) {
        return ((AvroSerde<SpecificRecord>) Objects.requireNonNull(serdeOf.get(value.getClass()))).encode(value);
    }

    /** Tasks that encode their own large records, so that the gate's thread need not. */
    public Tasks tasks() {
        return new Tasks(payload -> Payload.encoded(encode(payload)), System::nanoTime);
    }

    /** The bytes of a payload's public record. */
    public byte[] encode(Payload payload) {
        if (payload instanceof Payload.Fitted fit) {
            return encode(ParameterRecords.of(fit));
        } else if (payload instanceof Payload.Projected forecast) {
            return encode(ForecastRecords.of(forecast));
        }
        return ((Payload.Encoded) payload).bytes();
    }

    public <T extends SpecificRecord> T decode(byte[] bytes, Class<T> type) {
        return type.cast(Objects.requireNonNull(serdeOf.get(type)).decode(bytes));
    }

    /** For a record from another producer, which may name its schema in a header. */
    public <T extends SpecificRecord> T decode(byte[] bytes, Headers headers, Class<T> type) {
        return type.cast(Objects.requireNonNull(serdeOf.get(type)).decode(bytes, headers));
    }
}
