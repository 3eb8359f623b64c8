package dev.graunt.client;

import dev.graunt.Observation;
import dev.graunt.records.InputRecords;
import dev.graunt.refresh.data.DryRun;
import dev.graunt.refresh.data.SeriesCommand;
import dev.graunt.refresh.output.InputOutcome;
import dev.graunt.schemas.AvroSerde;
import dev.graunt.schemas.SeriesId;
import dev.graunt.schemas.Topic;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** What a release would do to the cells that the service has. */
public final class ReleasePreview {
    private ReleasePreview() {}

    /** For each of the release's series, in its order. Nothing is sent. */
    public static Map<SeriesId, InputOutcome.Counts> of(ServiceClient client, Release release) {
        Instant now = Instant.now();
        DryRun stored = new DryRun(now);
        Set<String> wanted =
                release.cells().keySet().stream().map(SeriesId::toString).collect(Collectors.toSet());
        Topic<Observation> topic = client.topics().observations();
        AvroSerde<Observation> serde = client.serde(topic);
        // Producers may key observations as they like, so every record has to be looked at.
        client.reader()
                .readAll(
                        client.reader().partitions(topic.name()),
                        record -> ServiceClient.readable(serde, record).ifPresent(cell -> {
                            String series = cell.getPopulation() + "."
                                    + cell.getSex().name().toLowerCase(Locale.ROOT);
                            if (wanted.contains(series)) {
                                command(cell, record.timestamp(), now)
                                        .ifPresent(command -> stored.take(series, command));
                            }
                        }));
        Instant sending = Instant.now();
        Map<SeriesId, InputOutcome.Counts> counts = new LinkedHashMap<>();
        release.cells()
                .keySet()
                .forEach(series -> counts.put(
                        series,
                        stored.apply(
                                series.toString(),
                                release.observations(series)
                                        .map(cell -> InputRecords.command(cell, sending.toEpochMilli(), sending)
                                                .cell())
                                        .toList())));
        return counts;
    }

    private static Optional<SeriesCommand> command(Observation cell, long timestamp, Instant now) {
        try {
            return Optional.of(InputRecords.command(cell, timestamp, now));
        } catch (IllegalArgumentException deadLetter) {
            return InputRecords.spoiling(cell, String.valueOf(deadLetter.getMessage()));
        }
    }
}
