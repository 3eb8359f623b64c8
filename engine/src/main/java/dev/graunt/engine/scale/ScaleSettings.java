package dev.graunt.engine.scale;

import dev.graunt.engine.Internal;
import dev.graunt.engine.fit.Models;
import dev.graunt.engine.setting.Setting;
import dev.graunt.engine.setting.ShockSettings;
import dev.graunt.engine.setting.WindowSettings;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The assumptions of the scales. Those whose default is "method" take the value of the method in use. */
@Internal
public final class ScaleSettings {
    private static final String OF_METHOD = "method";

    public static final Setting<ScaleMethod> METHOD = Setting.choice(
            "method",
            ScaleMethod.MP_2020,
            "How the scale is made: blend, mp-2017, mp-2020, mi-2017, cmi, constant, model or heat-wave.");
    static final Setting<Optional<AgeCurve>> LONG_TERM_RATE = curve(
            "long-term-rate",
            -0.1,
            0.1,
            "The long-term rate: one number such as 1.5%, which tapers with age as the method's own does,"
                    + " or a rate by age such as 85:1%,95:0.85%,115:0.");
    static final Setting<Optional<AgeCurve>> CONVERGENCE_YEARS = curve(
            "convergence-years",
            0,
            100,
            "The years to reach the long-term rate at a fixed age: one number, or by age such as 40:10,60:20.");
    static final Setting<Optional<AgeCurve>> COHORT_CONVERGENCE_YEARS = curve(
            "cohort-convergence-years",
            0,
            100,
            "The years to converge along a cohort in mp-2017, mp-2020 and cmi: one number, or by age at the jump-off.");
    static final Setting<Double> COHORT_SHARE = Setting.number(
            "cohort-share",
            0.5,
            0,
            1,
            "The weight of the convergence along cohorts in mp-2017 and mp-2020; the rest is at fixed ages.");
    static final Setting<Double> GAP_CLOSING = Setting.number(
            "gap-closing",
            0.0125,
            0,
            0.1,
            "The share of the gap to its peers that a population closes each year in blend; 0 suits lives that stay apart, such as a scheme's.");

    static final Setting<Double> SLOPE_LIMIT = Setting.number(
            "slope-limit",
            0.003,
            0,
            0.02,
            "The steepest yearly change of a rate that the convergence of mi-2017 starts with.");
    static final Setting<Integer> STEP_BACK_YEARS = Setting.integer(
            "step-back-years",
            2,
            0,
            20,
            "The years from the jump-off of a graduation to its last year with weight, where it is least sure.");
    public static final Setting<Integer> GRADUATION_ORDER =
            Setting.integer("graduation-order", 3, 2, 4, "The order of the differences that the graduation penalises.");
    public static final Setting<Double> GRADUATION_AGE_PENALTY = Setting.number(
            "graduation-age-penalty", 400, 0.01, 1e8, "The graduation's penalty on differences along age.");
    public static final Setting<Double> GRADUATION_YEAR_PENALTY = Setting.number(
            "graduation-year-penalty", 100, 0.01, 1e8, "The graduation's penalty on differences along year.");
    static final Setting<Integer> LEVEL_BELOW_AGE =
            Setting.integer("level-below-age", 20, 0, 120, "Younger ages take this age's graduated improvement.");
    static final Setting<Integer> TAPER_FROM_AGE = Setting.integer(
            "taper-from-age",
            95,
            0,
            120,
            "Older ages take this age's improvement, or the top age's if that is lower, tapered to 0.");
    static final Setting<Optional<Integer>> TAPER_TO_AGE = ofMethod(
            "taper-to-age",
            "The age at which that taper reaches 0.",
            Setting.integer("age", 115, 1, 150, "").parser());
    static final Setting<List<Double>> CMI_SMOOTHING = four(
            "cmi-smoothing",
            "7,9,7,7",
            "The penalties of cmi on alpha, beta, kappa and gamma, as powers of 10.",
            Setting.number("value", 7, 0, 12, ""));
    static final Setting<List<Integer>> CMI_ORDERS = four(
            "cmi-orders",
            "3,3,2,3",
            "The orders of the differences that cmi penalises in alpha, beta, kappa and gamma.",
            Setting.integer("value", 3, 1, 4, ""));
    public static final Setting<String> MODEL = Setting.of(
            "model",
            "m1",
            "The model whose central forecast is the scale of the method model.",
            text -> Models.named(text).name());
    public static final Setting<Double> BAND_LEVEL =
            Setting.number("band-level", 0.9, 0.5, 0.999, "The probability between the low and the high scale.");
    public static final Setting<Integer> BAND_REPLICATES = Setting.integer(
            "band-replicates",
            200,
            0,
            2000,
            "The bootstrap replicates behind the low and the high scale, at least 20; 0 leaves those scales out.");

    public static final List<Setting<?>> ALL = List.of(
            METHOD,
            LONG_TERM_RATE,
            CONVERGENCE_YEARS,
            COHORT_CONVERGENCE_YEARS,
            COHORT_SHARE,
            SLOPE_LIMIT,
            STEP_BACK_YEARS,
            GRADUATION_ORDER,
            GRADUATION_AGE_PENALTY,
            GRADUATION_YEAR_PENALTY,
            LEVEL_BELOW_AGE,
            TAPER_FROM_AGE,
            TAPER_TO_AGE,
            CMI_SMOOTHING,
            CMI_ORDERS,
            WindowSettings.YEAR_WEIGHTS,
            ShockSettings.OVERLAY_YEARS,
            ShockSettings.OVERLAY_HALF_LIFE,
            ShockSettings.OVERLAY_LASTING,
            ShockSettings.LOADS,
            GAP_CLOSING,
            MODEL,
            BAND_LEVEL,
            BAND_REPLICATES);

    private ScaleSettings() {}

    private static Setting<Optional<AgeCurve>> curve(String key, double min, double max, String description) {
        return ofMethod(key, description, text -> {
            AgeCurve curve = AgeCurve.parse(text);
            if (curve.min() < min || curve.max() > max) {
                throw new IllegalArgumentException("expected values from " + Setting.print(min) + " to "
                        + Setting.print(max) + ", got '" + text + "'");
            }
            return curve;
        });
    }

    private static <T> Setting<List<T>> four(String key, String defaultText, String description, Setting<T> each) {
        return new Setting<>(
                key,
                defaultText,
                description,
                text -> {
                    String[] values = text.split("[,;]", -1);
                    if (values.length != 4) {
                        throw new IllegalArgumentException(
                                "expected four numbers such as " + defaultText + ", got '" + text + "'");
                    }
                    return Stream.of(values).map(each.parser()).toList();
                },
                values -> values.stream().map(each.printer()).collect(Collectors.joining(",")));
    }

    private static <T> Setting<Optional<T>> ofMethod(String key, String description, Function<String, T> parser) {
        return new Setting<>(
                key,
                OF_METHOD,
                description,
                text -> text.equalsIgnoreCase(OF_METHOD) ? Optional.empty() : Optional.of(parser.apply(text)),
                value -> value.map(Object::toString).orElse(OF_METHOD));
    }
}
