package dev.graunt.topology.work;

import java.time.Duration;
import java.util.function.DoubleSupplier;
import org.apache.kafka.common.Metric;
import org.apache.kafka.streams.StreamsMetrics;

/** The time that one stream thread has spent on tasks since it last committed, over all its partitions. */
final class TransactionBudget {
    private static final ThreadLocal<TransactionBudget> OF_THREAD = new ThreadLocal<>();

    private final DoubleSupplier commits;
    private final long limitNanos;
    private double commitsSeen;
    private long spentNanos;

    /** The supplier counts the thread's commits. */
    TransactionBudget(Duration limit, DoubleSupplier commits) {
        this.commits = commits;
        this.limitNanos = limit.toNanos();
    }

    /** A processor is not told of commits, so they are read off the thread's own metric. Without one, there is no limit. */
    static TransactionBudget ofThisThread(Duration limit, StreamsMetrics metrics) {
        TransactionBudget budget = OF_THREAD.get();
        if (budget == null) {
            String thread = Thread.currentThread().getName();
            DoubleSupplier commits = metrics.metrics().values().stream()
                    .filter(metric -> metric.metricName().name().equals("commit-total")
                            && metric.metricName().group().equals("stream-thread-metrics")
                            && thread.equals(metric.metricName().tags().get("thread-id")))
                    .findFirst()
                    .map(TransactionBudget::reader)
                    .orElse(() -> Double.NaN);
            budget = new TransactionBudget(limit, commits);
            OF_THREAD.set(budget);
        }
        return budget;
    }

    boolean isSpent() {
        double now = commits.getAsDouble();
        if (now != commitsSeen) {
            commitsSeen = now;
            spentNanos = 0;
        }
        return spentNanos >= limitNanos;
    }

    void spend(long nanos) {
        spentNanos += nanos;
    }

    private static DoubleSupplier reader(Metric metric) {
        return () -> ((Number) metric.metricValue()).doubleValue();
    }
}
