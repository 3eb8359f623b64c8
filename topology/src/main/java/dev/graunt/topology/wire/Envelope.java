package dev.graunt.topology.wire;

import java.util.Objects;
import org.apache.kafka.common.serialization.Serde;
import org.apache.kafka.common.serialization.Serdes;
import org.jspecify.annotations.Nullable;

/**
 * An encoded value on its way.
 *
 * @param topic the public topic that it is for, or null when it is for the next stage
 * @param bytes null deletes the key from a compacted topic
 */
@SuppressWarnings("ArrayRecordComponent") // Passed on, never compared.
public record Envelope(@Nullable String topic, byte @Nullable [] bytes) {
    public boolean isPublic() {
        return topic != null;
    }

    /** The internal record inside. */
    public <T> T open(Class<T> type) {
        return Codec.decode(Objects.requireNonNull(bytes), type);
    }

    public static Serde<Envelope> serde() {
        return Serdes.serdeFrom((topic, envelope) -> envelope.bytes, (topic, bytes) -> new Envelope(null, bytes));
    }
}
