package dev.graunt.topology.work;

import dev.graunt.schemas.RegistryException;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Function;
import java.util.function.Supplier;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.common.errors.InterruptException;
import org.apache.kafka.streams.StreamsConfig;

/**
 * Keeps work inside the transaction time-out. Kafka aborts a transaction that outlasts it and the work is tried again,
 * for ever; so a computation gets half of the time-out, after which it counts as failed.
 */
public record WorkLimits(Duration transactionTimeout) {
    public static final Duration DEFAULT_TRANSACTION_TIMEOUT = Duration.ofMinutes(2);

    /** For work outside Kafka. */
    public static final WorkLimits NONE = new WorkLimits(Duration.ofDays(365));

    private static final long SLICE_MILLIS = 100;

    private static final ExecutorService THREADS = Executors.newCachedThreadPool(work -> {
        Thread thread = new Thread(work, "graunt-task");
        thread.setDaemon(true);
        return thread;
    });

    public static WorkLimits from(Map<String, Object> streamsConfig) {
        Object millis = streamsConfig.getOrDefault(
                StreamsConfig.producerPrefix(ProducerConfig.TRANSACTION_TIMEOUT_CONFIG),
                streamsConfig.getOrDefault(
                        ProducerConfig.TRANSACTION_TIMEOUT_CONFIG, DEFAULT_TRANSACTION_TIMEOUT.toMillis()));
        return new WorkLimits(Duration.ofMillis(Long.parseLong(millis.toString())));
    }

    /** After this much work in one transaction, no further task starts until it has been committed. */
    Duration budget() {
        return transactionTimeout.dividedBy(8);
    }

    /**
     * Runs a computation. If it throws or overruns, the answer is made from a sentence that says so. Trouble with the
     * registry is no fault of the computation, and is thrown on.
     */
    public <T> T attempt(Supplier<T> computation, Function<String, T> failure) {
        Future<T> running = THREADS.submit(computation::get);
        long limit = transactionTimeout.toMillis() / 2;
        try {
            // Counting slices, not reading a clock, keeps a pause of the whole process from failing a sound task.
            for (long waited = 0; waited < limit; waited += SLICE_MILLIS) {
                if (endsWithinSlice(running)) {
                    return running.get();
                }
            }
            return failure.apply(
                    "it ran for more than " + limit / 1000.0 + " seconds, its share of the transaction time-out;"
                            + " ask for less work or raise transaction.timeout.ms");
        } catch (ExecutionException e) {
            Throwable cause = e.getCause();
            if (cause instanceof RegistryException registryTrouble) {
                throw registryTrouble;
            }
            return failure.apply(Tasks.describe(cause == null ? e : cause));
        } catch (InterruptedException e) {
            throw new InterruptException(e);
        } finally {
            running.cancel(true);
        }
    }

    private static boolean endsWithinSlice(Future<?> running) throws InterruptedException, ExecutionException {
        try {
            running.get(SLICE_MILLIS, TimeUnit.MILLISECONDS);
            return true;
        } catch (TimeoutException e) {
            return false;
        }
    }
}
