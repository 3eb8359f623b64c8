package dev.graunt.topology.wire;

import dev.graunt.ScaleBand;
import dev.graunt.ScaleTable;
import dev.graunt.engine.data.Basis;
import dev.graunt.engine.scale.Scale;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A scale as it is stored. */
public record StoredScale(
        String method,
        StoredGrid rates,
        @Nullable Integer jumpOffYear,
        @Nullable Band band,
        List<String> notes) {
    /** The low and the high scale. */
    public record Band(StoredGrid low, StoredGrid high, double level, String source) {}

    public static StoredScale of(Scale scale) {
        Scale.Band band = scale.band();
        return new StoredScale(
                scale.method(),
                StoredGrid.of(scale.rates()),
                scale.jumpOffYear(),
                band == null
                        ? null
                        : new Band(StoredGrid.of(band.low()), StoredGrid.of(band.high()), band.level(), band.source()),
                scale.notes());
    }

    /** The central scale, which is all that the checks use. */
    public Scale toCentralScale() {
        return new Scale(method, rates.toSurface(), jumpOffYear, null, notes);
    }

    public ScaleTable toAvro() {
        return new ScaleTable(
                method,
                Basis.Q.label(),
                StoredGrid.toAvro(rates.toSurface()),
                jumpOffYear,
                band == null
                        ? null
                        : new ScaleBand(
                                StoredGrid.toAvro(band.low.toSurface()),
                                StoredGrid.toAvro(band.high.toSurface()),
                                band.level,
                                band.source),
                notes);
    }
}
