package dev.graunt.engine.check;

import dev.graunt.engine.scale.SamplingErrors;
import dev.graunt.engine.scale.ScaleMethod;
import dev.graunt.engine.scale.ScaleSettings;
import dev.graunt.engine.scale.Scales;
import dev.graunt.engine.setting.Calibration;
import dev.graunt.engine.setting.Settings;
import dev.graunt.engine.setting.WindowSettings;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The check for a series with too few deaths to show a trend, and the search for settings that would serve it. */
final class ThinData {
    /** A remedy must come within this share of the limit, so that it serves the series well and for years. */
    private static final double MARGIN = 0.5;

    private record Remedy(String order, String agePenalty, String yearPenalty) {
        Settings over(Settings settings) {
            Settings graduated = settings.get(ScaleSettings.METHOD).isGraduated()
                    ? settings
                    : settings.with(ScaleSettings.METHOD, ScaleMethod.MP_2020.label())
                            .with(WindowSettings.YEAR_WEIGHTS, "none");
            return graduated
                    .with(ScaleSettings.GRADUATION_ORDER, order)
                    .with(ScaleSettings.GRADUATION_AGE_PENALTY, agePenalty)
                    .with(ScaleSettings.GRADUATION_YEAR_PENALTY, yearPenalty);
        }
    }

    /** From the mildest to the strongest. */
    private static final List<Remedy> REMEDIES = List.of(
            new Remedy("3", "4000", "1000"),
            new Remedy("3", "40000", "10000"),
            new Remedy("2", "4000", "1000"),
            new Remedy("2", "40000", "10000"),
            new Remedy("2", "4000000", "1000000"));

    private ThinData() {}

    /** Judges the candidate by its {@link #errorsOf errors}. */
    static Finding run(Calibration candidate, @Nullable SamplingErrors errors) {
        Check check = HoldingChecks.THIN_DATA;
        Settings settings = candidate.settings();
        if (!check.isOn(settings)) {
            return check.switchedOff(settings, HoldingChecks.SUBJECT);
        }
        double error = overAllAges(errors);
        double limit = settings.get(check.limit());
        String effect = Double.isNaN(error)
                ? "can leave the method without a scale"
                : "leaves the rates that the projection starts from uncertain by " + points(error)
                        + " points a year (limit " + points(limit) + ")";
        String message = error <= limit
                ? "Chance in the deaths " + effect + "."
                : "The series is too thin to show a trend: chance in the deaths " + effect + ". "
                        + (settings.get(ScaleSettings.METHOD) == ScaleMethod.BLEND
                                ? ""
                                : "The method blend leans on other populations, and serves thin ones. ")
                        + remedy(candidate, MARGIN * limit);
        return check.judge(settings, HoldingChecks.SUBJECT, error, message);
    }

    private static String remedy(Calibration candidate, double target) {
        for (Remedy remedy : REMEDIES) {
            Settings settings = remedy.over(candidate.settings());
            double error = overAllAges(errorsOf(candidate.with(candidate.window(), settings)));
            if (error <= target) {
                return "These settings would serve it, with an error of " + points(error) + ": "
                        + options(candidate.settings(), settings);
            }
        }
        return "No smoothing that was tried is enough: leave out ages with few deaths (--ages), or use the scale of a larger population.";
    }

    /** The options that turn the one settings into the other. */
    private static String options(Settings from, Settings to) {
        return ScaleSettings.ALL.stream()
                .filter(setting -> !from.get(setting).equals(to.get(setting)))
                .map(setting ->
                        "--" + setting.key() + " " + to.overrides().getOrDefault(setting.key(), setting.defaultText()))
                .collect(Collectors.joining(" "));
    }

    /** Null when chance can leave the method without a scale. */
    static @Nullable SamplingErrors errorsOf(Calibration calibration) {
        try {
            return Scales.samplingErrors(calibration);
        } catch (IllegalArgumentException noScale) {
            return null;
        }
    }

    private static double overAllAges(@Nullable SamplingErrors errors) {
        return errors == null ? Double.NaN : errors.rootMeanSquare();
    }

    private static String points(double rate) {
        return String.format(Locale.ROOT, "%.2f", 100 * rate);
    }
}
