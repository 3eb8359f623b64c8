package dev.graunt.topology.wire;

import dev.graunt.SeriesSettings;
import dev.graunt.records.RefreshRecords;
import dev.graunt.refresh.output.InputOutcome;
import dev.graunt.refresh.output.Outputs;
import dev.graunt.refresh.output.SeriesAlert;
import java.time.Instant;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.LongSupplier;
import org.apache.avro.specific.SpecificRecord;
import org.jspecify.annotations.Nullable;

/** Where a stage puts what it writes, with the clock that it is written by. */
public final class Outbox implements Outputs {
    private final Serdes serdes;
    private final LongSupplier clock;
    private final BiConsumer<String, Envelope> sink;

    public Outbox(Serdes serdes, LongSupplier clock, BiConsumer<String, Envelope> sink) {
        this.serdes = serdes;
        this.clock = clock;
        this.sink = sink;
    }

    public Serdes serdes() {
        return serdes;
    }

    @Override
    public Instant now() {
        return Instant.ofEpochMilli(clock.getAsLong());
    }

    /** Hands an internal record to the next stage. */
    public void pass(String key, Object message) {
        sink.accept(key, new Envelope(null, Codec.encode(message)));
    }

    /** Writes a record on the public topic of its type. */
    public void publish(String key, SpecificRecord value) {
        publishEncoded(value.getClass(), key, serdes.encode(value));
    }

    public void publishEncoded(Class<? extends SpecificRecord> type, String key, byte @Nullable [] value) {
        sink.accept(key, new Envelope(serdes.topic(type), value));
    }

    @Override
    public void alert(SeriesAlert alert) {
        publish(alert.series(), RefreshRecords.alert(alert, now()));
    }

    @Override
    public void outcome(InputOutcome outcome) {
        publish(outcome.series(), RefreshRecords.outcome(outcome, now()));
    }

    @Override
    public void changeSettings(String series, Map<String, String> values, String changedBy, String reason, String id) {
        publish(series, new SeriesSettings(series, new TreeMap<>(values), changedBy, reason, id));
    }
}
