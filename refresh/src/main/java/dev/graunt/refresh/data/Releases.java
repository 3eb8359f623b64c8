package dev.graunt.refresh.data;

import dev.graunt.refresh.output.InputOutcome;
import dev.graunt.refresh.output.Isolation;
import dev.graunt.refresh.output.Outputs;
import dev.graunt.refresh.output.SeriesAlert;
import dev.graunt.refresh.state.Shelf;
import dev.graunt.refresh.state.Store;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Collection;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Holds cells back until they may take effect: a release when it is whole, and records without a release when they
 * have stopped coming. Each such batch has one timer in the store, which is moved on only when it fires.
 */
final class Releases {
    static final Duration QUIET = Duration.ofSeconds(5);
    static final Duration LONGEST_WAIT = Duration.ofSeconds(55);
    static final Duration STALL = Duration.ofMinutes(10);

    /** A stalled release keeps its cells this long, so that an outage of the sender or of ours loses none. */
    static final Duration KEEP_STALLED = Duration.ofDays(7);

    static final Duration REMEMBER = Duration.ofDays(30);

    private static final int TIMERS_AT_ONCE = 50;

    enum Phase {
        OPEN,
        STALLED,
        APPLIED,
        /** Invalid, or applied and reported for records that came after. */
        CLOSED
    }

    /** A release of one series or, without an id, its records that are in none. */
    record Name(String series, @Nullable String id) {
        static Name ofKey(String key) {
            String[] parts = key.split("/", 2);
            return new Name(parts[0], parts[1].isEmpty() ? null : URLDecoder.decode(parts[1], StandardCharsets.UTF_8));
        }

        String key() {
            return series + "/" + (id == null ? "" : URLEncoder.encode(id, StandardCharsets.UTF_8));
        }
    }

    record Batch(Phase phase, int size, int count, long firstSeen, long lastSeen) {
        Batch in(Phase next) {
            return new Batch(next, size, count, firstSeen, lastSeen);
        }
    }

    /** What happens to a batch when its time has come. */
    interface Effect {
        void apply(String series, @Nullable String release, Collection<Cells.Pending> cells);
    }

    private final Shelf<Batch> batches;
    private final Shelf<Cells.Pending> pending;
    private final Shelf<Name> timers;
    private final Cells cells;
    private final Effect effect;
    private final Outputs outputs;
    private final long startedAt;

    Releases(Store store, Outputs outputs, Cells cells, Effect effect) {
        this.batches = new Shelf<>(store, "batch", Batch.class);
        this.pending = new Shelf<>(store, "pending", Cells.Pending.class);
        this.timers = new Shelf<>(store, "timer", Name.class);
        this.cells = cells;
        this.effect = effect;
        this.outputs = outputs;
        this.startedAt = outputs.now().toEpochMilli();
    }

    /** Takes a cell, or word of a bad one. */
    void take(String series, SeriesCommand command) {
        if (command instanceof SeriesCommand.Observe record) {
            observe(series, record);
        } else if (command instanceof SeriesCommand.Spoil fault) {
            spoil(series, fault);
        }
    }

    private void observe(String series, SeriesCommand.Observe record) {
        Name name = new Name(series, record.release());
        Batch batch = open(name, record.releaseSize());
        CellUpdate cell = record.cell();
        if (isNews(batch) && cells.wouldChange(series, cell)) {
            reportLate(name, batch, "a new figure for " + place(cell));
        }
        if (hasEnded(batch)) {
            return;
        }
        String key = name.key() + "/" + cell.year() + "/" + cell.age();
        Cells.Pending earlier = pending.get(key);
        if (batch.size() != record.releaseSize()) {
            invalidate(name, batch, "its records give two sizes, " + batch.size() + " and " + record.releaseSize());
            return;
        }
        if (name.id() != null && earlier != null && !earlier.first().repeats(cell)) {
            invalidate(name, batch, "it has two different records for " + place(cell));
            return;
        }
        pending.put(
                key,
                earlier == null
                        ? new Cells.Pending(cell, StoredCell.of(cell))
                        : new Cells.Pending(earlier.first(), earlier.merged().merge(StoredCell.of(cell))));
        batch = new Batch(
                batch.phase(),
                batch.size(),
                batch.count() + (earlier == null ? 1 : 0),
                batch.firstSeen(),
                outputs.now().toEpochMilli());
        if (name.id() != null && batch.count() == batch.size()) {
            effect.apply(series, name.id(), end(name, batch, Phase.APPLIED, "has come whole after all"));
        } else {
            batches.put(name.key(), batch);
        }
    }

    private void spoil(String series, SeriesCommand.Spoil fault) {
        Name name = new Name(series, fault.release());
        Batch batch = open(name, 0);
        if (isNews(batch)) {
            reportLate(name, batch, "a bad record (" + fault.reason() + ")");
        } else if (!hasEnded(batch)) {
            invalidate(name, batch, "one of its records is bad: " + fault.reason());
        }
    }

