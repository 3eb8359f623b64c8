package dev.graunt.engine.setting;

import dev.graunt.engine.Internal;
import dev.graunt.engine.data.AgeRange;
import dev.graunt.engine.data.MortalityData;
import dev.graunt.engine.data.YearSet;
import java.util.List;

/** The settings that say which cells a calibration uses, and the seed that all its randomness comes from. */
@Internal
public final class WindowSettings {
    public static final Setting<Integer> WINDOW_YEARS =
            Setting.integer("window-years", 41, 5, 250, "The length of the calibration window, in years.");
    public static final Setting<Integer> MIN_YEARS = Setting.integer(
            "min-years", 20, 5, 250, "The fewest complete years, excluded ones aside, that a refresh needs.");
    public static final Setting<AgeRange> SCALE_AGES = Setting.of(
            "ages",
            "20-95",
            "The ages that the scale is calibrated on, cut to those that the series has.",
            AgeRange::parse);
    public static final Setting<AgeRange> MODEL_AGES = Setting.of(
            "model-ages",
            "55-89",
            "The ages that the models are fitted on, cut to those that the series has.",
            AgeRange::parse);
    public static final Setting<YearSet> EXCLUDE_YEARS =
            Setting.of("exclude-years", "none", "Years that get no weight, such as 2020-2021.", YearSet::parse);
    public static final Setting<Long> SEED =
            Setting.of("seed", "1", "The seed of every simulation and bootstrap.", WindowSettings::parseSeed);

    /** Only some methods take it, so it is listed with the settings of the scales. */
    public static final Setting<YearWeights> YEAR_WEIGHTS = Setting.of(
            "year-weights",
            "none",
            "Weights from 0 to 1 on years in the graduated methods, cmi and blend, such as 2020-2021:0,2022:25%.",
            YearWeights::parse);

    public static final List<Setting<?>> ALL =
            List.of(WINDOW_YEARS, MIN_YEARS, SCALE_AGES, MODEL_AGES, EXCLUDE_YEARS, SEED);

    private WindowSettings() {}

    /** The data with the settings' excluded years marked as well, so that neither way of excluding a year is ignored. */
    public static MortalityData excluding(MortalityData data, Settings settings) {
        YearSet years = settings.get(EXCLUDE_YEARS);
        return years.isEmpty() ? data : data.excluding(years);
    }

    private static long parseSeed(String text) {
        try {
            return Long.parseLong(text);
        } catch (NumberFormatException e) {
            throw new IllegalArgumentException("expected a whole number, got '" + text + "'", e);
        }
    }
}
