package dev.graunt.engine.wave;

import dev.graunt.engine.Internal;
import dev.graunt.engine.data.Labelled;
import dev.graunt.engine.setting.Setting;

/** What the heat wave model's estimates maximise. */
public enum WaveEstimator implements Labelled {
    /**
     * The likelihood of the deaths times that of k as a random walk with drift. The walk's variance is fixed at half the
     * variance of Lee-Carter's second differences. This keeps k from bending to cancel an ever larger wave.
     */
    RANDOM_WALK,
    /** The likelihood of the deaths alone, as in Li and Liu (2019). On many series it has no maximum. */
    PAPER;

    @Internal
    public static final Setting<WaveEstimator> SETTING = Setting.choice(
            "wave-estimator",
            RANDOM_WALK,
            "How the heat wave model is estimated: random-walk, or paper, which runs away on many series.");

    /** The weight of k's random walk in the objective: 1 over its variance, or 0 where the walk is left out. */
    double precision(double walkVariance) {
        return this == PAPER ? 0 : 1 / walkVariance;
    }
}
