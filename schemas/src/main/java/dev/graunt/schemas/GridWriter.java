package dev.graunt.schemas;

import java.io.IOException;
import java.util.List;
import org.apache.avro.Schema;
import org.apache.avro.io.Encoder;
import org.apache.avro.specific.SpecificData;
import org.apache.avro.specific.SpecificDatumWriter;

/** Writes the same bytes as Avro's writer, but does not look up a type and a conversion for each double of a row. */
final class GridWriter<T> extends SpecificDatumWriter<T> {
    GridWriter(Schema schema, SpecificData model) {
        super(schema, model);
    }

    @Override
    protected void writeArray(Schema schema, Object array, Encoder out) throws IOException {
        if (schema.getElementType().getType() != Schema.Type.DOUBLE || !(array instanceof List<?> row)) {
            super.writeArray(schema, array, out);
            return;
        }
        out.writeArrayStart();
        out.setItemCount(row.size());
        for (Object value : row) {
            out.startItem();
            out.writeDouble(((Number) value).doubleValue());
        }
        out.writeArrayEnd();
    }
}
