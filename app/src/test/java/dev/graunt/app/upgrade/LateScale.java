package dev.graunt.app.upgrade;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.dataformat.cbor.databind.CBORMapper;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Map;
import org.apache.kafka.clients.producer.ProducerInterceptor;
import org.apache.kafka.clients.producer.ProducerRecord;

/** In a service of format 1, sends the scale of each second refresh to a topic of its own instead of the gate. */
public final class LateScale implements ProducerInterceptor<byte[], byte[]> {
    static final String RESULTS = "graunt.streams-results-repartition";
    static final String DIVERTED = "late-scales";

    private static final CBORMapper CBOR = new CBORMapper();

    /** Whether a message for the gate is a second refresh's result of this kind: SCALE or MODEL. */
    static boolean isResult(byte[] value, String kind) {
        try {
            JsonNode message = CBOR.readTree(value, 1, value.length - 1);
            return message.path(0).asText().equals("result")
                    && message.at("/1/refresh").asInt() == 2
                    && message.at("/1/job/kind").asText().equals(kind);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public ProducerRecord<byte[], byte[]> onSend(ProducerRecord<byte[], byte[]> record) {
        return record.topic().equals(RESULTS) && isResult(record.value(), "SCALE")
                ? new ProducerRecord<>(DIVERTED, record.key(), record.value())
                : record;
    }

    @Override
    public void configure(Map<String, ?> config) {}

    @Override
    public void close() {}
}
