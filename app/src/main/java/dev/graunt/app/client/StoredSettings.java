package dev.graunt.app.client;

import dev.graunt.SeriesSettings;
import dev.graunt.app.cli.CommandFailure;
import dev.graunt.engine.refresh.AllSettings;
import dev.graunt.engine.setting.Settings;
import dev.graunt.schemas.AvroSerde;
import dev.graunt.schemas.SeriesId;
import dev.graunt.schemas.Topic;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;
import org.apache.kafka.common.TopicPartition;

/**
 * A series' settings on the settings topic, which anyone with access may have written to.
 *
 * @param offsets how far the topic was read for them
 */
record StoredSettings(Settings settings, Map<TopicPartition, Long> offsets) {
    record Replacement(Settings before, Settings after) {}

    private record Written(long time, Map<String, String> values) {}

    /**
     * Applies a change to the stored settings, and writes the result. Where another writer comes between the two, the
     * change is applied again to what that one wrote.
     */
    static Replacement change(
            ServiceClient client, SeriesId series, Duration timeout, Function<Settings, SeriesSettings> change) {
        Deadline deadline = new Deadline(timeout);
        do {
            StoredSettings stored = read(client, series);
            SeriesSettings changed = change.apply(stored.settings());
            if (client.replace(changed, stored.offsets())) {
                return new Replacement(stored.settings(), AllSettings.parse(changed.getValues()));
            }
        } while (!deadline.passed());
        throw new CommandFailure("the settings of " + series + " were not changed: for " + timeout.toSeconds()
                + " seconds, other changes came first or were left unfinished.");
    }

    /** The last settings that the service accepts; it too passes over the others. */
    static StoredSettings read(ServiceClient client, SeriesId series) {
        Topic<SeriesSettings> topic = client.topics().settings();
        AvroSerde<SeriesSettings> serde = client.serde(topic);
        byte[] key = series.toString().getBytes(StandardCharsets.UTF_8);
        List<Written> written = new ArrayList<>();
        Map<Integer, Long> clocks = new HashMap<>();
        AtomicBoolean keyed = new AtomicBoolean();
        // Other producers may partition differently, and the topic is small.
        Map<TopicPartition, Long> offsets = client.reader()
                .readAll(client.reader().partitions(topic.name()), record -> {
                    Map<String, String> values = record.value() == null && Arrays.equals(record.key(), key)
                            ? Map.of()
                            : ServiceClient.readable(serde, record.value())
                                    .filter(settings -> settings.getSeries().equals(series.toString()))
                                    .map(SeriesSettings::getValues)
                                    .orElse(null);
                    if (Arrays.equals(record.key(), key)) {
                        keyed.set(true);
                    }
                    if (values != null) {
                        // Offsets give the order within a partition, whatever the writers' clocks said.
                        written.add(
                                new Written(clocks.merge(record.partition(), record.timestamp(), Math::max), values));
                    }
                });
        written.sort((one, other) -> Long.compare(one.time(), other.time()));
        return new StoredSettings(
                lastAccepted(client, series, written)
                        .orElseGet(() -> keyed.get() ? ofLatestRefresh(client, series) : Settings.DEFAULTS),
                offsets);
    }

    private static Optional<Settings> lastAccepted(ServiceClient client, SeriesId series, List<Written> written) {
        for (int i = written.size() - 1; i >= 0; i--) {
            try {
                return Optional.of(AllSettings.parse(written.get(i).values()));
            } catch (IllegalArgumentException e) {
                client.notice("warning: settings written for " + series + " are passed over: "
                        + Wording.oneLine(String.valueOf(e.getMessage())));
            }
        }
        return Optional.empty();
    }

    /** Compaction keeps a bad record in place of the last good one, which the latest refresh repeats. */
    private static Settings ofLatestRefresh(ServiceClient client, SeriesId series) {
        SeriesState state = new SeriesState(series.toString());
        client.read(client.topics().refreshes(), series, state::add);
        return state.latest()
                .map(refresh -> AllSettings.parse(refresh.getSettings()))
                .orElse(Settings.DEFAULTS);
    }
}
