package dev.graunt.topology.wire;

import java.time.Duration;
import java.util.function.LongSupplier;
import org.apache.kafka.streams.processor.Cancellable;
import org.apache.kafka.streams.processor.PunctuationType;
import org.apache.kafka.streams.processor.api.ProcessingContext;
import org.jspecify.annotations.Nullable;

/**
 * Asks for a commit as soon as the stream thread has run out of records. A transaction costs the brokers about as much
 * as a model costs us, so a busy thread commits seldom; but a lone release must not wait that long at each stage.
 */
final class IdleCommit {
    /** A thread that has done nothing for this long has polled and got nothing. */
    private static final Duration IDLE = Duration.ofMillis(10);

    /** When each stream thread was last busy, in any of its tasks. */
    private static final ThreadLocal<long[]> LAST_BUSY = ThreadLocal.withInitial(() -> new long[1]);

    private final ProcessingContext context;
    private final LongSupplier nanos;
    private @Nullable Cancellable watch;

    IdleCommit(ProcessingContext context, LongSupplier nanos) {
        this.nanos = nanos;
        this.context = context;
    }

    /** Notes that the stage has read or written a record. */
    void busy() {
        LAST_BUSY.get()[0] = nanos.getAsLong();
        if (watch == null) {
            watch = context.schedule(IDLE, PunctuationType.WALL_CLOCK_TIME, now -> commitIfIdle());
        }
    }

    private void commitIfIdle() {
        if (watch != null && nanos.getAsLong() - LAST_BUSY.get()[0] >= IDLE.toNanos()) {
            watch.cancel();
            watch = null;
            context.commit();
        }
    }
}
