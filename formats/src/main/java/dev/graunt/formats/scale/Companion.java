package dev.graunt.formats.scale;

import dev.graunt.engine.data.Surface;
import dev.graunt.engine.scale.Scale;
import dev.graunt.formats.layout.Words;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/** The tables that an export may hold beside its central scale, in the order of their columns. */
enum Companion {
    LOW("low", "Low", "low by the error of estimation", Facts.BAND_LEVEL),
    HIGH("high", "High", "high by the error of estimation", Facts.BAND_LEVEL),
    RANGE_LOW("rangeLow", "Range low", "low edge of the range", Facts.RANGE_LEVEL),
    RANGE_HIGH("rangeHigh", "Range high", "high edge of the range", Facts.RANGE_LEVEL),
    TREND("trend", "Trend", "trend without the overlay", Facts.TREND_MEANING);

    /** Those that mean something only together. */
    static final List<List<Companion>> GROUPS =
            List.of(List.of(LOW, HIGH), List.of(RANGE_LOW, RANGE_HIGH), List.of(TREND));

    final String column;
    final String sheet;

    /** What follows the title on its sheet. */
    final String caption;

    /** The fact that an export has when it holds this table. */
    private final String fact;

    Companion(String column, String sheet, String caption, String fact) {
        this.column = column;
        this.sheet = sheet;
        this.caption = caption;
        this.fact = fact;
    }

    /** Those that the scale has. */
    static Map<Companion, Surface> of(Scale scale) {
        Map<Companion, Surface> tables = new EnumMap<>(Companion.class);
        if (scale.band() != null) {
            tables.put(LOW, scale.band().low());
            tables.put(HIGH, scale.band().high());
        }
        if (scale.range() != null) {
            tables.put(RANGE_LOW, scale.range().low());
            tables.put(RANGE_HIGH, scale.range().high());
        }
        if (scale.trend() != null) {
            tables.put(TREND, scale.trend());
        }
        return tables;
    }

    /** Whether a column or a sheet is this one, wherever it has been moved. */
    boolean is(RateTable table) {
        return table.fact(fact) != null && Words.key(table.label).equals(Words.key(column));
    }
}
