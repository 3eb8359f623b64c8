package dev.graunt.engine.numeric;

import dev.graunt.engine.Allowance;
import dev.graunt.engine.Internal;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;
import java.util.function.Supplier;

/** How long work is run: on how many threads, and who hears of its progress. It never changes a result. */
public record Workers(int threads, @Internal Listener listener) {
    @Internal
    public static final int MAX_THREADS = 256;
    /** The caller's own thread, in silence. */
    public static final Workers ONE = of(1);

    /** Hears of each stage of the work. */
    @Internal
    @FunctionalInterface
    public interface Listener {
        Stage start(String name, long steps);
    }

    /** A stage that has started. Any thread may step it. */
    @Internal
    @FunctionalInterface
    public interface Stage extends AutoCloseable {
        void step(long steps);

        @Override
        default void close() {}
    }

    @Internal
    public Workers {
        if (threads < 1 || threads > MAX_THREADS) {
            throw new IllegalArgumentException("threads: expected 1 to " + MAX_THREADS + ", got " + threads);
        }
    }

    public static Workers of(int threads) {
        return new Workers(threads, (name, steps) -> done -> {});
    }

    /**
     * Runs the tasks 0 to {@code count - 1} in any order, and returns when every thread has ended.
     *
     * @param worker is asked once by each thread, so what it gives may hold a workspace
     */
    @Internal
    public void forEach(int count, Supplier<IntConsumer> worker) {
        AtomicInteger next = new AtomicInteger();
        Runnable loop = () -> {
            try {
                IntConsumer task = worker.get();
                for (int i = next.getAndIncrement(); i < count; i = next.getAndIncrement()) {
                    Allowance.current().checkpoint();
                    task.accept(i);
                }
            } finally {
                // After a failure, this stops the other threads too.
                next.set(count);
            }
        };
        List<CompletableFuture<Void>> runs = new ArrayList<>();
        for (int i = 1; i < Math.min(threads, count); i++) {
            runs.add(CompletableFuture.runAsync(loop, run -> new Thread(run, "graunt-worker").start()));
        }
        runs.add(CompletableFuture.runAsync(loop, Runnable::run));
        try {
            CompletableFuture.allOf(runs.toArray(CompletableFuture<?>[]::new)).join();
        } catch (CompletionException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw e.getCause() instanceof RuntimeException cause ? cause : e;
        }
    }
}
