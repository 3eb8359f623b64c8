package dev.graunt.schemas;

import java.util.Optional;
import java.util.UUID;
import org.apache.avro.Schema;

/**
 * What the serdes ask of a schema registry. Each method throws {@link RegistryException} when the registry
 * cannot answer.
 */
public interface SchemaRegistry {
    /** The id of this schema, which is registered under the subject if it is not there yet. */
    int register(String subject, Schema schema);

    /** The Avro schema with this id; empty when the registry says that there is none. */
    Optional<Schema> schema(int id);

    /**
     * The schema that a record on this topic names. Knowing the topic, a registry can tell a schema that is forbidden
     * from a loss of all access.
     *
     * @throws BadRecordException when this schema cannot be had, although the topic's own can
     */
    default Optional<Schema> schema(int id, Topic<?> topic) {
        return schema(id);
    }

    /** The same for a record that names its schema by a GUID; empty for a registry that has none. */
    default Optional<Schema> schema(UUID guid, Topic<?> topic) {
        return Optional.empty();
    }
}
