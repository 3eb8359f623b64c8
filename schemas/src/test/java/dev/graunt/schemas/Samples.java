package dev.graunt.schemas;

import dev.graunt.Observation;
import dev.graunt.Sex;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import org.apache.avro.generic.GenericDatumWriter;
import org.apache.avro.generic.GenericRecord;
import org.apache.avro.io.BinaryEncoder;
import org.apache.avro.io.EncoderFactory;

/** Records for the tests, and the bytes that a producer without our classes would write. */
final class Samples {
    private Samples() {}

    static Observation observation() {
        return new Observation("dk", Sex.FEMALE, 2012, 65, 1.5, null, false, false, null, null, null, false);
    }

    static byte[] framed(int id, GenericRecord record) {
        ByteArrayOutputStream body = new ByteArrayOutputStream();
        try {
            BinaryEncoder encoder = EncoderFactory.get().directBinaryEncoder(body, null);
            new GenericDatumWriter<GenericRecord>(record.getSchema()).write(record, encoder);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return framed(id, body.toByteArray());
    }

    static byte[] framed(int id, byte[] body) {
        return ByteBuffer.allocate(5 + body.length)
                .put((byte) 0)
                .putInt(id)
                .put(body)
                .array();
    }
}
