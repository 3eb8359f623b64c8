package dev.graunt.monitoring;

import static dev.graunt.monitoring.Samples.refresh;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.graunt.RefreshStatus;
import dev.graunt.monitoring.journal.UnavailableException;
import dev.graunt.schemas.RegistryException;
import dev.graunt.schemas.SchemaRegistry;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;
import org.apache.avro.Schema;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class ReadinessTest {
    private static final String ID = "denmark.male";

    private final Bench bench = new Bench();

    @AfterEach
    void stop() {
        bench.close();
    }

    @Test
    void halfReadHistoryIsNeverAnswered() {
        bench.write(refresh(ID, 1, RefreshStatus.PUBLISHED));
        Stalling firstHalf = new Stalling(bench.journal.poll());
        bench.write(refresh(ID, 2, RefreshStatus.PUBLISHED));
        bench.start(config -> config, firstHalf);

        await().atMost(Duration.ofMinutes(1)).until(firstHalf.given::get);
        assertThat(bench.get("/api/series/" + ID + "/scale").status()).isEqualTo(503);
        assertThat(bench.get("/health").status()).isEqualTo(503);
        assertThat(bench.get("/metrics").body()).contains("graunt_healthy 0").doesNotContain("graunt_refreshes");

        firstHalf.stalled.set(false);
        assertThat(bench.ready().get("/api/series/" + ID + "/scale").headers()).containsEntry("Graunt-Refresh", "2");
    }

    /** Gives one batch and then fails until it is released. */
    private final class Stalling extends Relay {
        final AtomicBoolean given = new AtomicBoolean();
        final AtomicBoolean stalled = new AtomicBoolean(true);
        private final Batch first;

        Stalling(Batch first) {
            super(bench.journal);
            this.first = first;
        }

        @Override
        public Batch poll() {
            if (!given.getAndSet(true)) {
                return first;
            }
            if (stalled.get()) {
                throw new UnavailableException("Kafka does not answer", null);
            }
            return super.poll();
        }
    }

    @Test
    void requestSeesWhatWasCommittedBeforeIt() {
        bench.start();
        for (int number = 1; number <= 50; number++) {
            bench.write(refresh(ID, number, RefreshStatus.PUBLISHED));
            assertThat(bench.get("/api/series/" + ID).json().get("refresh").asInt())
                    .isEqualTo(number);
        }
    }

    @Test
    void openTransactionDoesNotBlockAnswers() {
        bench.start(config -> config, new Relay(bench.journal) {
                    @Override
                    public Map<TopicPartition, Long> ends(IsolationLevel level) {
                        return level == IsolationLevel.READ_COMMITTED
                                ? super.ends(level)
                                : Map.of(new TopicPartition("graunt.refreshes", 0), 5L);
                    }
                })
                .ready();

        assertThat(bench.get("/api/series").status()).isEqualTo(200);
    }

    @Test
    void registryThatIsDownLosesNoRecord() {
        AtomicBoolean down = new AtomicBoolean(true);
        SchemaRegistry flaky = new SchemaRegistry() {
            @Override
            public int register(String subject, Schema schema) {
                return bench.registry.register(subject, schema);
            }

            @Override
            public Optional<Schema> schema(int id) {
                if (down.get()) {
                    throw new RegistryException("the registry is down", true, null);
                }
                return bench.registry.schema(id);
            }
        };
        bench.start(config -> MonitorConfig.of(Map.of(), Bench.TOPICS, flaky), bench.journal)
                .ready();
        bench.write(refresh(ID, 1, RefreshStatus.PUBLISHED));

        await().atMost(Duration.ofMinutes(1)).until(() -> bench.get("/health").status() == 503);
        assertThat(bench.get("/api/series").error()).isEqualTo("503 the registry is down");
        down.set(false);
        await().atMost(Duration.ofMinutes(1)).until(() -> bench.get("/health").status() == 200);
        assertThat(bench.get("/api/series").json()).hasSize(1);
    }

    @Test
    void healthFollowsTheTopology() {
        AtomicReference<Health> health = new AtomicReference<>(new Health(true, "RUNNING", ""));
        bench.start(config -> config.withHealth(health::get), bench.journal).ready();
        assertThat(bench.get("/health").status()).isEqualTo(200);

        health.set(new Health(false, "ERROR", "the disk is full"));

        assertThat(bench.get("/health").status()).isEqualTo(503);
        assertThat(bench.send("HEAD", "/health", "").status()).isEqualTo(503);
        assertThat(bench.get("/health").json().get("reason").asText()).isEqualTo("the disk is full");
    }
}
