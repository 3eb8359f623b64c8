package dev.graunt.client;

import dev.graunt.SeriesSettings;
import dev.graunt.engine.refresh.AllSettings;
import dev.graunt.engine.setting.Settings;
import dev.graunt.formats.text.Plain;
import dev.graunt.refresh.data.SettingsInForce;
import dev.graunt.schemas.AvroSerde;
import dev.graunt.schemas.SeriesId;
import dev.graunt.schemas.Topic;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;

/**
 * A series' settings on the settings topic, which anyone with access may have written to.
 *
 * @param values the overrides in force. This version may refuse some, which must then be mended by a change.
 * @param offsets how far the topic was read for them
 */
public record StoredSettings(Map<String, String> values, Map<TopicPartition, Long> offsets) {
    public record Replacement(Settings before, Settings after) {}

    private record Written(long time, @Nullable String id, int bytes, Map<String, String> values) {}

    /**
     * Applies a change to the stored settings, and writes the result. Where another writer comes between the two, the
     * change is applied again to what that one wrote.
     */
    public static Replacement change(
            ServiceClient client,
            SeriesId series,
            Duration timeout,
            Function<Map<String, String>, SeriesSettings> change) {
        Deadline deadline = new Deadline(timeout);
        do {
            StoredSettings stored = read(client, series);
            SeriesSettings changed = change.apply(stored.values());
            if (client.replace(changed, stored.offsets())) {
                return new Replacement(
                        AllSettings.ofPastRefresh(stored.values()), AllSettings.parse(changed.getValues()));
            }
        } while (!deadline.passed());
        throw new CommandFailure("the settings of " + series + " were not changed: for " + timeout.toSeconds()
                + " seconds, other changes came first or were left unfinished.");
    }

    /** The last settings that the service accepts; it too passes over the others. */
    public static StoredSettings read(ServiceClient client, SeriesId series) {
        Topic<SeriesSettings> topic = client.topics().settings();
        AvroSerde<SeriesSettings> serde = client.serde(topic);
        byte[] key = series.toString().getBytes(StandardCharsets.UTF_8);
        List<Written> written = new ArrayList<>();
        Map<Integer, Long> clocks = new HashMap<>();
        AtomicBoolean keyed = new AtomicBoolean();
        // Other producers may partition differently, and the topic is small.
        Map<TopicPartition, Long> offsets = client.reader()
                .readAll(client.reader().partitions(topic.name()), record -> {
                    byte[] value = record.value();
                    boolean hasKey = Arrays.equals(record.key(), key);
                    if (hasKey) {
                        keyed.set(true);
                    }
                    Optional<SeriesSettings> own = value == null && hasKey
                            ? Optional.of(new SeriesSettings(series.toString(), Map.of(), "", "", null))
                            : ServiceClient.readable(serde, record)
                                    .filter(settings -> settings.getSeries().equals(series.toString()));
                    // Offsets give the order within a partition, whatever the writers' clocks said.
                    own.ifPresent(settings -> written.add(new Written(
                            clocks.merge(record.partition(), record.timestamp(), Math::max),
                            settings.getId(),
                            value == null ? 0 : value.length,
                            settings.getValues())));
                });
        written.sort(Comparator.comparingLong(Written::time));
        SettingsInForce inForce = new SettingsInForce();
        String refusal = null;
        for (Written record : written) {
            refusal = inForce.add(record.id(), record.bytes(), record.values());
        }
        if (refusal != null) {
            client.notice(
                    "warning: the last settings written for " + series + " are refused: " + Plain.oneLine(refusal));
        }
        return new StoredSettings(
                keyed.get() || !written.isEmpty() ? inForce.values(() -> ofLatestRefresh(client, series)) : Map.of(),
                offsets);
    }

    private static Map<String, String> ofLatestRefresh(ServiceClient client, SeriesId series) {
        AtomicReference<Map<String, String>> latest = new AtomicReference<>(Map.of());
        client.readRefreshesBackwards(List.of(series.toString()), refresh -> {
            latest.set(refresh.getSettings());
            return true;
        });
        return Objects.requireNonNull(latest.get());
    }
}
