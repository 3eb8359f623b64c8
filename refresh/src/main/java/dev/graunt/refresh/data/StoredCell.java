package dev.graunt.refresh.data;

import com.fasterxml.jackson.annotation.JsonFormat;
import dev.graunt.engine.data.Cell;
import java.util.Comparator;
import org.jspecify.annotations.Nullable;

/**
 * What is known of one cell. Each field keeps the value with the latest {@code asOf}, then the latest record timestamp,
 * then the larger value. A retraction is the value NaN in both fields, which wins a full tie. Merging takes a maximum,
 * so neither order nor repeats change the result.
 */
@JsonFormat(shape = JsonFormat.Shape.ARRAY)
record StoredCell(@Nullable Stamped deaths, @Nullable Stamped exposure) {
    static final StoredCell EMPTY = new StoredCell(null, null);

    /** A count, or NaN for a retraction, with the dates that rank it. */
    @JsonFormat(shape = JsonFormat.Shape.ARRAY)
    record Stamped(long asOf, long timestamp, double value, boolean openAge, boolean ungrouped) {
        private static final Comparator<Stamped> RANK = Comparator.comparingLong(Stamped::asOf)
                .thenComparingLong(Stamped::timestamp)
                .thenComparingDouble(Stamped::value)
                .thenComparing(Stamped::openAge)
                .thenComparing(Stamped::ungrouped);
    }

    /** What merging does to a cell, from the least to the most telling. */
    enum Change {
        SAME,
        OLDER,
        ADDED,
        REVISED
    }

    static StoredCell of(CellUpdate update) {
        return new StoredCell(stamp(update, update.deaths()), stamp(update, update.exposure()));
    }

    StoredCell merge(StoredCell incoming) {
        return new StoredCell(winner(deaths, incoming.deaths), winner(exposure, incoming.exposure));
    }

    Change changeBy(StoredCell incoming) {
        Change inDeaths = change(deaths, incoming.deaths);
        Change inExposure = change(exposure, incoming.exposure);
        return inDeaths.compareTo(inExposure) >= 0 ? inDeaths : inExposure;
    }

    /** The cell, or null when it has neither count. It is an open age group if either count says so. */
    @Nullable
    Cell toCell(int year, int age) {
        if (Double.isNaN(value(deaths)) && Double.isNaN(value(exposure))) {
            return null;
        }
        return new Cell(
                year,
                age,
                value(deaths),
                value(exposure),
                isOpen(deaths) || isOpen(exposure),
                isUngrouped(deaths) || isUngrouped(exposure));
    }

    private static @Nullable Stamped stamp(CellUpdate update, @Nullable Double count) {
        long asOf = update.asOf() == null ? update.timestamp() : update.asOf();
        if (update.retracted()) {
            return new Stamped(asOf, update.timestamp(), Double.NaN, false, false);
        }
        return count == null
                ? null
                : new Stamped(asOf, update.timestamp(), count + 0.0, update.openAge(), update.ungrouped());
    }

    private static @Nullable Stamped winner(@Nullable Stamped stored, @Nullable Stamped incoming) {
        return stored == null || (incoming != null && Stamped.RANK.compare(incoming, stored) > 0) ? incoming : stored;
    }

    private static Change change(@Nullable Stamped stored, @Nullable Stamped incoming) {
        if (incoming == null) {
            return Change.SAME;
        }
        boolean differs = Double.compare(value(stored), incoming.value) != 0
                || isOpen(stored) != incoming.openAge
                || isUngrouped(stored) != incoming.ungrouped;
        if (stored != null && Stamped.RANK.compare(incoming, stored) < 0) {
            return differs || incoming.asOf < stored.asOf ? Change.OLDER : Change.SAME;
        }
        if (!differs) {
            return Change.SAME;
        }
        return Double.isNaN(value(stored)) ? Change.ADDED : Change.REVISED;
    }

    private static double value(@Nullable Stamped field) {
        return field == null ? Double.NaN : field.value;
    }

    private static boolean isOpen(@Nullable Stamped field) {
        return field != null && field.openAge;
    }

    private static boolean isUngrouped(@Nullable Stamped field) {
        return field != null && field.ungrouped;
    }
}
