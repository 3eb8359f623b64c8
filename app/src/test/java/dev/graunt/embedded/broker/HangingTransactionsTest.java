package dev.graunt.embedded.broker;

import static org.assertj.core.api.Assertions.assertThat;

import dev.graunt.app.service.Committed;
import dev.graunt.app.service.FreePorts;
import dev.graunt.app.service.ServiceHandle;
import dev.graunt.client.Cluster;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ListConsumerGroupOffsetsOptions;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Makes the fault by hand: transactions end, the broker stops, and their markers are cut off the partitions' files. */
class HangingTransactionsTest {
    private static final String OFFSETS = "__consumer_offsets";
    private static final List<String> TOPICS = List.of("committed", "aborted", "open");
    private static final TopicPartition INPUT = new TopicPartition("open", 0);

    @TempDir
    Path folder;

    private final int port = FreePorts.next();
    private final Cluster cluster = ServiceHandle.cluster(List.of("--kafka-port", "" + port));

    @Test
    void aMissingMarkerRepeatsTheCoordinatorsDecision() throws Exception {
        Map<String, Long> beforeMarkers = new HashMap<>();
        EmbeddedBroker first = EmbeddedBroker.start(folder, port);
        try (first;
                Admin admin = Admin.create(cluster.clientConfig(Map.of()))) {
            admin.createTopics(TOPICS.stream()
                            .map(name -> new NewTopic(name, 1, (short) 1))
                            .toList())
                    .all()
                    .get();
            writeTransactions(beforeMarkers);
            ServiceHandle.eventually()
                    .until(() -> admin.listTransactions().all().get().stream()
                            .noneMatch(transaction -> transaction.state().name().startsWith("PREPARE")));
        }
        for (Map.Entry<String, Long> cut : beforeMarkers.entrySet()) {
            cutOff(cut.getKey(), cut.getValue());
        }
        Files.delete(folder.resolve(".kafka_cleanshutdown"));
        Files.delete(folder.resolve("recovery-point-offset-checkpoint"));

        try (EmbeddedBroker broker = EmbeddedBroker.start(folder, port);
                Admin admin = Admin.create(cluster.clientConfig(Map.of()))) {
            assertThat(openIn(admin)).containsExactlyInAnyOrder("committed", "aborted", "open", OFFSETS);

            assertThat(broker.hangingTransactions().repair(admin)).isEqualTo(3);

            assertThat(openIn(admin)).containsExactly("open");
            assertThat(Committed.read(cluster, List.of("committed"))).hasSize(1);
            assertThat(Committed.read(cluster, List.of("aborted"))).isEmpty();
            assertThat(admin.listConsumerGroupOffsets(
                                    "group", new ListConsumerGroupOffsetsOptions().requireStable(true))
                            .partitionsToOffsetAndMetadata()
                            .get()
                            .get(INPUT)
                            .offset())
                    .isEqualTo(7);
        }
    }

    /** One producer commits, then aborts, then stays in a transaction, so that its last decision is the wrong guide. */
    private void writeTransactions(Map<String, Long> beforeMarkers) throws Exception {
        var producer = new KafkaProducer<>(
                cluster.clientConfig(Map.of("transactional.id", "writer", "transaction.timeout.ms", 900_000)),
                new StringSerializer(),
                new StringSerializer());
        try (var member = new KafkaConsumer<>(
                cluster.clientConfig(Map.of("group.id", "group")),
                new StringDeserializer(),
                new StringDeserializer())) {
            producer.initTransactions();
            producer.beginTransaction();
            producer.send(new ProducerRecord<>("committed", "kept")).get();
            producer.sendOffsetsToTransaction(Map.of(INPUT, new OffsetAndMetadata(7)), member.groupMetadata());
            beforeMarkers.put("committed", Files.size(segment("committed")));
            beforeMarkers.put(OFFSETS, Files.size(segment(OFFSETS)));
            producer.commitTransaction();

            producer.beginTransaction();
            producer.send(new ProducerRecord<>("aborted", "dropped")).get();
            beforeMarkers.put("aborted", Files.size(segment("aborted")));
            producer.abortTransaction();

            producer.beginTransaction();
            producer.send(new ProducerRecord<>("open", "undecided")).get();
        } finally {
            // Closing with time to spare would abort the last transaction.
            producer.close(Duration.ZERO);
        }
    }

    private Path segment(String topic) {
        return folder.resolve(topic + "-0").resolve("00000000000000000000.log");
    }

    /** The broker rebuilds the indexes and its knowledge of producers from what is left. */
    private void cutOff(String topic, long size) throws IOException {
        try (FileChannel log = FileChannel.open(segment(topic), StandardOpenOption.WRITE)) {
            log.truncate(size);
        }
        try (Stream<Path> files = Files.list(segment(topic).getParent())) {
            for (Path file : files.filter(path -> path.toString().matches(".*(index|snapshot)"))
                    .toList()) {
                Files.delete(file);
            }
        }
    }

    private static List<String> openIn(Admin admin) throws Exception {
        return OpenTransaction.in(
                        admin,
                        Stream.concat(TOPICS.stream(), Stream.of(OFFSETS)).toList())
                .stream()
                .map(open -> open.partition().topic())
                .toList();
    }
}
