package dev.graunt.formats.scale;

import dev.graunt.engine.data.YearRange;
import dev.graunt.engine.data.YearSet;
import dev.graunt.engine.setting.Calibration;
import dev.graunt.engine.setting.WindowSettings;
import dev.graunt.engine.setting.YearWeights;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The years that a scale rests on. Each of the sets is cut to the window.
 *
 * @param weights those below 1
 * @param missing the years that lack data and that nobody left out; null where that was not recorded
 * @param empty those of the missing years that are known to have no data at all
 */
public record ScaleYears(
        YearRange window,
        YearSet excluded,
        YearWeights weights,
        @Nullable YearSet missing,
        YearSet empty) {
    public ScaleYears {
        excluded =
                new YearSet(excluded.years().stream().filter(window::contains).toList());
        Map<Integer, Double> within = new TreeMap<>(weights.weights());
        within.keySet().removeIf(year -> !window.contains(year));
        weights = new YearWeights(within);
    }

    static ScaleYears of(Calibration calibration) {
        YearSet missing = calibration.missingYears();
        YearSet weighted = YearSet.of(calibration.scaleData().weightedYears());
        return new ScaleYears(
                calibration.window().years(),
                calibration.window().excludedYears(),
                calibration.settings().get(WindowSettings.YEAR_WEIGHTS),
                missing,
                new YearSet(missing.years().stream()
                        .filter(year -> !weighted.contains(year))
                        .toList()));
    }

    /** The years with any weight. */
    public YearSet used() {
        return YearSet.of(IntStream.rangeClosed(window.first(), window.last())
                .filter(year -> !excluded.contains(year) && weights.of(year) > 0 && !empty.contains(year))
                .toArray());
    }

    /** Those of them that tell of the trend, as years under an overlay do not. */
    YearSet usedBeside(YearSet overlaid) {
        return new YearSet(
                used().years().stream().filter(year -> !overlaid.contains(year)).toList());
    }

    @Nullable
    Integer lastWeighted() {
        List<Integer> used = used().years();
        return used.isEmpty() ? null : used.get(used.size() - 1);
    }

    /** "1981-2019 (window 1981-2021; excluded 2020-2021)", or the window alone if all of it counts in full. */
    String text(YearSet overlaid) {
        List<String> departures = new ArrayList<>();
        if (!excluded.isEmpty()) {
            departures.add("excluded " + excluded);
        }
        if (!weights.weights().isEmpty()) {
            departures.add("weights " + weights);
        }
        if (missing == null) {
            departures.add("missing years not recorded");
        } else if (!missing.isEmpty()) {
            departures.add("missing or incomplete " + missing);
        }
        String used = overlaid.isEmpty()
                ? used().toString()
                : usedBeside(overlaid) + " for the trend, and " + overlaid + " for the overlay";
        return departures.isEmpty() ? used : used + " (window " + window + "; " + String.join("; ", departures) + ")";
    }
}
