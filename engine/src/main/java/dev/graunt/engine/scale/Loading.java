package dev.graunt.engine.scale;

import dev.graunt.engine.Internal;
import dev.graunt.engine.data.Surface;
import dev.graunt.engine.data.YearRange;
import dev.graunt.engine.data.YearSet;
import dev.graunt.engine.setting.Calibration;
import dev.graunt.engine.setting.Loads;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Applies {@link Loads} to a scale. */
@Internal
public final class Loading {
    /** A load further ahead is a slip of the pen, and would make the scale that long. */
    private static final int MOST_YEARS_BEYOND = 100;

    private Loading() {}

    /** A scale that was read, with its band, range and trend, under loads. */
    public static Scale apply(Scale scale, Loads loads) {
        if (loads.isEmpty()) {
            return scale;
        }
        check(loads, scale.years());
        UnaryOperator<Surface> loaded =
                rates -> Adjusted.apply(rates, factor(loads), loads.byYear().lastKey() + 1);
        Scale.Band band = scale.band();
        Scale.Range range = scale.range();
        Surface trend = scale.trend();
        return new Scale(
                scale.method(),
                loaded.apply(scale.rates()),
                scale.jumpOffYear(),
                band == null
                        ? null
                        : new Scale.Band(
                                loaded.apply(band.low()), loaded.apply(band.high()), band.level(), band.source()),
                Stream.concat(scale.notes().stream(), lasting(loads).stream()).toList(),
                range == null
                        ? null
                        : new Scale.Range(
                                loaded.apply(range.low()),
                                loaded.apply(range.high()),
                                range.level(),
                                range.testedYears()),
                trend == null ? null : loaded.apply(trend));
    }

    static Estimate estimate(Estimate plain, Loads loads, Calibration calibration) {
        YearRange window = calibration.window().years();
        check(loads, new YearRange(window.first() + 1, Math.max(window.first() + 1, window.last())));
        List<String> notes = new ArrayList<>(lasting(loads));
        YearSet leftOut = calibration.leftOutYears();
        YearSet twice = YearSet.of(IntStream.rangeClosed(window.first(), window.last())
                .filter(year -> loads.of(year) != 0 && !leftOut.contains(year))
                .toArray());
        if (!twice.isEmpty()) {
            notes.add(
                    "The data of " + twice
                            + " are in the scale, and the loads come on top of them; exclude those years unless their excess is to count twice.");
        }
        return new Adjusted(plain, factor(loads), loads.byYear().lastKey() + 1, false, notes);
    }

    private static Surface.Formula factor(Loads loads) {
        return (age, year) -> 1 + loads.of(year);
    }

    private static List<String> lasting(Loads loads) {
        int last = loads.byYear().lastKey();
        return loads.of(last) == 0
                ? List.of()
                : List.of(String.format(
                        Locale.ROOT,
                        "The load of %.1f%% in %d stays for ever; add %d:0 to end it.",
                        100 * loads.of(last),
                        last,
                        last + 1));
    }

    private static void check(Loads loads, YearRange years) {
        int first = loads.byYear().firstKey();
        int last = loads.byYear().lastKey();
        if (first < years.first() || last > years.last() + MOST_YEARS_BEYOND) {
            throw new IllegalArgumentException("loads: " + (first < years.first() ? first : last) + " is outside "
                    + years.first() + "-" + (years.last() + MOST_YEARS_BEYOND) + ", in which this scale can be loaded");
        }
    }
}
