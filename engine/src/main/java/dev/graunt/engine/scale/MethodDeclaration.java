package dev.graunt.engine.scale;

import static dev.graunt.engine.scale.ScaleSettings.CMI_ORDERS;
import static dev.graunt.engine.scale.ScaleSettings.CMI_SMOOTHING;
import static dev.graunt.engine.scale.ScaleSettings.COHORT_CONVERGENCE_YEARS;
import static dev.graunt.engine.scale.ScaleSettings.COHORT_SHARE;
import static dev.graunt.engine.scale.ScaleSettings.CONVERGENCE_YEARS;
import static dev.graunt.engine.scale.ScaleSettings.GAP_CLOSING;
import static dev.graunt.engine.scale.ScaleSettings.LONG_TERM_RATE;
import static dev.graunt.engine.scale.ScaleSettings.SLOPE_LIMIT;
import static dev.graunt.engine.setting.WindowSettings.MODEL_AGES;
import static dev.graunt.engine.setting.WindowSettings.YEAR_WEIGHTS;

import dev.graunt.engine.setting.Calibration;
import dev.graunt.engine.setting.Setting;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * All that tells one scale method from another.
 *
 * @param settings those that it reads and some other method does not
 * @param publisher the body whose own table has the method's name
 */
record MethodDeclaration(
        Function<Calibration, Estimate> estimator,
        Assumptions assumptions,
        Set<Setting<?>> settings,
        @Nullable String publisher) {
    private static final Assumptions OF_MP_2020 = Assumptions.parse("62:1.35%,80:1.1%,95:0.4%,115:0", "10", "20", 115);

    private static final Map<ScaleMethod, MethodDeclaration> ALL = Stream.of(ScaleMethod.values())
            .collect(Collectors.toUnmodifiableMap(method -> method, MethodDeclaration::declare));

    static MethodDeclaration of(ScaleMethod method) {
        return Objects.requireNonNull(ALL.get(method));
    }

    private static MethodDeclaration declare(ScaleMethod method) {
        return switch (method) {
            case MP_2017 -> ofTheSociety(Assumptions.parse("85:1%,95:0.85%,115:0", "10", "20", 115));
            case MP_2020 -> ofTheSociety(OF_MP_2020);
            case MI_2017 ->
                new MethodDeclaration(
                        window -> new GraduatedEstimate(window, Convergence.slopedCubic(window.settings())),
                        Assumptions.parse("90:1%,100:0.2%,105:0", "40:10,60:20", "0", 105),
                        graduating(SLOPE_LIMIT),
                        "Canadian Institute of Actuaries");
            case CMI ->
                new MethodDeclaration(
                        CmiMethod::estimate,
                        Assumptions.parse("85:1.5%,110:0", "50:10,60:20,80:20,95:5", "10:0,50:40,60:40,95:5", 110),
                        Set.of(
                                LONG_TERM_RATE,
                                CONVERGENCE_YEARS,
                                COHORT_CONVERGENCE_YEARS,
                                CMI_SMOOTHING,
                                CMI_ORDERS,
                                YEAR_WEIGHTS),
                        "Continuous Mortality Investigation");
            case CONSTANT -> new MethodDeclaration(FittedEstimate::constant, OF_MP_2020, Set.of(), null);
            case MODEL ->
                new MethodDeclaration(ModelEstimate::new, OF_MP_2020, Set.of(ScaleSettings.MODEL, MODEL_AGES), null);
            case HEAT_WAVE -> new MethodDeclaration(HeatWaveEstimate::new, OF_MP_2020, Set.of(MODEL_AGES), null);
            // Its own long-term rate is its peers'. This one gives the taper.
            case BLEND ->
                new MethodDeclaration(
                        BlendEstimate::new,
                        Assumptions.parse("85:1.5%,110:0", "8", "0", 115),
                        graduating(GAP_CLOSING),
                        null);
        };
    }

    private static MethodDeclaration ofTheSociety(Assumptions assumptions) {
        return new MethodDeclaration(
                window -> new GraduatedEstimate(window, Convergence.doubleCubic(window.settings())),
                assumptions,
                graduating(COHORT_CONVERGENCE_YEARS, COHORT_SHARE),
                "Society of Actuaries");
    }

    private static Set<Setting<?>> graduating(Setting<?>... more) {
        Set<Setting<?>> settings = new HashSet<>(List.of(
                LONG_TERM_RATE,
                CONVERGENCE_YEARS,
                YEAR_WEIGHTS,
                ScaleSettings.STEP_BACK_YEARS,
                ScaleSettings.GRADUATION_ORDER,
                ScaleSettings.GRADUATION_AGE_PENALTY,
                ScaleSettings.GRADUATION_YEAR_PENALTY,
                ScaleSettings.LEVEL_BELOW_AGE));
        settings.addAll(List.of(more));
        return Set.copyOf(settings);
    }

    /** A setting that no method names as its own serves them all. */
    boolean uses(Setting<?> setting) {
        return settings.contains(setting) || ALL.values().stream().noneMatch(other -> other.settings.contains(setting));
    }
}
