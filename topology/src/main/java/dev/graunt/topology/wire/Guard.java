package dev.graunt.topology.wire;

import dev.graunt.AlertState;
import dev.graunt.Severity;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.LongSupplier;

/**
 * Keeps one series' trouble from stopping the others. Work that runs under the guard changes the store and sends its
 * records whole or not at all. When it throws, the stage goes on; only {@linkplain Failures#isOutage an outage} ends
 * the thread, so that the record is read again.
 */
public final class Guard {
    private final DraftStore store;
    private final BiConsumer<String, Envelope> sink;
    private final List<Map.Entry<String, Envelope>> unsent = new ArrayList<>();
    private final Outbox outbox;

    public Guard(Store store, Serdes serdes, LongSupplier clock, BiConsumer<String, Envelope> sink) {
        this.store = new DraftStore(store, serdes.limits());
        this.sink = sink;
        this.outbox = new Outbox(serdes, clock, (key, envelope) -> {
            serdes.limits().check(envelope.topic(), key, envelope.bytes());
            unsent.add(Map.entry(key, envelope));
        });
    }

    /** To be written to within {@link #run} only, like the outbox. */
    public Store store() {
        return store;
    }

    public Outbox outbox() {
        return outbox;
    }

    /** Does the work for a series, or raises an alert that says why it could not be done. */
    public void run(String series, Runnable work) {
        run(
                series,
                work,
                cause -> outbox.alert(Outbox.draft(
                        series,
                        "record-failed",
                        AlertState.NOTICE,
                        Severity.CRITICAL,
                        "A record of this series could not be processed, and was passed over: " + cause + ".")));
    }

    /**
     * Does the work, or undoes it and tells the recovery why. Calls may nest: what was written before an inner one began
     * is kept, whatever happens next.
     *
     * @param subject names the work in the log
     */
    public void run(String subject, Runnable work, Consumer<String> recovery) {
        keep();
        try {
            work.run();
        } catch (RuntimeException e) {
            store.discard();
            unsent.clear();
            if (Failures.isOutage(e)) {
                throw e;
            }
            recovery.accept(Failures.describe(subject, e));
        }
        keep();
    }

    private void keep() {
        store.keep();
        unsent.forEach(record -> sink.accept(record.getKey(), record.getValue()));
        unsent.clear();
    }
}
