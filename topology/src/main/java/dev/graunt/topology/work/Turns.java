package dev.graunt.topology.work;

import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.LongSupplier;
import org.apache.kafka.streams.StreamsMetrics;

/**
 * Shares one stream thread between the series, over all its stages and partitions. The thread waits for a series' work
 * for the length of a turn, which an ordinary refresh does not use up. Work beyond that runs in the background, the
 * series in rotation, while the thread goes on with its records. The background has two lanes, so that a series with
 * seconds of work does not queue behind one with hours.
 */
public final class Turns {
    static final Duration TURN = Duration.ofSeconds(2);

    /** A series that has not kept the thread waiting for this long has a whole turn again. */
    static final Duration REST = Duration.ofSeconds(5);

    /** A series moves to the long lane when it has had the processor for this many turns in the short one. */
    private static final int TURNS_IN_SHORT_LANE = 5;

    private static final ThreadLocal<Turns> OF_THREAD = new ThreadLocal<>();

    private record Used(long nanos, long at) {}

    private final TransactionBudget budget;
    private final long turnNanos;
    private final LongSupplier clock;

    /** From the series that has rested longest. */
    private final Map<String, Used> used = new LinkedHashMap<>();

    private final Lane shortLane = new Lane();
    private final Lane longLane = new Lane();

    public Turns(TransactionBudget budget, long turnNanos, LongSupplier nanoClock) {
        this.budget = budget;
        this.turnNanos = turnNanos;
        this.clock = nanoClock;
    }

    /** Under Kafka's test driver there is no stream thread, and the caller waits for all work. */
    public static Turns ofThisThread(WorkLimits limits, StreamsMetrics metrics) {
        Turns turns = OF_THREAD.get();
        if (turns == null) {
            TransactionBudget budget =
                    TransactionBudget.ofThisThread(limits.budget(), metrics).orElse(null);
            if (budget == null) {
                return unlimited();
            }
            turns = new Turns(budget, Math.min(TURN.toNanos(), limits.budget().toNanos()), System::nanoTime);
            OF_THREAD.set(turns);
        }
        return turns;
    }

    public static Turns unlimited() {
        return new Turns(
                new TransactionBudget(Duration.ofNanos(Long.MAX_VALUE), () -> 0), Long.MAX_VALUE, System::nanoTime);
    }

    /** Whether the thread must commit before it waits for more work. */
    boolean mustCommit() {
        return budget.isSpent();
    }

    /** What is left of a series' turn, in nanoseconds. */
    long left(String series) {
        long now = clock.getAsLong();
        for (var oldest = used.values().iterator();
                oldest.hasNext() && now - oldest.next().at() > REST.toNanos(); ) {
            oldest.remove();
        }
        Used soFar = used.get(series);
        return turnNanos - (soFar == null ? 0 : soFar.nanos());
    }

    long now() {
        return clock.getAsLong();
    }

    /** Counts the time since then against the series' turn and the transaction's budget. */
    void waitedSince(String series, long then) {
        long now = clock.getAsLong();
        Used before = used.remove(series);
        used.put(series, new Used(now - then + (before == null ? 0 : before.nanos()), now));
        budget.spend(now - then);
    }

    /** The lane for a series that has had so much of the processor in the background. */
    Lane lane(long nanos) {
        return nanos / TURNS_IN_SHORT_LANE < turnNanos ? shortLane : longLane;
    }
}
