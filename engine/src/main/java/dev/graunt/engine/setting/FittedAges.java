package dev.graunt.engine.setting;

import dev.graunt.engine.Internal;
import dev.graunt.engine.data.AgeRange;
import dev.graunt.engine.data.MortalityData;
import java.util.Map;
import java.util.Set;

/**
 * Which ages the methods model and heat-wave fit: {@code model-ages}, unless {@code ages} alone is named. This is the one
 * rule in which it counts that a setting is named, whatever its value.
 */
@Internal
public final class FittedAges {
    private static final String SCALE = WindowSettings.SCALE_AGES.key();
    private static final String MODEL = WindowSettings.MODEL_AGES.key();

    static final Set<String> KEYS = Set.of(SCALE, MODEL);

    /** The values of the setting {@code method} that follow this rule. */
    private static final Set<String> METHODS = Set.of("model", "heat-wave");

    private FittedAges() {}

    /** The cells to fit. Data that do not reach the models' default ages are fitted at the scale's ages too. */
    public static MortalityData cells(Calibration calibration) {
        Settings settings = calibration.settings();
        Set<String> named = settings.overrides().keySet();
        AgeRange modelAges = settings.get(WindowSettings.MODEL_AGES);
        boolean outOfReach = modelAges.equals(Settings.DEFAULTS.get(WindowSettings.MODEL_AGES))
                && calibration.window().ages().intersect(modelAges).isEmpty();
        return outOfReach || (named.contains(SCALE) && !named.contains(MODEL))
                ? calibration.scaleData()
                : calibration.modelData();
    }

    /** Those of the restated defaults without which other ages would be fitted. */
    static Map<String, String> decidingDefaults(Map<String, String> changed, Map<String, String> restated) {
        if (!METHODS.contains(changed.getOrDefault("method", "")) || changed.containsKey(MODEL)) {
            return Map.of();
        }
        String modelAges = restated.get(MODEL);
        if (modelAges != null) {
            return modelAges.equals(changed.getOrDefault(SCALE, modelAges)) ? Map.of() : Map.of(MODEL, modelAges);
        }
        String ages = restated.get(SCALE);
        return ages == null ? Map.of() : Map.of(SCALE, ages);
    }
}
