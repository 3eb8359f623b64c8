package dev.graunt.refresh.state;

import dev.graunt.engine.data.Surface;
import dev.graunt.engine.scale.Scale;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A scale as it is stored. */
public record StoredScale(
        String method,
        StoredGrid rates,
        @Nullable Integer jumpOffYear,
        @Nullable Band band,
        List<String> notes,
        @Nullable Range range,
        @Nullable StoredGrid trend) {
    /** The low and the high scale. */
    public record Band(StoredGrid low, StoredGrid high, double level, String source) {}

    /** What the future may bring. */
    public record Range(StoredGrid low, StoredGrid high, double level, int testedYears) {}

    public static StoredScale of(Scale scale) {
        Scale.Range range = scale.range();
        Surface trend = scale.trend();
        Scale.Band band = scale.band();
        return new StoredScale(
                scale.method(),
                StoredGrid.of(scale.rates()),
                scale.jumpOffYear(),
                band == null
                        ? null
                        : new Band(StoredGrid.of(band.low()), StoredGrid.of(band.high()), band.level(), band.source()),
                scale.notes(),
                range == null
                        ? null
                        : new Range(
                                StoredGrid.of(range.low()),
                                StoredGrid.of(range.high()),
                                range.level(),
                                range.testedYears()),
                trend == null ? null : StoredGrid.of(trend));
    }

    /** The central scale, which is all that the checks use. */
    public Scale toCentralScale() {
        return new Scale(
                method, rates.toSurface(), jumpOffYear, null, notes, null, trend == null ? null : trend.toSurface());
    }
}
