package dev.graunt.monitoring.track;

import dev.graunt.monitoring.journal.UnavailableException;
import dev.graunt.monitoring.view.Catalogue;
import dev.graunt.monitoring.view.Views;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.Semaphore;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Function;

/** Works out track records when they are asked for, on one thread of its own, and keeps the latest. Thread-safe. */
public final class TrackRecords implements AutoCloseable {
    /** So many records may queue, and so many callers may wait. The server's other threads stay free. */
    static final int MOST_WAITING = 8;

    private static final int KEPT = 200;
    private static final Duration PATIENCE = Duration.ofSeconds(30);

    private record Work(Sources sources, CompletableFuture<SeriesRecord> result) {}

    private final Views views;
    private final Function<Sources, SeriesRecord> working;
    private final Map<String, Work> bySeries = new LinkedHashMap<>(64, 0.75f, true);
    private final Semaphore waiting = new Semaphore(MOST_WAITING);
    private final ExecutorService worker =
            new ThreadPoolExecutor(1, 1, 0, TimeUnit.SECONDS, new ArrayBlockingQueue<>(MOST_WAITING), task -> {
                Thread thread = new Thread(task, "graunt-track-record");
                thread.setDaemon(true);
                return thread;
            });

    public TrackRecords(Catalogue catalogue) {
        this(catalogue.views(), sources -> SeriesRecord.of(sources, catalogue));
    }

    TrackRecords(Views views, Function<Sources, SeriesRecord> working) {
        this.views = views;
        this.working = working;
    }

    /**
     * The series' record as of its refreshes now.
     *
     * @throws UnavailableException when it is not ready in time, or too many wait; the work goes on meanwhile
     */
    public SeriesRecord of(String series) {
        return Sources.of(views.refreshes(series))
                .map(sources -> await(start(series, sources)))
                .orElse(SeriesRecord.WITHOUT_COUNTS);
    }

    private synchronized CompletableFuture<SeriesRecord> start(String series, Sources sources) {
        Work work = bySeries.get(series);
        if (work == null || !work.sources().equals(sources) || work.result().isCompletedExceptionally()) {
            try {
                work = new Work(sources, CompletableFuture.supplyAsync(() -> working.apply(sources), worker));
            } catch (RejectedExecutionException e) {
                throw notYet(e);
            }
            bySeries.put(series, work);
            if (bySeries.size() > KEPT) {
                bySeries.remove(bySeries.keySet().iterator().next());
            }
        }
        return work.result();
    }

    private SeriesRecord await(CompletableFuture<SeriesRecord> result) {
        boolean mayWait = waiting.tryAcquire();
        try {
            return result.get(mayWait ? PATIENCE.toMillis() : 0, TimeUnit.MILLISECONDS);
        } catch (TimeoutException e) {
            throw notYet(e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw notYet(e);
        } catch (ExecutionException e) {
            throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e);
        } finally {
            if (mayWait) {
                waiting.release();
            }
        }
    }

    private static UnavailableException notYet(Throwable cause) {
        return new UnavailableException(
                "the track record is not ready, as they are worked out one at a time; ask again", cause);
    }

    @Override
    public void close() {
        worker.shutdownNow();
    }
}
