package dev.graunt.topology;

import dev.graunt.schemas.RegistryException;
import dev.graunt.schemas.SchemaRegistry;
import dev.graunt.schemas.Topic;
import java.time.Duration;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Supplier;
import org.apache.avro.Schema;

/**
 * Sits out a short outage of the registry. After that the exception ends the thread, its transaction is aborted, and
 * the record is read again: an outage never makes a dead letter.
 */
final class PatientRegistry implements SchemaRegistry {
    private static final Duration PATIENCE = Duration.ofSeconds(20);
    private static final Duration PAUSE = Duration.ofMillis(250);

    private final SchemaRegistry registry;

    PatientRegistry(SchemaRegistry registry) {
        this.registry = new LaggingRegistry(registry);
    }

    @Override
    public int register(String subject, Schema schema) {
        return retry(() -> registry.register(subject, schema));
    }

    @Override
    public Optional<Schema> schema(int id) {
        return retry(() -> registry.schema(id));
    }

    @Override
    public Optional<Schema> schema(int id, Topic<?> topic) {
        return retry(() -> registry.schema(id, topic));
    }

    @Override
    public Optional<Schema> schema(UUID guid, Topic<?> topic) {
        return retry(() -> registry.schema(guid, topic));
    }

    private static <T> T retry(Supplier<T> request) {
        long start = System.nanoTime();
        while (true) {
            try {
                return request.get();
            } catch (RegistryException e) {
                if (!e.isRetriable() || System.nanoTime() - start > PATIENCE.toNanos()) {
                    throw e;
                }
                try {
                    Thread.sleep(PAUSE.toMillis());
                } catch (InterruptedException interrupted) {
                    Thread.currentThread().interrupt();
                    throw e;
                }
            }
        }
    }
}
