package dev.graunt.schemas;

import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.Map;
import java.util.UUID;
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
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.serialization.Deserializer;
import org.apache.kafka.common.serialization.Serde;
import org.apache.kafka.common.serialization.Serializer;
import org.jspecify.annotations.Nullable;

/**
 * Values of one topic in Confluent's wire format: a zero byte, the schema's id in four bytes, then Avro's binary
 * encoding. It also reads the forms of Confluent 8, in which a byte 1 and a GUID may stand for the id, and either may
 * be in a header. Records written with another version of the schema are resolved to ours. Thread-safe.
 */
public final class AvroSerde<T extends SpecificRecord> implements Serde<T> {
    private static final String SCHEMA_HEADER = "__value_schema_id";
    private static final int ID_BYTES = 5;
    private static final int GUID_BYTES = 17;

    private final Topic<T> topic;
    private final SchemaRegistry registry;
    private final SpecificData model;
    private final SpecificDatumWriter<T> writer;

    /** By id or GUID. */
    private final Map<Object, SpecificDatumReader<T>> readers = new ConcurrentHashMap<>();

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
        bytes.writeBytes(ByteBuffer.allocate(ID_BYTES).put((byte) 0).putInt(id).array());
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
        int start = prefixLength(bytes);
        if (start == 0) {
            throw new BadRecordException(
                    "the value is not in Confluent's wire format, which starts with a zero byte and a schema id", null);
        }
        return read(schemaId(bytes), bytes, start);
    }

    /** The record in these bytes, whose schema may be named in the header {@code __value_schema_id}. */
    public T decode(byte[] bytes, Headers headers) {
        Header header = headers.lastHeader(SCHEMA_HEADER);
        byte[] named = header == null ? null : header.value();
        if (named == null) {
            return decode(bytes);
        }
        try {
            if (named.length == 0 || prefixLength(named) != named.length) {
                throw new BadRecordException("the header " + SCHEMA_HEADER + " holds no schema id or GUID", null);
            }
            return read(schemaId(named), bytes, 0);
        } catch (BadRecordException byHeader) {
            // A program that passes headers on may have left one on a value that names its own schema.
            try {
                return decode(bytes);
            } catch (BadRecordException byPrefix) {
                throw byHeader;
            }
        }
    }

    /** How many of the first bytes name a schema; 0 when they name none. */
    private static int prefixLength(byte[] bytes) {
        if (bytes.length >= ID_BYTES && bytes[0] == 0) {
            return ID_BYTES;
        }
        return bytes.length >= GUID_BYTES && bytes[0] == 1 ? GUID_BYTES : 0;
    }

    private static Object schemaId(byte[] prefix) {
        ByteBuffer buffer = ByteBuffer.wrap(prefix);
        if (buffer.get() == 0) {
            return buffer.getInt();
        }
        return new UUID(buffer.getLong(), buffer.getLong());
    }

    private T read(Object id, byte[] bytes, int start) {
        SpecificDatumReader<T> reader = readers.get(id);
        if (reader == null) {
            // Not computeIfAbsent, whose lock would make other ids wait for the registry too.
            reader = reader(id);
            readers.put(id, reader);
        }
        String problem = "the value is not a " + topic.schema().getFullName() + " under schema " + id + ": ";
        try {
            // Skipping allocates nothing, so a damaged length is found before memory is set aside for it.
            BinaryDecoder trial = body(bytes, start);
            GenericDatumReader.skip(reader.getSchema(), trial);
            if (!trial.isEnd()) {
                throw new IOException("bytes are left over");
            }
            return topic.type().cast(reader.read(null, body(bytes, start)));
        } catch (EOFException e) {
            throw new BadRecordException(problem + "it ends too soon", e);
        } catch (IOException | RuntimeException | StackOverflowError e) {
            throw new BadRecordException(problem + e.getMessage(), e);
        }
    }

    private static BinaryDecoder body(byte[] bytes, int start) {
        return DecoderFactory.get().binaryDecoder(bytes, start, bytes.length - start, null);
    }

    private SpecificDatumReader<T> reader(Object id) {
        Schema written = (id instanceof UUID guid ? registry.schema(guid, topic) : registry.schema((Integer) id, topic))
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
        return new Deserializer<>() {
            @Override
            public @Nullable T deserialize(String name, byte @Nullable [] bytes) {
                return bytes == null ? null : decode(bytes);
            }

            @Override
            public @Nullable T deserialize(String name, @Nullable Headers headers, byte @Nullable [] bytes) {
                return bytes == null || headers == null ? deserialize(name, bytes) : decode(bytes, headers);
            }
        };
    }
}
