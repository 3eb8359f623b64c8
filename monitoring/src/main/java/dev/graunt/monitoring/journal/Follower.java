package dev.graunt.monitoring.journal;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Hands every record of a journal to a reader, on a thread of its own. When the journal or the reader throws, it
 * pauses and goes on from the same record.
 */
public final class Follower implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Follower.class);
    private static final String LOADING = "the history is still being read";
    private static final Duration PAUSE = Duration.ofMillis(250);
    private static final Duration COMMIT_GRACE = Duration.ofMillis(500);
    private static final Duration CATCH_UP = Duration.ofSeconds(10);

    private final Journal journal;
    private final Consumer<Entry> reader;
    private final Thread thread = new Thread(this::run, "graunt-follower");
    private final Map<TopicPartition, Long> reached = new ConcurrentHashMap<>();
    private final Deque<Entry> pending = new ArrayDeque<>();
    private Map<TopicPartition, Long> afterPending = Map.of();
    private @Nullable Map<TopicPartition, Long> history;
    private volatile @Nullable String failure;
    private volatile boolean ready;
    private volatile boolean closed;

    public Follower(Journal journal, Consumer<Entry> reader) {
        this.journal = journal;
        this.reader = reader;
    }

    public void start() {
        thread.setDaemon(true);
        thread.setUncaughtExceptionHandler((ignored, error) -> {
            failure = "reading the topics ended with " + error;
            LOG.error("Reading the topics has ended", error);
        });
        thread.start();
    }

    /** Whether everything that was committed at the start has been read. */
    public boolean isReady() {
        return ready;
    }

    /** Why answers would not be current; empty when all is well. */
    public Optional<String> problem() {
        return Optional.ofNullable(failure).or(() -> ready ? Optional.empty() : Optional.of(LOADING));
    }

    /**
     * Returns once everything committed before this call has been read.
     *
     * @throws UnavailableException when that cannot be promised
     */
    public void catchUp() {
        problem().ifPresent(problem -> {
            throw new UnavailableException(problem, null);
        });
        // A commit reaches its partitions one by one, so a caller may have seen a refresh whose alert is not yet
        // readable. A short wait for the open transactions closes that gap.
        Map<TopicPartition, Long> written = journal.ends(IsolationLevel.READ_UNCOMMITTED);
        if (await(() -> hasReached(written), COMMIT_GRACE)) {
            return;
        }
        Map<TopicPartition, Long> committed = journal.ends(IsolationLevel.READ_COMMITTED);
        if (!await(() -> hasReached(committed), CATCH_UP)) {
            throw new UnavailableException(problem().orElse("the latest records are still being read"), null);
        }
    }

    /** For each partition, an offset before which the reader has had every record. */
    public Map<TopicPartition, Long> reached() {
        return Map.copyOf(reached);
    }

    /** Waits for a condition on what has been read; false if it does not hold in time. */
    public synchronized boolean await(BooleanSupplier condition, Duration timeout) {
        long deadline = System.nanoTime() + timeout.toNanos();
        try {
            while (!condition.getAsBoolean()) {
                long left = deadline - System.nanoTime();
                if (left <= 0 || closed) {
                    return false;
                }
                TimeUnit.NANOSECONDS.timedWait(this, left);
            }
            return true;
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return false;
        }
    }

    private void run() {
        while (!closed) {
            try {
                step();
            } catch (RuntimeException e) {
                String message = Objects.requireNonNullElse(e.getMessage(), e.toString());
                if (ready && !closed && !message.equals(failure)) {
                    LOG.warn("The dashboard cannot follow the topics: {}", message);
                }
                failure = message;
                await(() -> closed, PAUSE);
            }
        }
    }

    private void step() {
        if (pending.isEmpty()) {
            Journal.Batch batch = journal.poll();
            pending.addAll(batch.entries());
            afterPending = batch.next();
        }
        while (!pending.isEmpty()) {
            reader.accept(pending.getFirst());
            pending.removeFirst();
        }
        reached.putAll(afterPending);
        if (history == null) {
            history = journal.ends(IsolationLevel.READ_COMMITTED);
        }
        failure = null;
        synchronized (this) {
            ready = ready || hasReached(history);
            notifyAll();
        }
    }

    private boolean hasReached(Map<TopicPartition, Long> ends) {
        return ends.entrySet().stream().allMatch(end -> reached.getOrDefault(end.getKey(), 0L) >= end.getValue());
    }

    @Override
    public void close() {
        synchronized (this) {
            closed = true;
            notifyAll();
        }
        thread.interrupt();
        try {
            thread.join();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
