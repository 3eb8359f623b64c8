package dev.graunt.topology.intake;

import dev.graunt.DeadLetter;
import dev.graunt.KeptHeader;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.header.Headers;
import org.jspecify.annotations.Nullable;

/** An input record as it came. */
@SuppressWarnings("ArrayRecordComponent") // Read once, never compared.
record Input(
        String topic,
        int partition,
        long offset,
        long timestamp,
        byte @Nullable [] key,
        byte @Nullable [] value,
        Headers headers) {
    /** The most that Avro adds to a header. */
    private static final int LENGTHS = 7;

    String origin() {
        return topic + "/" + partition + "/" + offset;
    }

    /** @param room the bytes that the key, the value and the headers may each take up */
    DeadLetter toDeadLetter(@Nullable String series, String reason, int room) {
        List<KeptHeader> kept = keptHeaders(room);
        return DeadLetter.newBuilder()
                .setTopic(topic)
                .setPartition(partition)
                .setOffset(offset)
                .setRecordTime(Instant.ofEpochMilli(timestamp))
                .setKey(copy(key, room))
                .setValue(copy(value, room))
                .setTruncated(isTooLong(key, room) || isTooLong(value, room) || kept.size() < headers.toArray().length)
                .setSeries(series)
                .setReason(reason)
                .setHeaders(kept)
                .build();
    }

    private List<KeptHeader> keptHeaders(int room) {
        List<KeptHeader> kept = new ArrayList<>();
        long bytes = 0;
        for (Header header : headers) {
            byte[] content = header.value();
            bytes += LENGTHS
                    + header.key().getBytes(StandardCharsets.UTF_8).length
                    + (content == null ? 0 : content.length);
            if (bytes > room) {
                break;
            }
            kept.add(new KeptHeader(header.key(), copy(content, room)));
        }
        return kept;
    }

    private static boolean isTooLong(byte @Nullable [] bytes, int room) {
        return bytes != null && bytes.length > room;
    }

    private static @Nullable ByteBuffer copy(byte @Nullable [] bytes, int room) {
        return bytes == null ? null : ByteBuffer.wrap(bytes, 0, Math.min(bytes.length, room));
    }
}
