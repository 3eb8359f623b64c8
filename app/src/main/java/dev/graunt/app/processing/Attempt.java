package dev.graunt.app.processing;

import dev.graunt.client.Causes;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.binder.kafka.KafkaStreamsMetrics;
import java.time.Duration;
import java.util.Properties;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Collectors;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.streams.CloseOptions;
import org.apache.kafka.streams.KafkaClientSupplier;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.ThreadMetadata;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.errors.StreamsUncaughtExceptionHandler.StreamThreadExceptionResponse;
import org.apache.kafka.streams.processor.StateRestoreListener;
import org.jspecify.annotations.Nullable;

/** One life of Kafka Streams, from its start to its first failure or its close. */
final class Attempt {
    private static final Duration TO_CLOSE = Duration.ofSeconds(10);
    private static final Duration TO_CLOSE_INTERRUPTED = Duration.ofSeconds(5);

    private final KafkaStreams streams;
    private final KafkaStreamsMetrics metrics;
    private final AtomicLong restored = new AtomicLong();
    private final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();

    Attempt(Topology topology, Properties settings, KafkaClientSupplier clients, MeterRegistry meters) {
        streams = new KafkaStreams(topology, settings, clients);
        streams.setUncaughtExceptionHandler(thrown -> {
            failure.compareAndSet(null, thrown);
            return StreamThreadExceptionResponse.SHUTDOWN_CLIENT;
        });
        streams.setGlobalStateRestoreListener(new Restoration());
        streams.start();
        metrics = new KafkaStreamsMetrics(streams);
        metrics.bindTo(meters);
    }

    KafkaStreams streams() {
        return streams;
    }

    /** How many records of state it has read back. */
    long restored() {
        return restored.get();
    }

    /** The first cause of its failure, in words; null while it has not failed. */
    @Nullable
    String failure() {
        Throwable cause = failure.get();
        if (cause == null) {
            return streams.state() == KafkaStreams.State.ERROR ? "Kafka Streams has shut itself down" : null;
        }
        return Causes.describe(cause);
    }

    /** Commits what it can and leaves the group. False when a thread would not end. */
    boolean close() {
        metrics.close();
        Set<String> threads = streams.metadataForLocalThreads().stream()
                .map(ThreadMetadata::threadName)
                .collect(Collectors.toSet());
        if (close(TO_CLOSE)) {
            return true;
        }
        Thread.getAllStackTraces().keySet().stream()
                .filter(thread -> threads.contains(thread.getName()))
                .forEach(Thread::interrupt);
        return close(TO_CLOSE_INTERRUPTED);
    }

    private boolean close(Duration timeout) {
        streams.close(CloseOptions.timeout(timeout)
                .withGroupMembershipOperation(CloseOptions.GroupMembershipOperation.LEAVE_GROUP));
        return streams.state().hasCompletedShutdown();
    }

    private final class Restoration implements StateRestoreListener {
        @Override
        public void onRestoreStart(TopicPartition partition, String store, long from, long to) {}

        @Override
        public void onBatchRestored(TopicPartition partition, String store, long offset, long records) {
            restored.addAndGet(records);
        }

        @Override
        public void onRestoreEnd(TopicPartition partition, String store, long records) {}
    }
}
