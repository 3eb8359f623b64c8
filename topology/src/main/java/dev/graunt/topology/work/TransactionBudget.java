package dev.graunt.topology.work;

import java.time.Duration;
import java.util.function.DoubleSupplier;
import org.apache.kafka.common.Metric;
import org.apache.kafka.streams.StreamsMetrics;

/** The time that one stream thread has spent on tasks and checks since it last committed, over all its partitions. */
public final class TransactionBudget {
    private static final ThreadLocal<TransactionBudget> OF_THREAD = new ThreadLocal<>();

    private final DoubleSupplier commits;
    private final long limitNanos;
    private double commitsSeen;
    private long spentNanos;

    /** The supplier counts the thread's commits. */
    public TransactionBudget(Duration limit, DoubleSupplier commits) {
        this.commits = commits;
        this.limitNanos = limit.toNanos();
    }

    /** A processor is not told of commits, so they are read off the thread's own metric. Without one, there is no limit. */
    public static TransactionBudget ofThisThread(WorkLimits limits, StreamsMetrics metrics) {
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
            budget = new TransactionBudget(limits.budget(), commits);
            OF_THREAD.set(budget);
        }
        return budget;
    }

    public boolean isSpent() {
        double now = commits.getAsDouble();
        if (now != commitsSeen) {
            commitsSeen = now;
            spentNanos = 0;
        }
        return spentNanos >= limitNanos;
    }

    /** Does the work, and counts its time. */
    public void spendOn(Runnable work) {
        long start = System.nanoTime();
        work.run();
        spend(System.nanoTime() - start);
    }

    void spend(long nanos) {
        spentNanos += nanos;
    }

    private static DoubleSupplier reader(Metric metric) {
        return () -> ((Number) metric.metricValue()).doubleValue();
    }
}
