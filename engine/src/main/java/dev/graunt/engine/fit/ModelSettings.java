package dev.graunt.engine.fit;

import dev.graunt.engine.Internal;
import dev.graunt.engine.data.Labelled;
import dev.graunt.engine.model.Approach;
import dev.graunt.engine.model.Likelihood;
import dev.graunt.engine.setting.Setting;
import dev.graunt.engine.wave.WaveEstimator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;

/** The settings that say which models are fitted, and how. */
@Internal
public final class ModelSettings {
    /** The names are checked against {@link Models}. */
    public static final Setting<List<String>> MODELS = new Setting<>(
            "models",
            "m1,m3,m5,m7,plat-simple,apci,apca,imp-cbd-ci,heat-wave",
            "The models to fit, with commas between them, or all, or none.",
            ModelSettings::parseModels,
            names -> names.isEmpty() ? "none" : String.join(",", names));

    static final Setting<Optional<Likelihood>> LIKELIHOOD = new Setting<>(
            "likelihood",
            "auto",
            "poisson-log, poisson-logit or binomial-logit; auto is poisson-logit for m5 to m8, else poisson-log.",
            text -> text.equalsIgnoreCase("auto")
                    ? Optional.empty()
                    : Optional.of(Labelled.parse(Likelihood.class, text)),
            value -> value.map(Likelihood::label).orElse("auto"));

    public static final Setting<Approach> APPROACH =
            Setting.choice("approach", Approach.FITTED, "How the improvement models are estimated: fitted or crude.");

    static final Setting<Integer> CLIP_COHORTS = Setting.integer(
            "clip-cohorts", 0, 0, 100, "How many of the oldest cohorts, and of the youngest, get no weight.");

    /** Empty when it is to be estimated. */
    static final Setting<OptionalDouble> PIVOT_AGE = new Setting<>(
            "xc",
            "110",
            "The age at which the cohort effect of m8 vanishes, or estimate to find it by profile likelihood.",
            ModelSettings::parsePivot,
            value -> value.isPresent() ? Setting.print(value.getAsDouble()) : "estimate");

    /** The settings of a single fit: all but the list of models. */
    public static final List<Setting<?>> FITTING = List.of(
            LIKELIHOOD,
            APPROACH,
            CLIP_COHORTS,
            PIVOT_AGE,
            SplineModel.PENALTIES,
            SplineModel.KNOT_SPACING,
            SplineModel.LAYOUT,
            WaveEstimator.SETTING);

    public static final List<Setting<?>> ALL =
            Stream.<Setting<?>>concat(Stream.of(MODELS), FITTING.stream()).toList();

    private ModelSettings() {}

    private static List<String> parseModels(String text) {
        if (text.equalsIgnoreCase("none")) {
            return List.of();
        }
        if (text.equalsIgnoreCase("all")) {
            return Models.names();
        }
        return Stream.of(text.split(",", -1))
                .map(name -> Models.named(name).name())
                .distinct()
                .toList();
    }

    private static OptionalDouble parsePivot(String text) {
        if (text.equalsIgnoreCase("estimate")) {
            return OptionalDouble.empty();
        }
        double age = Setting.parseNumber(text);
        if (Math.abs(age) > PivotModel.FARTHEST) {
            throw new IllegalArgumentException("expected an age such as 110, or estimate, got '" + text + "'");
        }
        return OptionalDouble.of(age);
    }
}
