package dev.graunt.app.processing;

import dev.graunt.schemas.BadRecordException;
import dev.graunt.schemas.RegistryException;
import dev.graunt.schemas.SchemaRegistry;
import dev.graunt.schemas.Topic;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import org.apache.avro.Schema;
import org.jspecify.annotations.Nullable;

/** Remembers the topology's last failed request to the registry, until the same request succeeds. */
final class WatchedRegistry implements SchemaRegistry {
    private final SchemaRegistry registry;
    private final AtomicReference<@Nullable Supplier<?>> failed = new AtomicReference<>();

    WatchedRegistry(SchemaRegistry registry) {
        this.registry = registry;
    }

    @Override
    public int register(String subject, Schema schema) {
        return watch(() -> registry.register(subject, schema));
    }

    @Override
    public Optional<Schema> schema(int id) {
        return watch(() -> registry.schema(id));
    }

    @Override
    public Optional<Schema> schema(int id, Topic<?> topic) {
        return watch(() -> registry.schema(id, topic));
    }

    @Override
    public Optional<Schema> schema(UUID guid, Topic<?> topic) {
        return watch(() -> registry.schema(guid, topic));
    }

    /** Repeats the failed request, if there is one, and says what is still wrong. */
    Optional<String> trouble() {
        Supplier<?> request = failed.get();
        if (request != null) {
            try {
                var unused = request.get();
            } catch (RegistryException e) {
                return Optional.of(String.valueOf(e.getMessage()));
            } catch (BadRecordException answered) {
                // The registry is back; the record's fault is for the topology to report.
            }
            failed.compareAndSet(request, null);
        }
        return Optional.empty();
    }

    private <T> T watch(Supplier<T> request) {
        try {
            return request.get();
        } catch (RegistryException e) {
            failed.set(request);
            throw e;
        }
    }
}
