package dev.graunt.topology.window;

import com.fasterxml.jackson.annotation.JsonFormat;
import dev.graunt.Observation;
import org.jspecify.annotations.Nullable;

/**
 * What one observation says of its cell.
 *
 * @param timestamp the Kafka record's
 */
@JsonFormat(shape = JsonFormat.Shape.ARRAY)
public record CellUpdate(
        int year,
        int age,
        @Nullable Double deaths,
        @Nullable Double exposure,
        boolean openAge,
        boolean retracted,
        @Nullable Long asOf,
        long timestamp,
        boolean ungrouped) {
    public static CellUpdate of(Observation observation, long timestamp) {
        return new CellUpdate(
                observation.getYear(),
                observation.getAge(),
                observation.getDeaths(),
                observation.getExposure(),
                observation.getOpenAge(),
                observation.getRetracted(),
                observation.getAsOf() == null ? null : observation.getAsOf().toEpochMilli(),
                timestamp,
                observation.getUngrouped());
    }

    /** Whether the other is this observation again, whenever it was sent. */
    boolean repeats(CellUpdate other) {
        return other.equals(
                new CellUpdate(year, age, deaths, exposure, openAge, retracted, asOf, other.timestamp, ungrouped));
    }
}
