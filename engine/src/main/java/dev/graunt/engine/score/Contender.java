package dev.graunt.engine.score;

import dev.graunt.engine.scale.Scale;
import dev.graunt.engine.scale.Scales;
import dev.graunt.engine.setting.Calibration;
import dev.graunt.engine.setting.Settings;
import java.util.function.Function;

/**
 * A way to make a scale, under a name.
 *
 * @param settings they cut its windows too
 */
public record Contender(String name, Settings settings, Function<Calibration, Scale> scale) {
    /** The method that the settings name. */
    public static Contender of(String name, Settings settings) {
        return new Contender(name, settings, Scales::central);
    }
}
