package dev.graunt.engine.scale;

import dev.graunt.engine.data.Labelled;

/** The ways to make a scale. */
public enum ScaleMethod implements Labelled {
    /** The method of the Society of Actuaries, with the long-term rates of MP-2017. */
    MP_2017,
    /** The same, with the long-term rates of MP-2020. */
    MP_2020,
    /** In the style of the Canadian Institute of Actuaries' MI-2017. */
    MI_2017
}
