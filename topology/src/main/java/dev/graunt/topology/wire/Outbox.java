package dev.graunt.topology.wire;

import dev.graunt.Alert;
import dev.graunt.AlertState;
import dev.graunt.Severity;
import java.time.Instant;
import java.util.function.BiConsumer;
import java.util.function.LongSupplier;
import org.apache.avro.specific.SpecificRecord;
import org.jspecify.annotations.Nullable;

/** Where a stage puts what it writes, with the clock that it is written by. */
public final class Outbox {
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

    /** Stamps an alert with the time and publishes it. */
    public void alert(Alert.Builder alert) {
        publish(alert.getSeries(), alert.setRaisedAt(now()).build());
    }

    /** The start of an alert. One that clears a condition is for information, whatever the condition's severity. */
    public static Alert.Builder draft(String series, String kind, AlertState state, Severity severity, String message) {
        return Alert.newBuilder()
                .setSeries(series)
                .setKind(kind)
                .setState(state)
                .setSeverity(state == AlertState.CLEARED ? Severity.INFO : severity)
                .setMessage(message);
    }
}
