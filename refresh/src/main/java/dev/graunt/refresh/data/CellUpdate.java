package dev.graunt.refresh.data;

import com.fasterxml.jackson.annotation.JsonFormat;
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
    /** Whether the other is this observation again, whenever it was sent. */
    boolean repeats(CellUpdate other) {
        return other.equals(
                new CellUpdate(year, age, deaths, exposure, openAge, retracted, asOf, other.timestamp, ungrouped));
    }
}
