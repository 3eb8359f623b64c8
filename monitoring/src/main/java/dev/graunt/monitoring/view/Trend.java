package dev.graunt.monitoring.view;

import dev.graunt.Grid;
import dev.graunt.ScaleTable;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A scale's rates at one age in the years around its jump-off: enough for a line in a list. They leave out an overlay,
 * whose steps are many times the trend.
 */
public record Trend(int age, int firstYear, int jumpOffYear, List<Double> rates) {
    private static final int HEADLINE_AGE = 65;
    private static final int YEARS_BEFORE = 20;
    private static final int YEARS_AFTER = 10;

    /** Null when there is no scale, or an empty one. */
    static @Nullable Trend of(@Nullable ScaleTable scale, int lastDataYear) {
        if (scale == null || scale.getRates().getRows().isEmpty()) {
            return null;
        }
        Grid grid = Objects.requireNonNullElse(scale.getTrend(), scale.getRates());
        int row = clamp(HEADLINE_AGE - grid.getFirstAge(), grid.getRows().size());
        List<Double> rates = grid.getRows().get(row);
        if (rates.isEmpty()) {
            return null;
        }
        int jumpOff = clamp(
                Objects.requireNonNullElse(scale.getJumpOffYear(), lastDataYear) - grid.getFirstYear(), rates.size());
        int first = clamp(jumpOff - YEARS_BEFORE, rates.size());
        return new Trend(
                grid.getFirstAge() + row,
                grid.getFirstYear() + first,
                grid.getFirstYear() + jumpOff,
                List.copyOf(rates.subList(first, clamp(jumpOff + YEARS_AFTER, rates.size()) + 1)));
    }

    double atJumpOff() {
        return rates.get(jumpOffYear - firstYear);
    }

    private static int clamp(int index, int size) {
        return Math.max(0, Math.min(index, size - 1));
    }
}
