package dev.graunt.topology.wire;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.databind.MapperFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.SerializationFeature;
import com.fasterxml.jackson.dataformat.cbor.databind.CBORMapper;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;

/**
 * The format of everything in the stores and on the internal topics: a byte with the format's version, then the
 * record's components as CBOR. The names of components and of subtypes are therefore part of the format. Each
 * version has only added records and components that may be absent, so the earlier ones are read as they are.
 */
public final class Codec {
    public static final int FORMAT_VERSION = 2;

    /** State that only a newer Graunt can read. */
    static final class NewerFormat extends IllegalStateException {
        private static final long serialVersionUID = 1;

        NewerFormat(int version) {
            super("The stored state has format version " + version + ", and this Graunt reads up to version "
                    + FORMAT_VERSION + ". Run the newer Graunt that wrote it.");
        }
    }

    private static final ObjectMapper CBOR = CBORMapper.builder()
            .disable(MapperFeature.AUTO_DETECT_IS_GETTERS)
            .enable(SerializationFeature.ORDER_MAP_ENTRIES_BY_KEYS)
            .defaultPropertyInclusion(
                    JsonInclude.Value.construct(JsonInclude.Include.NON_NULL, JsonInclude.Include.ALWAYS))
            .build();

    private Codec() {}

    public static byte[] encode(Object value) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream(128);
        bytes.write(FORMAT_VERSION);
        try {
            CBOR.writeValue(bytes, value);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    public static <T> T decode(byte[] bytes, Class<T> type) {
        if (bytes[0] > FORMAT_VERSION) {
            throw new NewerFormat(bytes[0]);
        }
        try {
            return CBOR.readValue(bytes, 1, bytes.length - 1, type);
        } catch (IOException e) {
            throw new UncheckedIOException("A stored " + type.getSimpleName() + " cannot be read.", e);
        }
    }
}
