package dev.graunt.engine.model;

import dev.graunt.engine.Internal;

/**
 * The time series process that a model asks for, unless the user names another. The orders and the constant matter to
 * {@link Kind#ARIMA} alone.
 *
 * @param constant whether the differenced series has a mean
 */
public record IndexProcess(
        @Internal Kind kind,
        @Internal int p,
        @Internal int d,
        @Internal int q,
        @Internal boolean constant) {
    /** The kinds of process. */
    @Internal
    public enum Kind {
        /** All period indexes together, as a random walk with drift. */
        RANDOM_WALK,
        /** Each index on its own. */
        ARIMA,
        /** All period indexes together, as a VAR(1) with a constant and no trend. */
        VAR,
        /** A cohort index, each value shrunk by the share of its deaths that is still to come. */
        BAYESIAN
    }

    public static final IndexProcess RANDOM_WALK = new IndexProcess(Kind.RANDOM_WALK, 0, 1, 0, true);
    public static final IndexProcess VAR = new IndexProcess(Kind.VAR, 1, 0, 0, true);
    public static final IndexProcess BAYESIAN = new IndexProcess(Kind.BAYESIAN, 1, 0, 0, false);

    @Internal
    public IndexProcess {}

    public static IndexProcess arima(int p, int d, int q, boolean constant) {
        return new IndexProcess(Kind.ARIMA, p, d, q, constant);
    }
}
