package dev.graunt.app.client;

import static dev.graunt.app.client.Denmark.succeeds;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.graunt.SeriesSettings;
import dev.graunt.app.service.RunningService;
import dev.graunt.client.CommandFailure;
import dev.graunt.client.ServiceClient;
import dev.graunt.client.StoredSettings;
import dev.graunt.schemas.SeriesId;
import dev.graunt.schemas.Topic;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Phaser;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.StringSerializer;
import org.junit.jupiter.api.Test;

/** Each rival acts at a fixed point: after the settings have been read, and before they are written. */
class ConcurrentChangesTest {
    private final RunningService service = RunningService.shared();
    private final Topic<SeriesSettings> topic = service.cluster().topics().settings();

    @Test
    void aChangeThatSlipsInIsKeptAndTheServiceNeverSeesSettingsWithoutIt() {
        String series = "slipped-in.male";

        change(
                series,
                RunningService.PATIENCE,
                after(
                        () -> succeeds(service.graunt("configure", series, "--exclude-years", "2020-2021")),
                        series,
                        "seed",
                        "7"));

        assertThat(committed(series))
                .containsExactly(
                        Map.of("exclude-years", "2020-2021"), Map.of("exclude-years", "2020-2021", "seed", "7"));
    }

    @Test
    void writersThatHaveAllReadTheSameSettingsEachBuildOnTheOneBefore() {
        String series = "raced.male";
        Map<String, String> all = Map.of("seed", "7", "exclude-years", "2020", "window-years", "30");
        Phaser allHaveRead = new Phaser(all.size());
        List<CompletableFuture<Void>> writers = new ArrayList<>();

        all.forEach((key, value) -> writers.add(CompletableFuture.runAsync(
                () -> change(
                        series, RunningService.PATIENCE, after(allHaveRead::arriveAndAwaitAdvance, series, key, value)),
                work -> new Thread(work).start())));
        writers.forEach(CompletableFuture::join);

        assertThat(committed(series)).extracting(Map::size).containsExactly(1, 2, 3);
        assertThat(committed(series)).last().isEqualTo(all);
    }

    @Test
    void anUnfinishedChangeIsNeitherOverwrittenNorBuiltOn() {
        String series = "unfinished.male";
        try (var rival = new KafkaProducer<>(
                service.cluster().clientConfig(Map.of("transactional.id", "unfinished-change")),
                new StringSerializer(),
                topic.serde(service.cluster().registry()).serializer())) {
            rival.initTransactions();
            Runnable begin = () -> {
                rival.beginTransaction();
                var unused = rival.send(new ProducerRecord<>(
                        topic.name(),
                        series,
                        new SeriesSettings(series, Map.of("exclude-years", "2020"), "", "", null)));
                rival.flush();
            };

            assertThatThrownBy(() -> change(series, Duration.ZERO, after(begin, series, "seed", "7")))
                    .isInstanceOf(CommandFailure.class)
                    .hasMessageContaining("were not changed");
            change(series, RunningService.PATIENCE, after(rival::abortTransaction, series, "seed", "8"));
        }

        assertThat(committed(series)).containsExactly(Map.of("seed", "8"));
    }

    private void change(String series, Duration timeout, Function<Map<String, String>, SeriesSettings> change) {
        try (ServiceClient client = ServiceClient.connect(service.cluster(), notice -> {})) {
            StoredSettings.change(client, SeriesId.parse(series), timeout, change);
        }
    }

    /** Sets one key, and lets the rival act the first time that it is asked to. */
    private static Function<Map<String, String>, SeriesSettings> after(
            Runnable rival, String series, String key, String value) {
        AtomicBoolean acted = new AtomicBoolean();
        return stored -> {
            if (!acted.getAndSet(true)) {
                rival.run();
            }
            Map<String, String> values = new HashMap<>(stored);
            values.put(key, value);
            return new SeriesSettings(series, values, "", "", null);
        };
    }

    private List<Map<String, String>> committed(String series) {
        return service.records(topic, series).stream()
                .map(SeriesSettings::getValues)
                .toList();
    }
}
