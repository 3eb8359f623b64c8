package dev.graunt.engine.scale;

import dev.graunt.engine.data.AgeRange;
import dev.graunt.engine.data.MortalityData;
import dev.graunt.engine.data.Sex;
import dev.graunt.engine.data.Surface;
import dev.graunt.engine.data.YearRange;
import dev.graunt.engine.refresh.AllSettings;
import dev.graunt.engine.setting.Calibration;
import dev.graunt.engine.setting.Settings;
import java.util.HashMap;
import java.util.Map;

/** Calibrations for the tests of scales and of their checks. */
public final class Windows {
    private Windows() {}

    /** Reads options as a user types them: "--method cmi --ages 50-90". */
    public static Settings settings(String options) {
        Map<String, String> values = new HashMap<>();
        String[] words = options.strip().split(" +");
        for (int i = 0; i + 1 < words.length; i += 2) {
            values.put(words[i].substring(2), words[i + 1]);
        }
        return AllSettings.parse(values);
    }

    /** The window that the service has when the series has reached the given year. */
    public static Calibration through(MortalityData series, int lastYear, String options) {
        return Calibration.latest(
                        series.slice(series.ages(), new YearRange(series.years().first(), lastYear)), settings(options))
                .orElseThrow()
                .forSex(Sex.MALE);
    }

    /** The series with each cell's deaths multiplied. */
    public static MortalityData times(MortalityData series, Surface.Formula factor) {
        return series.withDeaths(Surface.of(
                series.ages(), series.years(), (x, t) -> series.deaths().at(x, t) * factor.at(x, t)));
    }

    /** The same death rates in other units, as when each life counts for its pension. */
    public static MortalityData inUnitsOf(MortalityData series, Surface.Formula amount) {
        return new MortalityData(
                times(series, amount).deaths(),
                Surface.of(
                        series.ages(),
                        series.years(),
                        (x, t) -> series.exposure().at(x, t) * amount.at(x, t)));
    }

    /** Deaths without noise, at ages 20-95 in 1980-2020 on a million lives a cell, from ln q. */
    public static MortalityData exact(Surface.Formula logQ) {
        AgeRange ages = new AgeRange(20, 95);
        YearRange years = new YearRange(1980, 2020);
        return new MortalityData(
                Surface.of(ages, years, (x, t) -> -1e6 * Math.log1p(-Math.exp(logQ.at(x, t)))),
                Surface.of(ages, years, (x, t) -> 1e6));
    }
}
