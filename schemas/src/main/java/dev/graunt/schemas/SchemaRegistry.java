package dev.graunt.schemas;

import java.util.Optional;
import org.apache.avro.Schema;

/**
 * The two things that the serdes ask of a schema registry. Both throw {@link RegistryException} when the registry
 * cannot answer.
 */
public interface SchemaRegistry {
    /** The id of this schema, which is registered under the subject if it is not there yet. */
    int register(String subject, Schema schema);

    /** The Avro schema with this id; empty when the registry says that there is none. */
    Optional<Schema> schema(int id);
}
