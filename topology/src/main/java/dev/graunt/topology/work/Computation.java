package dev.graunt.topology.work;

import dev.graunt.engine.Allowance;
import dev.graunt.refresh.plan.Work;
import dev.graunt.topology.wire.Failures;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.apache.kafka.common.errors.InterruptException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A piece of {@link Work} running on a thread of its own, within the {@link WorkLimits}. One other thread looks after it. */
final class Computation<T> extends Allowance {
    private static final Logger LOG = LoggerFactory.getLogger(Computation.class);
    private static final long SLICE_NANOS = TimeUnit.MILLISECONDS.toNanos(100);

    /** The most that the time between two looks counts for, so that a pause of the whole process fails no sound work. */
    private static final long LONGEST_GAP_NANOS = TimeUnit.MILLISECONDS.toNanos(250);

    /**
     * The limit is on processor time, so that a busy machine fails no work. Work that hangs without using the processor
     * gets this many times as long on the clock.
     */
    private static final int SLACK_ON_THE_CLOCK = 10;

    private static final ThreadMXBean PROCESSOR = ManagementFactory.getThreadMXBean();

    private static final ExecutorService THREADS = Executors.newCachedThreadPool(work -> {
        Thread thread = new Thread(work, "graunt-task");
        thread.setDaemon(true);
        return thread;
    });

    /** Held by the one computation of the process that may take much memory. */
    private static final Semaphore LARGE = new Semaphore(1, true);

    private final Work<T> work;
    private final WorkLimits limits;
    private final FutureTask<T> answer = new FutureTask<>(this::compute);
    private volatile boolean waitingForMemory;
    private boolean isLarge;
    private long lastLook = System.nanoTime();
    private long ranNanos;
    private long waitedNanos;
    private volatile long thread = -1;
    private volatile long processorAtStart;
    private long processorNanos;

    private Computation(Work<T> work, WorkLimits limits) {
        this.work = work;
        this.limits = limits;
    }

    static <T> Computation<T> start(Work<T> work, WorkLimits limits) {
        Computation<T> computation = new Computation<>(work, limits);
        THREADS.execute(computation.answer);
        return computation;
    }

    /** The answer, if there is one within this time. An outage is no fault of the work, and is thrown on. */
    Optional<T> await(long nanos) {
        try {
            for (long left = nanos; ; left -= SLICE_NANOS) {
                boolean ended = endsWithin(answer, Math.min(left, SLICE_NANOS));
                long now = System.nanoTime();
                if (waitingForMemory) {
                    waitedNanos += Math.min(now - lastLook, LONGEST_GAP_NANOS);
                } else {
                    ranNanos += Math.min(now - lastLook, LONGEST_GAP_NANOS);
                }
                lastLook = now;
                if (thread >= 0 && !answer.isDone()) {
                    processorNanos = PROCESSOR.getThreadCpuTime(thread) - processorAtStart;
                }
                if (ended) {
                    return Optional.of(answer.get());
                } else if (Math.max(processorNanos, ranNanos / SLACK_ON_THE_CLOCK)
                        >= limits.longest().toNanos()) {
                    stop();
                    return failed("it ran for more than " + limits.longest().toMillis() / 1000.0
                            + " seconds, its share of the transaction time-out;"
                            + " ask for less work or raise transaction.timeout.ms");
                } else if (left <= SLICE_NANOS) {
                    return Optional.empty();
                }
            }
        } catch (ExecutionException e) {
            Throwable cause = Objects.requireNonNullElse(e.getCause(), e);
            if (cause instanceof RuntimeException outage && Failures.isOutage(outage)) {
                throw outage;
            }
            String reason = Work.describe(work.name(), cause);
            return cause instanceof Exceeded
                    ? failed(reason)
                    : Optional.of(work.failure().apply(reason, ranNanos / 1e9));
        } catch (InterruptedException e) {
            stop();
            throw new InterruptException(e);
        }
    }

    /** The computation ends at its next checkpoint, and has no answer. */
    void stop() {
        answer.cancel(true);
    }

    /** Its time on the processor and in waiting for memory, as of the last look. */
    long busyNanos() {
        return processorNanos + waitedNanos;
    }

    boolean hasEnded() {
        return answer.isDone();
    }

    @Override
    public void checkpoint() {
        if (answer.isCancelled()) {
            throw new Exceeded("it was stopped");
        }
    }

    @Override
    public void need(long bytes) {
        checkpoint();
        if (bytes > limits.largeBytes()) {
            throw new Exceeded("it needs " + (bytes >> 20) + " MB of memory, and a heap of " + (limits.heap() >> 20)
                    + " MB has " + (limits.largeBytes() >> 20) + " MB for one task; ask for fewer ages, years or knots,"
                    + " or raise the heap with JAVA_OPTS=-Xmx");
        } else if (bytes > limits.smallBytes()) {
            becomeLarge();
        }
    }

    @Override
    public long spare(long wantedBytes) {
        isLarge = isLarge || (wantedBytes > limits.smallBytes() && LARGE.tryAcquire());
        long share = isLarge ? Math.max(limits.smallBytes(), limits.largeBytes() / 3) : limits.smallBytes();
        return Math.min(share, super.spare(wantedBytes));
    }

    private void becomeLarge() {
        if (isLarge) {
            return;
        }
        waitingForMemory = true;
        try {
            LARGE.acquire();
            isLarge = true;
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new Exceeded("it was stopped");
        } finally {
            waitingForMemory = false;
        }
    }

    @SuppressWarnings("deprecation") // Thread.threadId needs Java 19.
    private T compute() {
        processorAtStart = PROCESSOR.getCurrentThreadCpuTime();
        thread = Thread.currentThread().getId();
        try {
            return run(work.computation());
        } finally {
            if (isLarge) {
                LARGE.release();
            }
        }
    }

    private Optional<T> failed(String cause) {
        LOG.warn("Gave up {}: {}", work.name(), cause);
        return Optional.of(work.failure().apply(cause, ranNanos / 1e9));
    }

    private static boolean endsWithin(Future<?> answer, long nanos) throws InterruptedException, ExecutionException {
        if (nanos <= 0) {
            return answer.isDone();
        }
        try {
            answer.get(nanos, TimeUnit.NANOSECONDS);
            return true;
        } catch (TimeoutException e) {
            return false;
        }
    }
}
