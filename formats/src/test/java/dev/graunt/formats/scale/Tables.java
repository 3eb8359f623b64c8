package dev.graunt.formats.scale;

import dev.graunt.engine.data.Lineage;
import dev.graunt.engine.data.Sex;
import dev.graunt.engine.data.YearRange;
import dev.graunt.engine.data.YearSet;
import dev.graunt.engine.scale.Scale;
import dev.graunt.engine.setting.YearWeights;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Readers of rates for files that must give no warning, and an export to read. */
public final class Tables {
    private Tables() {}

    public static RateTables anySex() {
        return of(null);
    }

    /** Refresh 3 of denmark.male, approved with a shock in it. */
    public static ScaleExport approved(Scale scale, String by, String reason) {
        YearRange window = new YearRange(1974, 2012);
        return new ScaleExport(
                scale,
                new Lineage("denmark.male", 3, window, "data1234", "settings5678", "0.1.0"),
                "denmark",
                Sex.MALE,
                new ScaleYears(window, YearSet.of(2011, 2012), YearWeights.parse("none"), YearSet.NONE, YearSet.NONE),
                Map.of("exclude-years", "2011-2012"),
                List.of("A shock, approved: " + reason),
                new Review(
                        "approved",
                        true,
                        List.of("A shock."),
                        new Review.Decision(by, Instant.parse("2024-03-01T12:00:00Z"), reason)));
    }

    static RateTables of(@Nullable Sex sex) {
        return new RateTables(sex, warning -> {
            throw new AssertionError(warning);
        });
    }
}
