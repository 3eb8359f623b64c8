package dev.graunt.app.client;

import dev.graunt.SeriesSettings;
import dev.graunt.engine.refresh.AllSettings;
import dev.graunt.engine.setting.Settings;
import dev.graunt.schemas.AvroSerde;
import dev.graunt.schemas.SeriesId;
import dev.graunt.schemas.Topic;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Finds a series' settings on the settings topic, which anyone with access may have written to. */
final class StoredSettings {
    private record Written(long time, Map<String, String> values) {}

    private StoredSettings() {}

    /** The last settings that the service accepts; it too passes over the others. */
    static Settings read(ServiceClient client, SeriesId series) {
        Topic<SeriesSettings> topic = client.topics().settings();
        AvroSerde<SeriesSettings> serde = client.serde(topic);
        byte[] key = series.toString().getBytes(StandardCharsets.UTF_8);
        List<Written> written = new ArrayList<>();
        Map<Integer, Long> clocks = new HashMap<>();
        client.reader().readAll(topic.name(), record -> {
            Map<String, String> values = record.value() == null && Arrays.equals(record.key(), key)
                    ? Map.of()
                    : ServiceClient.readable(serde, record.value())
                            .filter(settings -> settings.getSeries().equals(series.toString()))
                            .map(SeriesSettings::getValues)
                            .orElse(null);
            if (values != null) {
                // Offsets give the order within a partition, whatever the writers' clocks said.
                written.add(new Written(clocks.merge(record.partition(), record.timestamp(), Math::max), values));
            }
        });
        written.sort((one, other) -> Long.compare(one.time(), other.time()));
        for (int i = written.size() - 1; i >= 0; i--) {
            try {
                return AllSettings.parse(written.get(i).values());
            } catch (IllegalArgumentException e) {
                client.notice("warning: settings written for " + series + " are passed over: "
                        + Wording.oneLine(String.valueOf(e.getMessage())));
            }
        }
        if (written.isEmpty()) {
            return Settings.DEFAULTS;
        }
        // Compaction has removed the last good record, but the latest refresh repeats it.
        return SeriesState.read(client, series).values().stream()
                .flatMap(state -> state.latest().stream())
                .map(refresh -> AllSettings.parse(refresh.getSettings()))
                .findFirst()
                .orElse(Settings.DEFAULTS);
    }
}
