package dev.graunt.embedded.broker;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ListTopicsOptions;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.TimeoutException;
import org.apache.kafka.common.protocol.ApiKeys;
import org.apache.kafka.common.protocol.ByteBufferAccessor;
import org.apache.kafka.common.protocol.Errors;
import org.apache.kafka.common.requests.AbstractResponse;
import org.apache.kafka.common.requests.RequestHeader;
import org.apache.kafka.common.requests.TransactionResult;
import org.apache.kafka.common.requests.WriteTxnMarkersRequest;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.coordinator.transaction.TransactionState;
import org.apache.kafka.coordinator.transaction.generated.TransactionLogValue;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Ends transactions that the embedded broker's coordinator has finished but that lack their marker in a partition.
 *
 * <p>Kafka's own tool can only abort them. For one that was committed, that would drop its records from one partition
 * and keep them in the others: a scale lost, or an input read twice. So the decision is read from the coordinator's
 * log, and the missing marker repeats it.
 */
public final class HangingTransactions {
    private static final Logger LOG = LoggerFactory.getLogger(HangingTransactions.class);
    private static final TopicPartition COORDINATOR_LOG = new TopicPartition("__transaction_state", 0);
    private static final Duration TIMEOUT = Duration.ofSeconds(60);
    private static final short REQUEST_VERSION = 1;

    private final int port;

    HangingTransactions(int port) {
        this.port = port;
    }

    /** Writes the missing markers and gives their number. Transactions in progress are left alone. */
    public int repair(Admin admin) throws ExecutionException, InterruptedException {
        Set<String> topics = admin.listTopics(new ListTopicsOptions().listInternal(true))
                .names()
                .get();
        Set<OpenTransaction> open = OpenTransaction.in(admin, topics);
        if (open.isEmpty()) {
            return 0;
        }
        Map<OpenTransaction, TransactionResult> finished = finished(open);
        // The coordinator logs the end after the markers, so what is still open now will never get one.
        finished.keySet().retainAll(OpenTransaction.in(admin, topics));
        finished.forEach(this::writeMarker);
        return finished.size();
    }

    /** The decision on each of these that the coordinator's log shows as decided and finished. */
    private Map<OpenTransaction, TransactionResult> finished(Set<OpenTransaction> open) {
        Map<OpenTransaction, TransactionResult> decided = new HashMap<>();
        Map<OpenTransaction, TransactionResult> finished = new HashMap<>();
        Map<String, Object> config = Map.of(ConsumerConfig.BOOTSTRAP_SERVERS_CONFIG, Loopback.ADDRESS + ":" + port);
        try (var consumer = new KafkaConsumer<>(config, new ByteArrayDeserializer(), new ByteArrayDeserializer())) {
            List<TopicPartition> log = List.of(COORDINATOR_LOG);
            consumer.assign(log);
            consumer.seekToBeginning(log);
            long end = Objects.requireNonNull(consumer.endOffsets(log).get(COORDINATOR_LOG));
            long start = System.nanoTime();
            while (consumer.position(COORDINATOR_LOG) < end) {
                if (System.nanoTime() - start > TIMEOUT.toNanos()) {
                    throw new TimeoutException("the transaction log could not be read to its end");
                }
                for (ConsumerRecord<byte[], byte[]> record : consumer.poll(Duration.ofMillis(100))) {
                    if (record.value() != null) {
                        ByteBuffer bytes = ByteBuffer.wrap(record.value());
                        short version = bytes.getShort();
                        var entry = new TransactionLogValue(new ByteBufferAccessor(bytes), version);
                        open.forEach(transaction -> follow(entry, transaction, decided, finished));
                    }
                }
            }
        }
        return finished;
    }

    /**
     * A marker ends all that its producer has open in a partition, so the transaction that hangs is the last one of
     * that producer to name the partition.
     */
    private static void follow(
            TransactionLogValue entry,
            OpenTransaction transaction,
            Map<OpenTransaction, TransactionResult> decided,
            Map<OpenTransaction, TransactionResult> finished) {
        if ((entry.producerId() != transaction.producerId() && entry.previousProducerId() != transaction.producerId())
                || (entry.producerId() == transaction.producerId()
                        && entry.producerEpoch() < transaction.producerEpoch())) {
            return;
        }
        TransactionState state = TransactionState.fromId(entry.transactionStatus());
        if (state == TransactionState.COMPLETE_COMMIT || state == TransactionState.COMPLETE_ABORT) {
            TransactionResult result = decided.remove(transaction);
            if (result != null) {
                finished.put(transaction, result);
            }
        } else if (names(entry, transaction.partition())) {
            finished.remove(transaction);
            switch (state) {
                case PREPARE_COMMIT -> decided.put(transaction, TransactionResult.COMMIT);
                case PREPARE_ABORT -> decided.put(transaction, TransactionResult.ABORT);
                default -> decided.remove(transaction);
            }
        }
    }

    private static boolean names(TransactionLogValue entry, TopicPartition partition) {
        return entry.transactionPartitions() != null
                && entry.transactionPartitions().stream()
                        .anyMatch(named -> named.topic().equals(partition.topic())
                                && named.partitionIds().contains(partition.partition()));
    }

    private void writeMarker(OpenTransaction transaction, TransactionResult result) {
        LOG.warn("Writing the missing {} marker of {}", result, transaction);
        var marker = new WriteTxnMarkersRequest.TxnMarkerEntry(
                transaction.producerId(),
                (short) transaction.producerEpoch(),
                transaction.coordinatorEpoch(),
                result,
                List.of(transaction.partition()),
                (short) 0);
        RequestHeader header = new RequestHeader(ApiKeys.WRITE_TXN_MARKERS, REQUEST_VERSION, "graunt-repair", 1);
        ByteBuffer request = new WriteTxnMarkersRequest.Builder(List.of(marker))
                .build(REQUEST_VERSION)
                .serializeWithHeader(header);
        byte[] bytes = new byte[request.remaining()];
        request.get(bytes);
        try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), port)) {
            socket.setSoTimeout((int) TIMEOUT.toMillis());
            DataOutputStream out = new DataOutputStream(socket.getOutputStream());
            out.writeInt(bytes.length);
            out.write(bytes);
            DataInputStream in = new DataInputStream(socket.getInputStream());
            AbstractResponse response =
                    AbstractResponse.parseResponse(ByteBuffer.wrap(in.readNBytes(in.readInt())), header);
            for (Errors error : response.errorCounts().keySet()) {
                error.maybeThrow();
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
