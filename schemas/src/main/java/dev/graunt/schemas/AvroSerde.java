package dev.graunt.schemas;

import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.avro.Schema;
import org.apache.avro.generic.GenericDatumReader;
import org.apache.avro.io.BinaryDecoder;
import org.apache.avro.io.BinaryEncoder;
import org.apache.avro.io.DecoderFactory;
import org.apache.avro.io.EncoderFactory;
import org.apache.avro.specific.SpecificData;
import org.apache.avro.specific.SpecificDatumReader;
import org.apache.avro.specific.SpecificDatumWriter;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.common.serialization.Deserializer;
import org.apache.kafka.common.serialization.Serde;
import org.apache.kafka.common.serialization.Serializer;
import org.jspecify.annotations.Nullable;

/**
 * Values of one topic in Confluent's wire format: a zero byte, the schema's id in four bytes, then Avro's binary
 * encoding. Records written with another version of the schema are resolved to ours. Thread-safe.
 */
public final class AvroSerde<T extends SpecificRecord> implements Serde<T> {
    private static final int HEADER_BYTES = 5;

    private final Topic<T> topic;
    private final SchemaRegistry registry;
    private final SpecificData model;
    private final SpecificDatumWriter<T> writer;
    private final Map<Integer, SpecificDatumReader<T>> readers = new ConcurrentHashMap<>();

    AvroSerde(Topic<T> topic, SchemaRegistry registry) {
        this.topic = topic;
        this.registry = registry;
        this.model = SpecificData.getForClass(topic.type());
        this.writer = new GridWriter<>(topic.schema(), model);
    }

    /**
     * The bytes of a record.
     *
     * @throws RegistryException when the registry cannot give the schema's id
     */
    public byte[] encode(T value) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream(128);
        int id = registry.register(topic.subject(), topic.schema());
        bytes.writeBytes(
                ByteBuffer.allocate(HEADER_BYTES).put((byte) 0).putInt(id).array());
        try {
            BinaryEncoder encoder = EncoderFactory.get().binaryEncoder(bytes, null);
            writer.write(value, encoder);
            encoder.flush();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    /**
     * The record in these bytes.
     *
     * @throws BadRecordException when the fault is in the bytes
     * @throws RegistryException when the registry cannot say what their schema is
     */
    public T decode(byte[] bytes) {
        if (bytes.length < HEADER_BYTES || bytes[0] != 0) {
            throw new BadRecordException(
                    "the value is not in Confluent's wire format, which starts with a zero byte and a schema id", null);
        }
        int id = ByteBuffer.wrap(bytes).getInt(1);
        SpecificDatumReader<T> reader = readers.get(id);
        if (reader == null) {
            // Not computeIfAbsent, whose lock would make other ids wait for the registry too.
            reader = reader(id);
            readers.put(id, reader);
        }
        String problem = "the value is not a " + topic.schema().getFullName() + " under schema " + id + ": ";
        try {
            // Skipping allocates nothing, so a damaged length is found before memory is set aside for it.
            BinaryDecoder trial = body(bytes);
            GenericDatumReader.skip(reader.getSchema(), trial);
            if (!trial.isEnd()) {
                throw new IOException("bytes are left over");
            }
            return topic.type().cast(reader.read(null, body(bytes)));
        } catch (EOFException e) {
            throw new BadRecordException(problem + "it ends too soon", e);
        } catch (IOException | RuntimeException | StackOverflowError e) {
            throw new BadRecordException(problem + e.getMessage(), e);
        }
    }

    private static BinaryDecoder body(byte[] bytes) {
        return DecoderFactory.get().binaryDecoder(bytes, HEADER_BYTES, bytes.length - HEADER_BYTES, null);
    }

    private SpecificDatumReader<T> reader(int id) {
        Schema written = registry.schema(id, topic)
                .orElseThrow(() -> new BadRecordException("the registry has no Avro schema with the id " + id, null));
        // Avro's specification asks for equal names, but its reader takes any record that has the required fields.
        if (written.getType() == Schema.Type.RECORD
                && !written.getName().equals(topic.schema().getName())) {
            throw new BadRecordException(
                    "the value is not a " + topic.schema().getFullName() + ": schema " + id + " is a "
                            + written.getFullName(),
                    null);
        }
        return new SpecificDatumReader<>(written, topic.schema(), model);
    }

    @Override
    public Serializer<T> serializer() {
        return (name, value) -> value == null ? null : encode(value);
    }

    @Override
    public Deserializer<T> deserializer() {
        return (String name, byte @Nullable [] bytes) -> bytes == null ? null : decode(bytes);
    }
}
