package dev.graunt.topology.wire;

import java.util.Objects;
import org.apache.kafka.streams.processor.api.Processor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.jspecify.annotations.Nullable;

/** A processor whose logic is built once its context, and with it its store, is there. */
public abstract class Stage<K, V> implements Processor<K, V, String, Envelope> {
    /** What a stage does with each record. */
    @FunctionalInterface
    public interface Handler<K, V> {
        void handle(Record<K, V> record);
    }

    private final Serdes serdes;
    private final @Nullable String store;
    private @Nullable Handler<K, V> handler;
    private Runnable closing = () -> {};

    /** @param store null for a stage without state */
    protected Stage(Serdes serdes, @Nullable String store) {
        this.serdes = serdes;
        this.store = store;
    }

    /** All that the logic stores and sends goes through the guard. */
    protected abstract Handler<K, V> start(ProcessorContext<String, Envelope> context, Guard guard);

    protected final void onClose(Runnable action) {
        closing = action;
    }

    @Override
    public final void init(ProcessorContext<String, Envelope> context) {
        IdleCommit commit = new IdleCommit(context, System::nanoTime);
        // With our own clock and without the input's headers, so that neither can make an output fail.
        Guard guard = new Guard(
                store == null ? ByteStore.inMemory() : ByteStore.of(context, store),
                serdes,
                context::currentSystemTimeMs,
                (key, envelope) -> {
                    context.forward(new Record<>(key, envelope, context.currentSystemTimeMs()));
                    commit.busy();
                });
        Handler<K, V> logic = start(context, guard);
        handler = record -> {
            logic.handle(record);
            commit.busy();
        };
    }

    @Override
    public final void process(Record<K, V> record) {
        Objects.requireNonNull(handler).handle(record);
    }

    @Override
    public final void close() {
        closing.run();
    }
}
