package dev.graunt.engine.scale;

import dev.graunt.engine.Internal;
import dev.graunt.engine.data.Labelled;
import dev.graunt.engine.setting.Setting;
import dev.graunt.engine.setting.WindowSettings;
import java.util.Optional;
import java.util.stream.Stream;

/** The ways to make a scale. Each has its {@link MethodDeclaration}, and a line in {@code range-widths.csv}. */
@Internal
public enum ScaleMethod implements Labelled {
    /** The method of the Society of Actuaries, with the long-term rates of MP-2017. */
    MP_2017,
    /** The same, with the long-term rates of MP-2020. */
    MP_2020,
    /** In the style of the Canadian Institute of Actuaries' MI-2017. */
    MI_2017,
    /** In the style of the model of the Continuous Mortality Investigation. */
    CMI,
    /** One rate an age, like Scale AA. */
    CONSTANT,
    /** The central forecast of a stochastic model. */
    MODEL,
    /** The heat wave model of Li and Liu (2019). */
    HEAT_WAVE,
    /** The population's own figures, blended with those of its peers. */
    BLEND;

    /** Whether its history is a Whittaker-Henderson graduation. */
    public boolean isGraduated() {
        return uses(ScaleSettings.GRADUATION_ORDER);
    }

    /** Whether years can count in part. */
    public boolean takesYearWeights() {
        return uses(WindowSettings.YEAR_WEIGHTS);
    }

    public boolean learnsFromPeers() {
        return uses(ScaleSettings.GAP_CLOSING);
    }

    /** Whether it is fitted on the models' ages, and not on the scale's. */
    public boolean fitsAModel() {
        return uses(WindowSettings.MODEL_AGES);
    }

    /** The body whose own table has the method's name. */
    public Optional<String> publisher() {
        return Optional.ofNullable(MethodDeclaration.of(this).publisher());
    }

    /** Empty for a label that this version does not know, as a stored scale may have. */
    public static Optional<ScaleMethod> labelled(String label) {
        return Stream.of(values())
                .filter(method -> method.label().equals(label))
                .findFirst();
    }

    /** Whether a setting of the scale or of the window has any bearing on this method's scale. */
    boolean uses(Setting<?> setting) {
        return MethodDeclaration.of(this).uses(setting);
    }
}
