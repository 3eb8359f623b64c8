package dev.graunt.app.client;

import static org.assertj.core.api.Assertions.assertThat;

import dev.graunt.Refresh;
import dev.graunt.RefreshLineage;
import dev.graunt.RefreshStatus;
import dev.graunt.app.service.RunningService;
import dev.graunt.client.Cluster;
import dev.graunt.client.ServiceClient;
import dev.graunt.client.StoredSettings;
import dev.graunt.schemas.SeriesId;
import dev.graunt.schemas.Topics;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.Map;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.junit.jupiter.api.Test;

/** The topics as compaction leaves them once someone has written something unreadable under a series' key. */
class CompactedSettingsTest {
    private static final String SERIES = "compacted.male";

    @Test
    void aChangeBuildsOnTheSettingsOfTheLatestRefresh() throws Exception {
        Cluster shared = RunningService.shared().cluster();
        Topics topics = new Topics("compacted.");
        Cluster cluster = new Cluster(shared.bootstrapServers(), Map.of(), shared.registry(), topics);
        Refresh refresh = Refresh.newBuilder()
                .setLineage(new RefreshLineage(SERIES, 1, 1980, 2020, "data", "settings", "engine", null, null))
                .setStatus(RefreshStatus.FAILED)
                .setSettings(Map.of("method", "cmi"))
                .setStartedAt(Instant.EPOCH)
                .setUpdatedAt(Instant.EPOCH)
                .build();
        try (Admin admin = Admin.create(cluster.clientConfig(Map.of()));
                var producer = new KafkaProducer<>(
                        cluster.clientConfig(Map.of()), new StringSerializer(), new ByteArraySerializer())) {
            admin.createTopics(topics.all().stream()
                            .map(topic -> new NewTopic(topic.name(), 1, (short) 1))
                            .toList())
                    .all()
                    .get();
            producer.send(new ProducerRecord<>(
                            topics.refreshes().name(),
                            SERIES,
                            topics.refreshes().serde(cluster.registry()).encode(refresh)))
                    .get();
            producer.send(new ProducerRecord<>(
                            topics.settings().name(), SERIES, "{\"seed\": 7}".getBytes(StandardCharsets.UTF_8)))
                    .get();
        }

        try (ServiceClient client = ServiceClient.connect(cluster, notice -> {})) {
            assertThat(StoredSettings.read(client, SeriesId.parse(SERIES)).values())
                    .isEqualTo(Map.of("method", "cmi"));
        }
    }
}
