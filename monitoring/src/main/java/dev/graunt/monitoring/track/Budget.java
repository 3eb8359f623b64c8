package dev.graunt.monitoring.track;

import dev.graunt.engine.Allowance;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.time.Duration;

/** The time and memory of one step of a track record. Make it on the thread that does the work, as that starts. */
final class Budget extends Allowance {
    private static final Duration PROCESSOR_TIME = Duration.ofSeconds(15);

    /** On a busy machine the work may take so many times as long on the clock. */
    private static final int CLOCK_FACTOR = 3;

    private static final long BYTES = Runtime.getRuntime().maxMemory() / 10;
    private static final ThreadMXBean THREADS = ManagementFactory.getThreadMXBean();

    private final Duration limit;
    private final long startedAt = System.nanoTime();
    private final long processorAtStart = processorTime();

    Budget() {
        this(PROCESSOR_TIME);
    }

    Budget(Duration limit) {
        this.limit = limit;
    }

    @Override
    public void checkpoint() {
        if (Thread.currentThread().isInterrupted()) {
            throw new Exceeded("the service is stopping");
        }
        long elapsed = System.nanoTime() - startedAt;
        long most = limit.toNanos();
        if (elapsed >= most && (elapsed >= CLOCK_FACTOR * most || processorTime() - processorAtStart >= most)) {
            throw new Exceeded("that takes more than " + limit.toSeconds() + " seconds; graunt score has no limit");
        }
    }

    @Override
    public void need(long bytes) {
        if (bytes > BYTES) {
            throw new Exceeded("that needs more than a tenth of the heap; graunt score has no limit");
        }
    }

    @Override
    public long spare(long wantedBytes) {
        return BYTES;
    }

    private static long processorTime() {
        return THREADS.isCurrentThreadCpuTimeSupported() ? THREADS.getCurrentThreadCpuTime() : System.nanoTime();
    }
}
