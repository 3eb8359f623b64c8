package dev.graunt.embedded.broker;

import static dev.graunt.app.service.ServiceHandle.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import dev.graunt.app.service.Committed;
import dev.graunt.app.service.FreePorts;
import dev.graunt.app.service.ServiceHandle;
import dev.graunt.client.Cluster;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.StringSerializer;
import org.apache.kafka.common.utils.Time;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The only broker keeps its partitions through any pause, and that does not hold up its next start. */
class EmbeddedBrokerTest {
    private static final String TOPIC = "records";

    /** The coordinator reads the system's clock, so this passes in real time, in which the controller looks twice. */
    private static final Duration TO_TIME_OUT = Duration.ofSeconds(2);

    @TempDir
    Path folder;

    private final int port = FreePorts.next();
    private final Cluster cluster = ServiceHandle.cluster(List.of("--kafka-port", "" + port));

    /** The system's clock as a process sees it that has been paused. */
    private static final class JumpingTime implements Time {
        private final AtomicLong jumped = new AtomicLong();

        void jump(Duration pause) {
            jumped.addAndGet(pause.toMillis());
        }

        @Override
        public long milliseconds() {
            return SYSTEM.milliseconds() + jumped.get();
        }

        @Override
        public long nanoseconds() {
            return SYSTEM.nanoseconds() + jumped.get() * 1_000_000;
        }

        @Override
        public void sleep(long millis) {
            SYSTEM.sleep(millis);
        }
    }

    @Test
    void pausesOfAYearFenceNoBroker() throws Exception {
        JumpingTime time = new JumpingTime();
        // The controller looks for dead brokers eight times in a session, so a short one has it look at once.
        Map<String, String> shortSession = Map.of("broker.session.timeout.ms", "8000");
        EmbeddedBroker broker = EmbeddedBroker.start(folder, port, shortSession, time);
        try (broker) {
            createTopic();
            for (int pause = 1; pause <= 3; pause++) {
                try (var producer = inTransaction("aborted", TO_TIME_OUT)) {
                    time.jump(Duration.ofDays(365));
                    eventually().until(() -> LogFiles.read(folder).open().isEmpty());
                    producer.close(Duration.ZERO);
                }
            }
            commit("kept");

            assertThat(Committed.read(cluster, List.of(TOPIC))).hasSize(1);
            assertThat(LogFiles.read(folder).aborted()).containsExactly(TOPIC + "-0");
            assertThat(LogFiles.read(folder).reelected()).isEmpty();
        }
    }

    @Test
    void theStopwatchCountsASecondOfAPauseAndTheTimeOfDayAllOfIt() {
        JumpingTime system = new JumpingTime();
        RunningTime time = new RunningTime(system);
        long nanos = time.nanoseconds();
        long millis = time.milliseconds();

        system.jump(Duration.ofDays(365));

        assertThat(Duration.ofNanos(time.nanoseconds() - nanos)).isEqualTo(Duration.ofSeconds(1));
        assertThat(Duration.ofMillis(time.milliseconds() - millis).toDays()).isEqualTo(365);
    }

    @Test
    void itStartsAfterACleanStopOfWhichTheControllerNeverHeard() throws Exception {
        EmbeddedBroker first = EmbeddedBroker.start(folder, port, Map.of("controlled.shutdown.enable", "false"));
        try (first) {
            createTopic();
        }
        assertThat(KafkaNode.stoppedCleanly(folder)).isTrue();

        EmbeddedBroker second = EmbeddedBroker.start(folder, port);
        try (second) {
            commit("kept");

            assertThat(Committed.read(cluster, List.of(TOPIC))).hasSize(1);
            assertThat(LogFiles.read(folder).reelected()).contains(TOPIC + "-0");
        }
    }

    private void createTopic() throws Exception {
        try (Admin admin = Admin.create(cluster.clientConfig(Map.of()))) {
            NewTopic topic = new NewTopic(TOPIC, 1, (short) 1).configs(Map.of("retention.ms", "-1"));
            admin.createTopics(List.of(topic)).all().get();
        }
    }

    private void commit(String value) throws Exception {
        try (var producer = inTransaction(value, ServiceHandle.PATIENCE)) {
            producer.commitTransaction();
        }
    }

    private KafkaProducer<String, String> inTransaction(String value, Duration timeout) throws Exception {
        var producer = new KafkaProducer<>(
                cluster.clientConfig(
                        Map.of("transactional.id", "writer", "transaction.timeout.ms", (int) timeout.toMillis())),
                new StringSerializer(),
                new StringSerializer());
        producer.initTransactions();
        producer.beginTransaction();
        producer.send(new ProducerRecord<>(TOPIC, value)).get();
        return producer;
    }
}
