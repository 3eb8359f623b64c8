package dev.graunt.topology.work;

import java.time.Duration;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import org.apache.kafka.common.Metric;
import org.apache.kafka.streams.StreamsMetrics;

/** The time that one stream thread has waited for tasks and checks since it last committed, over all its partitions. */
public final class TransactionBudget {

    private final DoubleSupplier commits;
    private final long limitNanos;
    private double commitsSeen;
    private long spentNanos;

    /** The supplier counts the thread's commits. */
    public TransactionBudget(Duration limit, DoubleSupplier commits) {
        this.commits = commits;
        this.limitNanos = limit.toNanos();
    }

    /** A processor is not told of commits, so they are read off the stream thread's own metric. Empty on other threads. */
    public static Optional<TransactionBudget> ofThisThread(Duration limit, StreamsMetrics metrics) {
        String thread = Thread.currentThread().getName();
        return metrics.metrics().values().stream()
                .filter(metric -> metric.metricName().name().equals("commit-total")
                        && metric.metricName().group().equals("stream-thread-metrics")
                        && thread.equals(metric.metricName().tags().get("thread-id")))
                .findFirst()
                .map(metric -> new TransactionBudget(limit, reader(metric)));
    }

    public boolean isSpent() {
        double now = commits.getAsDouble();
        if (now != commitsSeen) {
            commitsSeen = now;
            spentNanos = 0;
        }
        return spentNanos >= limitNanos;
    }

    public void spend(long nanos) {
        spentNanos += nanos;
    }

    private static DoubleSupplier reader(Metric metric) {
        return () -> ((Number) metric.metricValue()).doubleValue();
    }
}
