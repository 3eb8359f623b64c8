package dev.graunt.topology;

import dev.graunt.schemas.BadRecordException;
import dev.graunt.schemas.RegistryException;
import dev.graunt.schemas.SchemaRegistry;
import dev.graunt.schemas.Topic;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.apache.avro.Schema;
import org.jspecify.annotations.Nullable;

/**
 * A registry whose replicas may lag, so that a schema which was registered a moment ago is not found at first. An id
 * that is unknown or forbidden is asked for again for some seconds.
 *
 * <p>Other records wait meanwhile, and anyone can write records with made-up ids. So an id is waited for once a minute
 * at most, and all waits draw on one allowance, which grows back by a tenth of the time that passes.
 */
public final class LaggingRegistry implements SchemaRegistry {
    private static final long GRACE = Duration.ofSeconds(5).toNanos();
    private static final long PAUSE = Duration.ofMillis(250).toNanos();
    private static final long MEMORY = Duration.ofMinutes(1).toNanos();
    private static final long ALLOWANCE = 2 * GRACE;
    private static final int ONE_PART_IN = 10;
    private static final int REMEMBERED_IDS = 10_000;

    /** In nanoseconds. */
    interface Time {
        long now();

        void sleep(long nanos) throws InterruptedException;
    }

    private static final Time REAL = new Time() {
        @Override
        public long now() {
            return System.nanoTime();
        }

        @Override
        public void sleep(long nanos) throws InterruptedException {
            TimeUnit.NANOSECONDS.sleep(nanos);
        }
    };

    /**
     * An id that was not given.
     *
     * @param since when the wait for it began
     * @param standsUntil until when this answer is repeated without asking
     * @param fault the registry's reason; null when it knows no such schema
     */
    private record Miss(
            long since, long standsUntil, @Nullable BadRecordException fault) {
        Optional<Schema> answer() {
            if (fault != null) {
                throw fault;
            }
            return Optional.empty();
        }
    }

    private final SchemaRegistry registry;
    private final Time time;
    private final Map<String, Miss> misses = new LinkedHashMap<>();
    private long allowance = ALLOWANCE;
    private long allowanceAt;

    public LaggingRegistry(SchemaRegistry registry) {
        this(registry, REAL);
    }

    LaggingRegistry(SchemaRegistry registry, Time time) {
        this.registry = registry;
        this.time = time;
        this.allowanceAt = time.now();
    }

    @Override
    public int register(String subject, Schema schema) {
        return registry.register(subject, schema);
    }

    /** Asks once, since no record is at stake. */
    @Override
    public Optional<Schema> schema(int id) {
        return registry.schema(id);
    }

    @Override
    public Optional<Schema> schema(int id, Topic<?> topic) {
        return await(topic.subject() + "/" + id, () -> registry.schema(id, topic));
    }

    @Override
    public Optional<Schema> schema(UUID guid, Topic<?> topic) {
        return await(topic.subject() + "/" + guid, () -> registry.schema(guid, topic));
    }

    private Optional<Schema> await(String id, Supplier<Optional<Schema>> question) {
        long start = time.now();
        Miss earlier = recall(id, start);
        if (earlier != null && earlier.standsUntil() - start > 0) {
            return earlier.answer();
        }
        long since = earlier == null ? start : earlier.since();
        while (true) {
            long asked = time.now();
            BadRecordException fault = null;
            try {
                Optional<Schema> schema = question.get();
                if (schema.isPresent()) {
                    return schema;
                }
            } catch (BadRecordException e) {
                fault = e;
            }
            long answered = time.now();
            if (asked - since >= GRACE || !draw(PAUSE + answered - asked, answered)) {
                // A flood of records with this id then spends little of its time on asking, and still notices the id.
                Miss miss = new Miss(since, answered + ONE_PART_IN * (answered - asked), fault);
                remember(id, miss);
                return miss.answer();
            }
            pause();
        }
    }

    private synchronized @Nullable Miss recall(String id, long now) {
        Miss miss = misses.get(id);
        return miss == null || now - miss.since() > MEMORY ? null : miss;
    }

    private synchronized void remember(String id, Miss miss) {
        misses.put(id, miss);
        if (misses.size() > REMEMBERED_IDS) {
            misses.remove(misses.keySet().iterator().next());
        }
    }

    /** Takes this time from the allowance, if it has so much. */
    private synchronized boolean draw(long nanos, long now) {
        if (now - allowanceAt > 0) {
            allowance = Math.min(ALLOWANCE, allowance + (now - allowanceAt) / ONE_PART_IN);
            allowanceAt = now;
        }
        if (allowance < nanos) {
            return false;
        }
        allowance -= nanos;
        return true;
    }

    private void pause() {
        try {
            time.sleep(PAUSE);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new RegistryException("Interrupted while waiting for a schema.", false, e);
        }
    }

    /** The registry's address, which the status route shows. */
    @Override
    public String toString() {
        return registry.toString();
    }
}
