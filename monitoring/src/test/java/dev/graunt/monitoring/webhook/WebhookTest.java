package dev.graunt.monitoring.webhook;

import static dev.graunt.monitoring.Samples.NOON;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.sun.net.httpserver.HttpServer;
import dev.graunt.AlertState;
import dev.graunt.monitoring.Samples;
import dev.graunt.monitoring.view.Json;
import dev.graunt.schemas.InMemoryRegistry;
import dev.graunt.schemas.Topics;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.MockConsumer;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class WebhookTest {
    private static final TopicPartition ALERTS = new TopicPartition("graunt.alerts", 0);
    private static final int NEVER_ANSWER = -1;

    private final InMemoryRegistry registry = new InMemoryRegistry();
    private final SimpleMeterRegistry meters = new SimpleMeterRegistry();
    private final List<JsonNode> received = new CopyOnWriteArrayList<>();
    private final Queue<Integer> statuses = new ConcurrentLinkedQueue<>();
    private OffsetAndMetadata stored;
    private final MockConsumer<String, byte[]> consumer = new MockConsumer<>("earliest") {
        @Override
        public synchronized Map<TopicPartition, OffsetAndMetadata> committed(Set<TopicPartition> partitions) {
            return stored == null ? Map.of() : Map.of(ALERTS, stored);
        }

        @Override
        public synchronized void commitSync(Map<TopicPartition, OffsetAndMetadata> offsets) {
            stored = offsets.get(ALERTS);
        }
    };
    private HttpServer receiver;
    private long offset;

    @BeforeEach
    void listen() throws IOException {
        receiver = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        receiver.createContext("/", exchange -> {
            received.add(Json.MAPPER.readTree(exchange.getRequestBody()));
            int status = statuses.isEmpty() ? 204 : statuses.remove();
            if (status != NEVER_ANSWER) {
                exchange.sendResponseHeaders(status, -1);
                exchange.close();
            }
        });
        receiver.start();
    }

    @AfterEach
    void stop() {
        receiver.stop(0);
    }

    private Webhook start(Duration timeout) {
        URI address = URI.create("http://localhost:" + receiver.getAddress().getPort());
        Courier courier = new Courier(address, timeout, List.of(Duration.ZERO, Duration.ZERO));
        Webhook webhook =
                new Webhook(consumer, Topics.DEFAULT, registry, courier, meters, Clock.fixed(NOON, ZoneOffset.UTC));
        consumer.rebalance(List.of(ALERTS));
        consumer.updateBeginningOffsets(Map.of(ALERTS, 0L));
        return webhook;
    }

    private void raise(String kind, Instant at) {
        byte[] value =
                Topics.DEFAULT.alerts().serde(registry).encode(Samples.alert("a.male", kind, AlertState.RAISED, at));
        consumer.addRecord(new ConsumerRecord<>(ALERTS.topic(), 0, offset++, "a.male", value));
        consumer.updateEndOffsets(Map.of(ALERTS, offset));
    }

    private double count(String outcome) {
        return meters.counter("graunt.webhook.alerts", "outcome", outcome).count();
    }

    @Test
    void newReceiverGetsNothingFromBefore() throws InterruptedException {
        Webhook webhook = start(Duration.ofMinutes(1));
        raise("old", NOON.minusSeconds(1));
        webhook.step();
        assertThat(stored.offset()).isEqualTo(1);

        raise("<!channel>", NOON);
        webhook.step();

        assertThat(received).singleElement().satisfies(alert -> {
            assertThat(alert.get("kind").asText()).isEqualTo("<!channel>");
            assertThat(alert.get("id").asText()).isEqualTo("graunt.alerts/0/1");
            assertThat(alert.get("text").asText()).isEqualTo("[critical] a.male: About &lt;!channel&gt;.");
        });
        assertThat(stored.offset()).isEqualTo(2);
    }

    @Test
    void restartSendsWhatWasMissedUnlessItIsStale() throws InterruptedException {
        stored = new OffsetAndMetadata(0);
        Webhook webhook = start(Duration.ofMinutes(1));
        raise("stale", NOON.minus(Webhook.STALE).minusSeconds(1));
        consumer.addRecord(new ConsumerRecord<>(ALERTS.topic(), 0, offset++, "a.male", new byte[] {7}));
        raise("missed", NOON.minusSeconds(60));

        webhook.step();

        assertThat(received).map(alert -> alert.get("kind").asText()).containsExactly("missed");
        assertThat(count("skipped")).isEqualTo(2);
    }

    @Test
    void retriesAreBoundedAndOnlyForWhatMayPass() throws InterruptedException {
        statuses.addAll(List.of(500, 503, 429, 404, 502, 200));
        Webhook webhook = start(Duration.ofMinutes(1));
        List.of("a", "b", "c").forEach(kind -> raise(kind, NOON));

        webhook.step();

        assertThat(received).map(alert -> alert.get("kind").asText()).containsExactly("a", "a", "a", "b", "c", "c");
        assertThat(List.of(count("failed"), count("delivered"))).containsExactly(2.0, 1.0);
        assertThat(stored.offset()).isEqualTo(3);
    }

    @Test
    void receiverThatNeverAnswersIsGivenUp() throws InterruptedException {
        statuses.addAll(List.of(NEVER_ANSWER, NEVER_ANSWER, NEVER_ANSWER));
        Webhook webhook = start(Duration.ofMillis(50));
        raise("a", NOON);

        webhook.step();

        assertThat(count("failed")).isEqualTo(1);
    }
}
