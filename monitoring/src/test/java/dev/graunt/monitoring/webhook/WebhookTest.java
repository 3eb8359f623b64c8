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
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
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
    private Instant now = NOON;
    private final List<ConsumerRecord<String, byte[]>> topic = new ArrayList<>();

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
        Courier courier = new Courier(address, timeout);
        Webhook webhook = new Webhook(consumer, Topics.DEFAULT, registry, courier, meters, () -> now);
        consumer.rebalance(List.of(ALERTS));
        consumer.updateBeginningOffsets(Map.of(ALERTS, 0L));
        return webhook;
    }

    private void raise(String kind, Instant at) {
        byte[] value =
                Topics.DEFAULT.alerts().serde(registry).encode(Samples.alert("a.male", kind, AlertState.RAISED, at));
        topic.add(new ConsumerRecord<>(ALERTS.topic(), 0, offset++, "a.male", value));
        consumer.addRecord(topic.get(topic.size() - 1));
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
    void aReceiverThatIsDeadForHoursGetsEveryAlertInOrderAfterwards() throws InterruptedException {
        statuses.addAll(Collections.nCopies(180, 503));
        Webhook webhook = start(Duration.ofMinutes(1));
        List.of("a", "b", "c").forEach(kind -> raise(kind, NOON));

        for (int minute = 0; minute < 180; minute++) {
            stepAfter(Duration.ofMinutes(1), webhook);
        }
        assertThat(stored.offset()).as("where a restart would go on").isZero();
        stepAfter(Duration.ofMinutes(1), webhook);

        assertThat(kinds()).hasSize(183).endsWith("a", "a", "b", "c").containsOnlyOnce("b", "c");
        assertThat(List.of(count("failed"), count("delivered"))).containsExactly(0.0, 3.0);
        assertThat(meters.counter("graunt.webhook.retries").count()).isEqualTo(180);
        assertThat(stored.offset()).isEqualTo(3);
    }

    @Test
    void thePauseDoublesAndStartsAgainWithTheNextAlert() throws InterruptedException {
        statuses.addAll(List.of(500, 408, 429, 200, 502));
        Webhook webhook = start(Duration.ofMinutes(1));
        List.of("a", "b").forEach(kind -> raise(kind, NOON));
        List<Integer> postsBySecond = new ArrayList<>();

        for (int second = 0; second < 10; second++) {
            stepAfter(Duration.ofSeconds(1), webhook);
            postsBySecond.add(received.size());
        }

        assertThat(postsBySecond).containsExactly(1, 2, 2, 3, 3, 3, 3, 5, 6, 6);
    }

    @Test
    void anAlertIsGivenUpWhenItIsRefusedForGoodOrOurPatienceEnds() throws InterruptedException {
        statuses.addAll(List.of(404, 500, 500, 500));
        Webhook webhook = start(Duration.ofMinutes(1));
        List.of("a", "b", "c").forEach(kind -> raise(kind, NOON));

        stepAfter(Duration.ZERO, webhook);
        stepAfter(Webhook.PATIENCE, webhook);
        stepAfter(Duration.ofMinutes(1), webhook);

        assertThat(kinds()).containsExactly("a", "b", "b", "b", "c");
        assertThat(List.of(count("failed"), count("delivered"))).containsExactly(2.0, 1.0);
    }

    @Test
    void aReceiverThatNeverAnswersHoldsUpNoPoll() throws InterruptedException {
        statuses.add(NEVER_ANSWER);
        Webhook webhook = start(Duration.ofMillis(50));
        raise("a", NOON);

        webhook.step();

        assertThat(consumer.paused()).containsExactly(ALERTS);
        assertThat(count("failed")).isZero();
    }

    /** The mock forgets what it has handed out, where a topic would give it again after a seek. */
    private void stepAfter(Duration time, Webhook webhook) throws InterruptedException {
        now = now.plus(time);
        int posts = received.size();
        webhook.step();
        if (received.size() > posts) {
            topic.subList((int) consumer.position(ALERTS), topic.size()).forEach(consumer::addRecord);
        }
    }

    private List<String> kinds() {
        return received.stream().map(alert -> alert.get("kind").asText()).toList();
    }
}
