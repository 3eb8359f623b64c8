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
    private @Nullable Handler<K, V> handler;

    protected Stage(Serdes serdes) {
        this.serdes = serdes;
    }

    protected abstract Handler<K, V> start(ProcessorContext<String, Envelope> context, Outbox outbox);

    @Override
    public final void init(ProcessorContext<String, Envelope> context) {
        IdleCommit commit = new IdleCommit(context, System::nanoTime);
        // With our own clock and without the input's headers, so that neither can make an output fail.
        Outbox outbox = new Outbox(serdes, context::currentSystemTimeMs, (key, envelope) -> {
            context.forward(new Record<>(key, envelope, context.currentSystemTimeMs()));
            commit.busy();
        });
        Handler<K, V> logic = start(context, outbox);
        handler = record -> {
            logic.handle(record);
            commit.busy();
        };
    }

    @Override
    public final void process(Record<K, V> record) {
        Objects.requireNonNull(handler).handle(record);
    }
}
