package dev.graunt.app.processing;

import static dev.graunt.app.service.ServiceHandle.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import dev.graunt.app.service.RunningService;
import dev.graunt.client.Cluster;
import dev.graunt.schemas.Topics;
import dev.graunt.topology.GrauntTopology;
import dev.graunt.topology.work.TransactionBudget;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.concurrent.CopyOnWriteArrayList;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.processor.PunctuationType;
import org.apache.kafka.streams.processor.api.ContextualProcessor;
import org.apache.kafka.streams.processor.api.Record;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The budget rests on the name of a metric, which a new version of Kafka could change without a word. */
class TransactionBudgetTest {
    private static final String TOPIC = "budget.input";

    private final List<String> seen = new CopyOnWriteArrayList<>();

    private final class Spender extends ContextualProcessor<String, String, Void, Void> {
        @Override
        public void process(Record<String, String> record) {
            Optional<TransactionBudget> found = TransactionBudget.ofThisThread(
                    Duration.ofSeconds(1), context().metrics());
            seen.add(found.isPresent() ? "found" : "not found");
            found.ifPresent(budget -> {
                seen.add("spent at first: " + budget.isSpent());
                budget.spend(Duration.ofSeconds(1).toNanos());
                seen.add("spent before the commit: " + budget.isSpent());
                context().schedule(Duration.ofMillis(50), PunctuationType.WALL_CLOCK_TIME, now -> {
                    if (!budget.isSpent()) {
                        seen.add("renewed");
                    }
                });
                context().commit();
            });
        }
    }

    @Test
    void itSeesTheCommitsOfARealStreamThread(@TempDir Path state) throws Exception {
        Cluster cluster = RunningService.shared().cluster();
        try (Admin admin = Admin.create(cluster.clientConfig(Map.of()));
                var producer = new KafkaProducer<>(
                        cluster.clientConfig(Map.of()), new StringSerializer(), new StringSerializer())) {
            admin.createTopics(List.of(new NewTopic(TOPIC, 1, (short) 1))).all().get();
            producer.send(new ProducerRecord<>(TOPIC, "key", "value")).get();
        }
        Properties properties = GrauntTopology.properties(new Topics("budget."));
        properties.putAll(cluster.clientConfig(Map.of(StreamsConfig.STATE_DIR_CONFIG, state.toString())));
        Topology topology = new Topology()
                .addSource("input", new StringDeserializer(), new StringDeserializer(), TOPIC)
                .addProcessor("spender", Spender::new, "input");

        try (KafkaStreams streams = new KafkaStreams(topology, properties)) {
            streams.start();
            eventually().until(() -> seen.contains("renewed") || seen.contains("not found"));
        }

        assertThat(seen).startsWith("found", "spent at first: false", "spent before the commit: true", "renewed");
    }
}
