package dev.graunt.engine.setting;

import dev.graunt.engine.Internal;
import dev.graunt.engine.data.YearRange;
import dev.graunt.engine.data.YearSet;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** The settings that say how years of shock are treated. */
@Internal
public final class ShockSettings {
    public static final Setting<Optional<YearRange>> OVERLAY_YEARS = new Setting<>(
            "overlay-years",
            "none",
            "Years in a row whose excess is no trend and fades afterwards, such as 2020-2022.",
            ShockSettings::parseYears,
            years -> years.map(range -> yearsOf(range).toString()).orElse("none"));

    public static final Setting<Double> OVERLAY_HALF_LIFE = Setting.number(
            "overlay-half-life",
            1,
            0,
            10,
            "The years in which the excess of the overlay's last year halves; 0 ends it at once.");

    public static final Setting<Double> OVERLAY_LASTING =
            Setting.number("overlay-lasting", 0, 0, 1, "The share of that excess that never fades.");

    public static final Setting<Loads> LOADS = Setting.of(
            "loads",
            "none",
            "Loads on mortality by year, such as 2020:15%,2021:10%,2022:0. Each stays until the next, and the last for ever.",
            Loads::parse);

    /** Those that count only with an overlay. */
    public static final List<Setting<?>> OVERLAY_SHAPE = List.of(OVERLAY_HALF_LIFE, OVERLAY_LASTING);

    /** Every setting by which a shock can be treated. */
    public static final List<Setting<?>> TREATMENTS = List.of(
            WindowSettings.EXCLUDE_YEARS,
            WindowSettings.YEAR_WEIGHTS,
            OVERLAY_YEARS,
            OVERLAY_HALF_LIFE,
            OVERLAY_LASTING,
            LOADS);

    private ShockSettings() {}

    public static YearSet overlaidYears(Settings settings) {
        return settings.get(OVERLAY_YEARS).map(ShockSettings::yearsOf).orElse(YearSet.NONE);
    }

    /** The years that are excluded, have a weight below 1, or lie under the overlay. */
    public static YearSet treatedYears(Settings settings) {
        return settings.get(WindowSettings.EXCLUDE_YEARS)
                .plus(settings.get(WindowSettings.YEAR_WEIGHTS).weights().keySet())
                .plus(overlaidYears(settings).years());
    }

    /** The settings for data that end in this year: an overlay ends there too. */
    public static Settings upTo(int year, Settings settings) {
        return settings.get(OVERLAY_YEARS)
                .filter(years -> years.last() > year)
                .map(years -> years.first() > year
                        ? settings.without(OVERLAY_YEARS)
                        : settings.with(OVERLAY_YEARS, years.first() + "-" + year))
                .orElse(settings);
    }

    /** Refuses two treatments of one year. */
    public static void check(Settings settings) {
        YearSet overlaid = overlaidYears(settings);
        refuseBoth(overlaid, settings.get(WindowSettings.EXCLUDE_YEARS).years(), WindowSettings.EXCLUDE_YEARS);
        refuseBoth(overlaid, settings.get(WindowSettings.YEAR_WEIGHTS).weights().keySet(), WindowSettings.YEAR_WEIGHTS);
    }

    private static void refuseBoth(YearSet overlaid, Collection<Integer> years, Setting<?> other) {
        YearSet both = new YearSet(years.stream().filter(overlaid::contains).toList());
        if (!both.isEmpty()) {
            throw new IllegalArgumentException("overlay-years and " + other.key() + " both name " + both
                    + "; an overlay needs those years' figures, so take them out of " + other.key()
                    + " (or set it to none)");
        }
    }

    private static Optional<YearRange> parseYears(String text) {
        List<Integer> years = YearSet.parse(text).years();
        if (years.isEmpty()) {
            return Optional.empty();
        }
        YearRange range = new YearRange(years.get(0), years.get(years.size() - 1));
        if (range.size() != years.size()) {
            throw new IllegalArgumentException("expected years in a row, such as 2020-2022, got '" + text + "'");
        }
        return Optional.of(range);
    }

    private static YearSet yearsOf(YearRange range) {
        return YearSet.of(IntStream.rangeClosed(range.first(), range.last()).toArray());
    }
}
