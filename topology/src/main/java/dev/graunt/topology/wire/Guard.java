package dev.graunt.topology.wire;

import dev.graunt.refresh.output.Isolation;
import dev.graunt.refresh.output.SeriesAlert;
import dev.graunt.refresh.plan.Work;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.LongSupplier;

/**
 * Holds back what a step stores and sends until it has ended. When it throws, the stage goes on; only {@linkplain Failures#isOutage an outage} ends
 * the thread, so that the record is read again.
 */
public final class Guard implements Isolation {
    private final DraftStore store;
    private final BiConsumer<String, Envelope> sink;
    private final List<Map.Entry<String, Envelope>> unsent = new ArrayList<>();
    private final Outbox outbox;

    public Guard(ByteStore store, Serdes serdes, LongSupplier clock, BiConsumer<String, Envelope> sink) {
        this.store = new DraftStore(store, serdes.limits());
        this.sink = sink;
        this.outbox = new Outbox(serdes, clock, (key, envelope) -> {
            serdes.limits().check(envelope.topic(), key, envelope.bytes());
            unsent.add(Map.entry(key, envelope));
        });
    }

    /** To be written to within {@link #run} only, like the outbox. */
    public ByteStore store() {
        return store;
    }

    public Outbox outbox() {
        return outbox;
    }

    @Override
    public void run(String series, Runnable work) {
        run(
                series,
                work,
                cause -> outbox.alert(SeriesAlert.notice(
                        series,
                        "record-failed",
                        SeriesAlert.Severity.CRITICAL,
                        "A record of this series could not be processed, and was passed over: " + cause + ".")));
    }

    @Override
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
            recovery.accept(Work.describe(subject, e));
        }
        keep();
    }

    private void keep() {
        store.keep();
        unsent.forEach(record -> sink.accept(record.getKey(), record.getValue()));
        unsent.clear();
    }
}
