package dev.graunt.refresh.gate;

import dev.graunt.engine.check.WarningChecks;
import dev.graunt.engine.scale.ScaleMethod;
import dev.graunt.engine.scale.ScaleSettings;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Tells the alerts that need a person from remarks on the models. A sound series has several such remarks, and they
 * would bury the one alert that matters.
 *
 * @param scaleModel the model that the scale is made from, if any
 */
public record Triage(@Nullable String scaleModel) {
    /** For a series whose latest refresh had these settings, whatever this version makes of them. */
    public static Triage under(Map<String, String> settings) {
        Optional<ScaleMethod> method = ScaleMethod.labelled(settings.getOrDefault(ScaleSettings.METHOD.key(), ""));
        return new Triage(method.filter(ScaleMethod::fitsAModel)
                .map(fitting -> fitting == ScaleMethod.MODEL
                        ? settings.getOrDefault(ScaleSettings.MODEL.key(), ScaleSettings.MODEL.defaultText())
                        : fitting.label())
                .orElse(null));
    }

    /** A kind that is not known here needs a person. */
    public boolean needsPerson(String kind, String subject, boolean critical) {
        if (critical) {
            return true;
        } else if (kind.equals(Assessment.MODEL_FAILED) || WarningChecks.isOnOneModel(kind)) {
            return subject.equals(scaleModel);
        }
        return !WarningChecks.isAcrossModels(kind);
    }
}
