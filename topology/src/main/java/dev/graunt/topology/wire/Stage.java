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
        handler = start(context, Outbox.of(serdes, context));
    }

    @Override
    public final void process(Record<K, V> record) {
        Objects.requireNonNull(handler).handle(record);
    }
}
