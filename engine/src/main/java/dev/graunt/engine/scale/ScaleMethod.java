package dev.graunt.engine.scale;

import dev.graunt.engine.Internal;
import dev.graunt.engine.data.Labelled;

/** The ways to make a scale. */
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
        return this == MP_2017 || this == MP_2020 || this == MI_2017 || this == BLEND;
    }

    /** Whether years can count in part. */
    public boolean takesYearWeights() {
        return isGraduated() || this == CMI;
    }
}
