package dev.graunt.app.score;

import dev.graunt.engine.fit.Models;
import dev.graunt.engine.scale.ScaleMethod;
import dev.graunt.engine.scale.ScaleSettings;
import dev.graunt.engine.setting.Settings;
import java.util.List;
import java.util.stream.Stream;

/** The methods as {@code --methods} names them: a method, or model:NAME. */
final class MethodNames {
    private static final String OF_MODEL = "model:";

    private MethodNames() {}

    /** Every method, and the method model with every model. */
    static List<String> all() {
        return Stream.concat(
                        Stream.of(ScaleMethod.values())
                                .filter(method -> method != ScaleMethod.MODEL)
                                .map(ScaleMethod::label),
                        Models.names().stream().map(model -> OF_MODEL + model))
                .toList();
    }

    static Settings over(Settings base, String name) {
        return name.startsWith(OF_MODEL)
                ? base.with(ScaleSettings.METHOD, ScaleMethod.MODEL.label())
                        .with(ScaleSettings.MODEL, name.substring(OF_MODEL.length()))
                : base.with(ScaleSettings.METHOD, name);
    }
}
