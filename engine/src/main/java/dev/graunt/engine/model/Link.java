package dev.graunt.engine.model;

import dev.graunt.engine.Internal;
import dev.graunt.engine.data.Labelled;

/** What a predictor stands for. Central rates m and probabilities q are tied by q = 1 - exp(-m). */
@Internal
public enum Link implements Labelled {
    /** The predictor is ln m. */
    LOG,
    /** The predictor is ln(q / (1 - q)). */
    LOGIT;

    /** The central rate m at this value of the predictor. */
    public double centralRate(double predictor) {
        if (this == LOG) {
            return Math.exp(predictor);
        }
        return predictor > 0 ? predictor + log1p(Math.exp(-predictor)) : log1p(Math.exp(predictor));
    }

    /** The probability of death q at this value of the predictor. */
    public double probability(double predictor) {
        return this == LOG ? -Math.expm1(-Math.exp(predictor)) : 1 / (1 + Math.exp(-predictor));
    }

    /** The predictor that gives this central rate; minus infinity for a rate of zero. */
    public double predictor(double centralRate) {
        return this == LOG ? Math.log(centralRate) : centralRate + Math.log(-Math.expm1(-centralRate));
    }

    /** As accurate as {@link Math#log1p}, which on Java 17 is a native call and several times slower. */
    private static double log1p(double x) {
        double sum = 1 + x;
        return Math.log(sum) + (x - (sum - 1)) / sum;
    }
}
