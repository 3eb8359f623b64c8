package dev.graunt.schemas;

import org.apache.avro.Schema;
import org.apache.avro.specific.SpecificRecord;

/**
 * One of Graunt's topics. Keys are UTF-8 strings; values are Avro in Confluent's wire format.
 *
 * @param compacted whether only the latest record for each key is kept; otherwise all are kept for ever
 */
public record Topic<T extends SpecificRecord>(String name, Class<T> type, Schema schema, boolean compacted) {
    /** The registry's subject for the values. */
    public String subject() {
        return name + "-value";
    }

    public AvroSerde<T> serde(SchemaRegistry registry) {
        return new AvroSerde<>(this, registry);
    }
}
