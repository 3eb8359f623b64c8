package dev.graunt.app.client;

import dev.graunt.Observation;
import dev.graunt.schemas.SeriesId;
import dev.graunt.topology.intake.Rules;
import dev.graunt.topology.window.CellUpdate;
import dev.graunt.topology.window.StoredCell;
import dev.graunt.topology.window.StoredCell.Change;
import java.time.Instant;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/**
 * One series' cells as the service has them, rebuilt from its observations by the service's own rules: a release
 * counts once it is whole, and never if it is invalid.
 */
final class StoredCells {
    private record Place(int year, int age) {}

    private record Pending(Observation first, StoredCell merged) {}

    private record Unfinished(int size, Map<Place, Pending> cells) {}

    private final Map<Place, StoredCell> cells = new HashMap<>();
    private final Map<String, Unfinished> unfinished = new HashMap<>();
    private final Set<String> ended = new HashSet<>();

    /** Takes the series' next record, with the timestamp that Kafka has for it. */
    void add(Observation observation, long timestamp, Instant now) {
        String id = observation.getRelease();
        if (id != null && ended.contains(id)) {
            return;
        }
        try {
            Rules.check(observation, now);
        } catch (IllegalArgumentException deadLetter) {
            if (id != null) {
                end(id);
            }
            return;
        }
        Place place = new Place(observation.getYear(), observation.getAge());
        StoredCell cell = StoredCell.of(CellUpdate.of(observation, timestamp));
        if (id == null) {
            cells.merge(place, cell, StoredCell::merge);
            return;
        }
        int size = Objects.requireNonNull(observation.getReleaseSize());
        Unfinished release = unfinished.computeIfAbsent(id, unused -> new Unfinished(size, new HashMap<>()));
        Pending pending = release.cells()
                .merge(
                        place,
                        new Pending(observation, cell),
                        (earlier, later) ->
                                new Pending(earlier.first(), earlier.merged().merge(cell)));
        if (release.size() != size || !pending.first().equals(observation)) {
            end(id);
        } else if (release.cells().size() == size) {
            release.cells().forEach((where, whole) -> cells.merge(where, whole.merged(), StoredCell::merge));
            end(id);
        }
    }

    /** How many of a release's cells would make each change, were it sent now. */
    Map<Change, Integer> changesBy(Release release, SeriesId series, Instant now) {
        Map<Change, Integer> counts = new EnumMap<>(Change.class);
        release.observations(series).forEach(observation -> {
            StoredCell stored =
                    cells.getOrDefault(new Place(observation.getYear(), observation.getAge()), StoredCell.EMPTY);
            counts.merge(
                    stored.changeBy(StoredCell.of(CellUpdate.of(observation, now.toEpochMilli()))), 1, Integer::sum);
        });
        return counts;
    }

    private void end(String id) {
        unfinished.remove(id);
        ended.add(id);
    }
}