    /** Acts on the timers that are due. */
    void tick(long now, Isolation isolation) {
        timers.keysBetween("0", timerKey(now + 1)).stream()
                .limit(TIMERS_AT_ONCE)
                .forEach(key -> {
                    Name name = Name.ofKey(key.substring(key.indexOf('/') + 1));
                    // Should the step fail, it is tried again later.
                    String retry = timerKey(now + STALL.toMillis()) + "/" + name.key();
                    isolation.run(name.series(), () -> {
                        timers.remove(key);
                        timers.put(retry, name);
                    });
                    isolation.run(name.series(), () -> {
                        timers.remove(retry);
                        Batch batch = batches.get(name.key());
                        if (batch != null && deadline(name, batch) > now) {
                            setTimer(name, batch);
                        } else if (batch != null) {
                            expire(name, batch);
                        }
                    });
                });
    }

    /** Lets the series' records that are in no release take effect. */
    void flush(String series) {
        String key = new Name(series, null).key();
        batches.remove(key);
        effect.apply(series, null, pending.takeUnder(key).values());
    }

    private void expire(Name name, Batch batch) {
        if (name.id() == null) {
            flush(name.series());
        } else if (batch.phase() == Phase.OPEN) {
            String message = "Release " + name.id() + " has stalled with " + batch.count() + " of its " + batch.size()
                    + " cells, and none of them has taken effect. Send the rest or publish it again; see also the dead letters.";
            outcome(name, InputOutcome.Status.STALLED, message);
            alert(name, "stalled-release", SeriesAlert.State.RAISED, message);
            batches.put(name.key(), batch.in(Phase.STALLED));
            setTimer(name, batch.in(Phase.STALLED));
        } else {
            end(name, batch, Phase.CLOSED, "never came whole, and its cells are dropped");
            batches.remove(name.key());
        }
    }

    /** Time that this instance did not run does not count as silence: the records may be waiting in the topic. */
    private long deadline(Name name, Batch batch) {
        long lastHeard = Math.max(batch.lastSeen(), startedAt);
        if (name.id() == null) {
            return Math.min(
                    lastHeard + QUIET.toMillis(),
                    Math.max(batch.firstSeen() + LONGEST_WAIT.toMillis(), startedAt + QUIET.toMillis()));
        }
        long afterRestart = startedAt + STALL.toMillis();
        return switch (batch.phase()) {
            case OPEN -> lastHeard + STALL.toMillis();
            case STALLED -> Math.max(batch.lastSeen() + KEEP_STALLED.toMillis(), afterRestart);
            case APPLIED, CLOSED -> Math.max(batch.lastSeen() + REMEMBER.toMillis(), afterRestart);
        };
    }

    private Batch open(Name name, int size) {
        Batch batch = batches.get(name.key());
        if (batch == null) {
            long now = outputs.now().toEpochMilli();
            batch = new Batch(Phase.OPEN, size, 0, now, now);
            setTimer(name, batch);
        }
        return batch;
    }

    private Collection<Cells.Pending> end(Name name, Batch batch, Phase phase, String fateIfStalled) {
        if (batch.phase() == Phase.STALLED) {
            alert(
                    name,
                    "stalled-release",
                    SeriesAlert.State.CLEARED,
                    "Release " + name.id() + " " + fateIfStalled + ".");
        }
        batches.put(name.key(), batch.in(phase));
        return pending.takeUnder(name.key()).values();
    }

    private void invalidate(Name name, Batch batch, String cause) {
        end(name, batch, Phase.CLOSED, "turned out to be invalid");
        String message = "Release " + name.id() + " does not take effect, because " + cause
                + ". Mend it and send it under a new id.";
        outcome(name, InputOutcome.Status.INVALID, message);
        alert(name, "invalid-release", SeriesAlert.State.NOTICE, message);
    }

    /** Whether a stray record under an ended release's id is worth an alert: the rest of a burst is not. */
    private boolean isNews(Batch batch) {
        return batch.phase() == Phase.APPLIED
                || (batch.phase() == Phase.CLOSED
                        && outputs.now().toEpochMilli() - batch.lastSeen() > STALL.toMillis());
    }

    private void reportLate(Name name, Batch batch, String what) {
        batches.put(
                name.key(),
                new Batch(
                        Phase.CLOSED,
                        batch.size(),
                        batch.count(),
                        batch.firstSeen(),
                        outputs.now().toEpochMilli()));
        alert(
                name,
                "late-record",
                SeriesAlert.State.NOTICE,
                "Release " + name.id() + " had ended when " + what
                        + " came under its id. Such records are ignored; send them as a new release.");
    }

    private void outcome(Name name, InputOutcome.Status status, String message) {
        outputs.outcome(InputOutcome.withoutEffect(name.series(), name.id(), status, message));
    }

    private void alert(Name name, String kind, SeriesAlert.State state, String message) {
        outputs.alert(SeriesAlert.of(name.series(), kind, state, SeriesAlert.Severity.WARNING, message)
                .about(Objects.requireNonNull(name.id()))
                .referringTo(name.id()));
    }

    private void setTimer(Name name, Batch batch) {
        timers.put(timerKey(deadline(name, batch)) + "/" + name.key(), name);
    }

    private static String timerKey(long time) {
        return String.format(Locale.ROOT, "%016d", time);
    }

    private static boolean hasEnded(Batch batch) {
        return batch.phase() == Phase.APPLIED || batch.phase() == Phase.CLOSED;
    }

    private static String place(CellUpdate cell) {
        return "age " + cell.age() + " in " + cell.year();
    }
}
