package dev.graunt.client;

import dev.graunt.Observation;
import dev.graunt.engine.data.Cell;
import dev.graunt.schemas.SeriesId;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Stream;

/**
 * Cells that take effect together, series by series.
 *
 * @param asOf when the figures were issued; stored figures of a later date stand
 */
public record Release(String id, Map<SeriesId, List<Cell>> cells, Instant asOf) {
    public Release {
        if (cells.isEmpty()) {
            throw new IllegalArgumentException("a release needs at least one series");
        }
        cells.forEach(Release::check);
        cells = Collections.unmodifiableMap(new LinkedHashMap<>(cells));
        asOf = asOf.truncatedTo(ChronoUnit.MILLIS);
    }

    /** A release with a fresh id. */
    public static Release of(Map<SeriesId, List<Cell>> cells, Instant asOf) {
        return new Release(UUID.randomUUID().toString(), cells, asOf);
    }

    /** The cells of all series together. */
    public long size() {
        return cells.values().stream().mapToLong(List::size).sum();
    }

    /** The records of one series. A missing count is null, which leaves the stored one. */
    public Stream<Observation> observations(SeriesId series) {
        List<Cell> own = cells.getOrDefault(series, List.of());
        return own.stream()
                .map(cell -> new Observation(
                        series.population(),
                        series.sex(),
                        cell.year(),
                        cell.age(),
                        Double.isNaN(cell.deaths()) ? null : cell.deaths(),
                        Double.isNaN(cell.exposure()) ? null : cell.exposure(),
                        cell.openAge(),
                        false,
                        id,
                        own.size(),
                        asOf,
                        cell.ungrouped()));
    }

    /** The service would wait for ever for the last cell of a release that names one twice. */
    private static void check(SeriesId series, List<Cell> cells) {
        if (cells.isEmpty()) {
            throw new IllegalArgumentException(series + " has no cell to publish");
        }
        Set<List<Integer>> seen = new HashSet<>();
        for (Cell cell : cells) {
            if (!seen.add(List.of(cell.year(), cell.age()))) {
                throw new IllegalArgumentException(series + " has age " + cell.age() + " in " + cell.year() + " twice");
            }
        }
    }
}
