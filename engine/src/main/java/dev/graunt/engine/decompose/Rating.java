package dev.graunt.engine.decompose;

import dev.graunt.engine.Internal;
import dev.graunt.engine.data.Labelled;

/** The ratings of robustness of Li, Zhou and Liu (2017), from best to worst. */
public enum Rating implements Labelled {
    HIGH,
    MEDIUM,
    LOW;

    /** High up to 10%, medium up to 20%, and low beyond. */
    @Internal
    public static Rating of(double measure) {
        return measure <= 0.1 ? HIGH : measure <= 0.2 ? MEDIUM : LOW;
    }
}
