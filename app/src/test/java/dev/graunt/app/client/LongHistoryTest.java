package dev.graunt.app.client;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import dev.graunt.Refresh;
import dev.graunt.RefreshLineage;
import dev.graunt.RefreshStatus;
import dev.graunt.ReleaseOutcome;
import dev.graunt.ReleaseStatus;
import dev.graunt.app.service.RunningService;
import dev.graunt.client.Cluster;
import dev.graunt.client.SeriesStatus;
import dev.graunt.client.ServiceClient;
import dev.graunt.client.TopicReader;
import dev.graunt.schemas.SeriesId;
import dev.graunt.schemas.Topics;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** Made-up histories on topics of their own. A record that cannot be decoded shows what is not looked at. */
class LongHistoryTest {
    private static final Topics TOPICS = new Topics("long-history.");
    private static final int MANY = 2 * TopicReader.STRETCH + 5;

    private static ServiceClient client;

    @BeforeAll
    static void write() throws ExecutionException, InterruptedException {
        Cluster shared = RunningService.shared().cluster();
        try (Admin admin = Admin.create(shared.clientConfig(Map.of()))) {
            admin.createTopics(Stream.of(TOPICS.releases(), TOPICS.refreshes(), TOPICS.alerts())
                            .map(topic -> new NewTopic(topic.name(), 3, (short) 1))
                            .toList())
                    .all()
                    .get();
        }
        client = ServiceClient.connect(
                new Cluster(shared.bootstrapServers(), Map.of(), shared.registry(), TOPICS), notice -> {});
        List<ProducerRecord<byte[], byte[]>> records = new ArrayList<>();
        records.add(new ProducerRecord<>(TOPICS.refreshes().name(), bytes("damaged.male"), bytes("not Avro")));
        records.add(refresh("damaged.male", 2, RefreshStatus.PUBLISHED));
        records.add(refresh("stale.male", 1, RefreshStatus.HELD));
        records.add(refresh("stale.male", 1, RefreshStatus.APPROVED));
        for (int number = 2; number <= MANY; number++) {
            records.add(refresh("stale.male", number, RefreshStatus.HELD));
            records.add(refresh("stale.male", number, RefreshStatus.REJECTED));
        }
        records.add(refresh("never.male", 1, RefreshStatus.HELD));
        records.add(refresh("never.male", 2, RefreshStatus.FAILED));
        records.add(refresh("never.male", 1, RefreshStatus.SUPERSEDED));
        Map.of("damaged.male", 2, "stale.male", MANY, "never.male", 2, "first.male", 1)
                .forEach((series, last) -> records.add(new ProducerRecord<>(
                        TOPICS.releases().name(),
                        bytes(series),
                        client.serde(TOPICS.releases())
                                .encode(new ReleaseOutcome(
                                        series, null, ReleaseStatus.REFRESH, last, 1, 0, 0, 0, "", Instant.EPOCH)))));
        client.send(records.stream());
    }

    @AfterAll
    static void close() {
        client.close();
    }

    @Test
    void theOverviewGoesBackToEachCurrentScaleAndNoFurther() {
        assertThat(SeriesStatus.overview(client))
                .map(StatusReport::summary)
                .extracting(
                        row -> row.get("id").asText(),
                        row -> row.get("refresh").asInt(),
                        row -> row.get("status").asText(),
                        row -> row.get("currentRefresh").asInt())
                .containsExactly(
                        tuple("damaged.male", 2, "published", 2),
                        tuple("first.male", 0, "running", 0),
                        tuple("never.male", 2, "failed", 0),
                        tuple("stale.male", MANY, "rejected", 1));
    }

    @Test
    void readingBackwardsGivesEveryRecordOnceAndTheNewestFirst() {
        List<Integer> numbers = new ArrayList<>();

        client.readRefreshesBackwards(
                List.of("stale.male"),
                refresh -> !numbers.add(refresh.getLineage().getRefresh()));

        assertThat(numbers)
                .isEqualTo(
                        IntStream.range(0, 2 * MANY).mapToObj(i -> MANY - i / 2).toList());
    }

    @Test
    void oneSeriesIsReadWholeAndADamagedRecordStopsOnlyItsOwn() {
        assertThat(SeriesStatus.of(client, SeriesId.parse("stale.male")).refreshes())
                .hasSize(MANY);
        assertThatThrownBy(() -> SeriesStatus.of(client, SeriesId.parse("damaged.male")))
                .hasMessageContaining("cannot be read");
    }

    private static ProducerRecord<byte[], byte[]> refresh(String series, int number, RefreshStatus status) {
        Refresh refresh = Refresh.newBuilder()
                .setLineage(new RefreshLineage(series, number, 1974, 2012, "", "", "", null, null))
                .setStatus(status)
                .setStartedAt(Instant.EPOCH)
                .setUpdatedAt(Instant.EPOCH)
                .build();
        return new ProducerRecord<>(
                TOPICS.refreshes().name(),
                bytes(series),
                client.serde(TOPICS.refreshes()).encode(refresh));
    }

    private static byte[] bytes(String text) {
        return text.getBytes(StandardCharsets.UTF_8);
    }
}
