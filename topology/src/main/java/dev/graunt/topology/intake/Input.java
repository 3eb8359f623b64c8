package dev.graunt.topology.intake;

import dev.graunt.DeadLetter;
import dev.graunt.engine.refresh.InputRules;
import java.nio.ByteBuffer;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** An input record as it came. */
@SuppressWarnings("ArrayRecordComponent") // Read once, never compared.
record Input(String topic, int partition, long offset, long timestamp, byte @Nullable [] key, byte @Nullable [] value) {
    String origin() {
        return topic + "/" + partition + "/" + offset;
    }

    DeadLetter toDeadLetter(@Nullable String series, String reason) {
        return DeadLetter.newBuilder()
                .setTopic(topic)
                .setPartition(partition)
                .setOffset(offset)
                .setRecordTime(Instant.ofEpochMilli(timestamp))
                .setKey(copy(key))
                .setValue(copy(value))
                .setTruncated(isTooLong(key) || isTooLong(value))
                .setSeries(series)
                .setReason(reason)
                .build();
    }

    private static boolean isTooLong(byte @Nullable [] bytes) {
        return bytes != null && bytes.length > InputRules.MAX_BYTES;
    }

    private static @Nullable ByteBuffer copy(byte @Nullable [] bytes) {
        return bytes == null ? null : ByteBuffer.wrap(bytes, 0, Math.min(bytes.length, InputRules.MAX_BYTES));
    }
}
