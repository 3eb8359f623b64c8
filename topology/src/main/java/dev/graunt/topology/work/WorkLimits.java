package dev.graunt.topology.work;

import java.time.Duration;
import java.util.Map;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.streams.StreamsConfig;

/**
 * What one computation may take, so that it ends and leaves memory for the rest of the service.
 *
 * @param heap the bytes that the process may use
 * @param threads the instance's stream threads, each of which has up to three computations running
 */
public record WorkLimits(Duration transactionTimeout, long heap, int threads) {
    public static final Duration DEFAULT_TRANSACTION_TIMEOUT = Duration.ofMinutes(2);

    private static final double SHARE_FOR_ALL_SMALL = 0.2;
    private static final double SHARE_FOR_ONE_LARGE = 0.3;

    /** What a refresh with the default settings announces, with room to spare. It must never wait for a large one. */
    private static final long ORDINARY_BYTES = 16 << 20;

    public static WorkLimits from(Map<String, Object> streamsConfig) {
        Object millis = streamsConfig.getOrDefault(
                StreamsConfig.producerPrefix(ProducerConfig.TRANSACTION_TIMEOUT_CONFIG),
                streamsConfig.getOrDefault(
                        ProducerConfig.TRANSACTION_TIMEOUT_CONFIG, DEFAULT_TRANSACTION_TIMEOUT.toMillis()));
        Object threads = streamsConfig.getOrDefault(StreamsConfig.NUM_STREAM_THREADS_CONFIG, 1);
        return new WorkLimits(
                Duration.ofMillis(Long.parseLong(millis.toString().strip())),
                Runtime.getRuntime().maxMemory(),
                Integer.parseInt(threads.toString().strip()));
    }

    /** After this long on the processor, a computation counts as failed, and is stopped. */
    Duration longest() {
        return transactionTimeout.dividedBy(2);
    }

    /** After waiting this long for computations in one transaction, a thread starts no more until it has committed. */
    Duration budget() {
        return transactionTimeout.dividedBy(8);
    }

    /** The bytes that any computation may take at any time. */
    long smallBytes() {
        return Math.max((long) (SHARE_FOR_ALL_SMALL * heap / (3 * threads)), Math.min(ORDINARY_BYTES, largeBytes()));
    }

    /** The bytes that one computation at a time may take. */
    long largeBytes() {
        return (long) (SHARE_FOR_ONE_LARGE * heap);
    }
}
