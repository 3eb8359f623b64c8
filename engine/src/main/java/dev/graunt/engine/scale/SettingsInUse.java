package dev.graunt.engine.scale;

import dev.graunt.engine.Internal;
import dev.graunt.engine.fit.ModelSettings;
import dev.graunt.engine.forecast.ForecastSettings;
import dev.graunt.engine.setting.Setting;
import dev.graunt.engine.setting.ShockSettings;
import dev.graunt.engine.setting.WindowSettings;
import dev.graunt.engine.wave.WaveEstimator;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * Which settings bear on a scale, and their values. It works on text and parses no value, so that it also describes a
 * stored scale whose settings this version would refuse.
 */
@Internal
public final class SettingsInUse {
    /** The settings of a forecast that bear on the method model. */
    public static final List<Setting<?>> FORECASTING = List.of(
            ForecastSettings.HORIZON,
            ForecastSettings.PATHS,
            ForecastSettings.PERIOD_PROCESS,
            ForecastSettings.COHORT_PROCESS,
            ForecastSettings.PROCESS_YEARS,
            ForecastSettings.JUMP_OFF,
            ForecastSettings.DRIFT_UNCERTAINTY);

    private SettingsInUse() {}

    /**
     * Every setting that bears on a method's scale, by key, with defaults written out. The same data give the same scale
     * under them. For a method that this version does not know, it gives the overrides alone.
     *
     * @param overrides the values that stood over the defaults when the scale was made
     */
    public static Map<String, String> of(String method, Map<String, String> overrides) {
        return ScaleMethod.labelled(method)
                .map(known -> of(known, overrides))
                .orElseGet(() -> new TreeMap<>(overrides));
    }

    /** The settings of the window, of models and of forecasts that bear on a method only because it fits a model. */
    public static List<Setting<?>> ofModel(ScaleMethod method, String model) {
        if (method == ScaleMethod.HEAT_WAVE) {
            return List.of(WindowSettings.MODEL_AGES, WaveEstimator.SETTING);
        }
        List<Setting<?>> settings = new ArrayList<>();
        if (method == ScaleMethod.MODEL) {
            settings.add(WindowSettings.MODEL_AGES);
            ModelSettings.FITTING.stream().filter(one -> isFor(model, one)).forEach(settings::add);
            settings.addAll(FORECASTING);
        }
        return settings;
    }

    private static Map<String, String> of(ScaleMethod method, Map<String, String> overrides) {
        Map<String, String> defaults = defaultsOf(method, overrides);
        String model = overrides.getOrDefault(ScaleSettings.MODEL.key(), ScaleSettings.MODEL.defaultText());
        Map<String, String> values = new LinkedHashMap<>();
        Stream.of(
                        ScaleSettings.ALL.stream().filter(method::uses),
                        WindowSettings.ALL.stream().filter(setting -> !setting.equals(WindowSettings.MODEL_AGES)),
                        ofModel(method, model).stream())
                .flatMap(settings -> settings)
                .forEach(setting -> values.put(
                        setting.key(),
                        overrides.getOrDefault(
                                setting.key(), defaults.getOrDefault(setting.key(), setting.defaultText()))));
        if ("0".equals(values.get(ScaleSettings.BAND_REPLICATES.key()))) {
            values.remove(ScaleSettings.BAND_LEVEL.key());
        }
        if (!overrides.containsKey(ShockSettings.OVERLAY_YEARS.key())) {
            ShockSettings.OVERLAY_SHAPE.forEach(setting -> values.remove(setting.key()));
        }
        return values;
    }

    /** The defaults that depend on the method or on another setting. */
    private static Map<String, String> defaultsOf(ScaleMethod method, Map<String, String> overrides) {
        Assumptions own = MethodDeclaration.of(method).assumptions();
        return Map.of(
                ScaleSettings.METHOD.key(),
                method.label(),
                ScaleSettings.LONG_TERM_RATE.key(),
                method.learnsFromPeers()
                        ? ScaleSettings.LONG_TERM_RATE.defaultText()
                        : own.longTermRate().toString(),
                ScaleSettings.CONVERGENCE_YEARS.key(),
                own.convergenceYears().toString(),
                ScaleSettings.COHORT_CONVERGENCE_YEARS.key(),
                own.cohortConvergenceYears().toString(),
                ScaleSettings.TAPER_TO_AGE.key(),
                Integer.toString(own.taperToAge()),
                // A model is fitted on the scale's ages when they alone are set.
                WindowSettings.MODEL_AGES.key(),
                overrides.getOrDefault(WindowSettings.SCALE_AGES.key(), WindowSettings.MODEL_AGES.defaultText()));
    }

    private static boolean isFor(String model, Setting<?> setting) {
        return switch (setting.key()) {
            case "approach" -> model.startsWith("imp-");
            case "xc" -> model.equals("m8");
            case "m4-penalties", "m4-knot-spacing", "m4-layout" -> model.equals("m4");
            case "wave-estimator" -> model.equals("heat-wave");
            default -> true;
        };
    }
}
