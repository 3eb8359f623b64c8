package dev.graunt.engine.timeseries;

import dev.graunt.engine.data.Labelled;

/** A parameter that a sensitivity analysis sets by hand (Cairns et al., 2008, section 6). */
public enum Lever implements Labelled {
    /** The drift of an integrated process, or the level that a stationary one reverts to. */
    DRIFT,
    /** The standard deviation of the innovations. Correlations stay as estimated. */
    VOLATILITY,
    /** The first autoregressive coefficient. */
    MEAN_REVERSION;

    IllegalArgumentException absent(String index, String process) {
        return new IllegalArgumentException(label() + ": " + index + " follows " + process + ", which has none");
    }
}
