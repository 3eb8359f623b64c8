package dev.graunt.engine.check;

import dev.graunt.engine.scale.ScaleSettings;
import dev.graunt.engine.scale.Scales;
import dev.graunt.engine.setting.Calibration;
import dev.graunt.engine.setting.Setting;
import dev.graunt.engine.setting.Settings;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** The check for a series with too few deaths to show a trend, and the search for settings that would serve it. */
final class ThinData {
    /** A remedy must come within this share of the limit, so that it serves the series well and for years. */
    private static final double MARGIN = 0.5;

    /** From the mildest to the strongest. */
    private static final List<List<Map.Entry<Setting<?>, String>>> REMEDIES = List.of(
            graduation("3", "4000", "1000"),
            graduation("3", "40000", "10000"),
            graduation("2", "4000", "1000"),
            graduation("2", "40000", "10000"),
            graduation("2", "4000000", "1000000"));

    private ThinData() {}

    static Finding run(Calibration candidate) {
        Check check = HoldingChecks.THIN_DATA;
        Settings settings = candidate.settings();
        if (!check.isOn(settings)) {
            return check.skip(settings, HoldingChecks.SUBJECT, "The check is switched off.");
        }
        double error = Scales.samplingError(candidate);
        double limit = settings.get(check.limit());
        String measured = "rates that the projection starts from uncertain by " + points(error) + " points a year";
        return check.judge(
                settings,
                HoldingChecks.SUBJECT,
                error,
                error <= limit
                        ? "Chance in the deaths leaves the " + measured + "."
                        : "The series is too thin to show a trend: chance in the deaths leaves the " + measured
                                + " (limit " + points(limit) + "). "
                                + remedy(candidate, MARGIN * limit)
                                        .orElse(
                                                "No smoothing that was tried is enough: leave out ages with few deaths (--ages), or use the scale of a larger population."));
    }

    private static Optional<String> remedy(Calibration candidate, double target) {
        for (List<Map.Entry<Setting<?>, String>> remedy : REMEDIES) {
            Settings settings = candidate.settings();
            for (Map.Entry<Setting<?>, String> change : remedy) {
                settings = settings.with(change.getKey(), change.getValue());
            }
            double error = errorUnder(new Calibration(candidate.window(), settings));
            if (error <= target) {
                return Optional.of("These settings bring that to " + points(error) + ": "
                        + remedy.stream()
                                .filter(change -> !change.getKey().equals(ScaleSettings.GRADUATION_ORDER)
                                        || !change.getValue()
                                                .equals(candidate
                                                        .settings()
                                                        .get(ScaleSettings.GRADUATION_ORDER)
                                                        .toString()))
                                .map(change -> "--" + change.getKey().key() + " " + change.getValue())
                                .collect(Collectors.joining(" ")));
            }
        }
        return Optional.empty();
    }

    private static double errorUnder(Calibration calibration) {
        try {
            return Scales.samplingError(calibration);
        } catch (IllegalArgumentException noScale) {
            return Double.POSITIVE_INFINITY;
        }
    }

    private static List<Map.Entry<Setting<?>, String>> graduation(String order, String alongAge, String alongYear) {
        return List.of(
                Map.entry(ScaleSettings.GRADUATION_ORDER, order),
                Map.entry(ScaleSettings.GRADUATION_AGE_PENALTY, alongAge),
                Map.entry(ScaleSettings.GRADUATION_YEAR_PENALTY, alongYear));
    }

    private static String points(double rate) {
        return String.format(Locale.ROOT, "%.2f", 100 * rate);
    }
}
