package dev.graunt.engine.timeseries;

import dev.graunt.engine.data.Labelled;

/** An ARIMA(p, d, q) process: after d differences, ARMA(p, q) around zero, a constant or a straight line. */
public record ArimaOrder(int p, int d, int q, Level level) {
    public static final int MAX_LAGS = 4;
    public static final int MAX_DIFFERENCES = 2;

    /** What the differenced series varies around. A constant after one difference is a drift. */
    public enum Level implements Labelled {
        NONE,
        MEAN,
        TREND;

        int parameters() {
            return switch (this) {
                case NONE -> 0;
                case MEAN -> 1;
                case TREND -> 2;
            };
        }
    }

    public ArimaOrder {
        if (p < 0 || p > MAX_LAGS || q < 0 || q > MAX_LAGS || d < 0 || d > MAX_DIFFERENCES) {
            throw new IllegalArgumentException("an ARIMA order needs p and q from 0 to " + MAX_LAGS
                    + " and d from 0 to " + MAX_DIFFERENCES + ", got " + p + "," + d + "," + q);
        }
    }

    /** With a mean or a drift, but none after two differences, where it would make mortality accelerate for ever. */
    static ArimaOrder of(int p, int d, int q) {
        return new ArimaOrder(p, d, q, d < 2 ? Level.MEAN : Level.NONE);
    }

    /** The coefficients, the variance aside. */
    int coefficients() {
        return p + q + level.parameters();
    }

    /** The shortest series that leaves two degrees of freedom for the variance. */
    int fewestValues() {
        return d + coefficients() + 2;
    }

    String constantName() {
        return d == 0 ? "mean" : "drift";
    }

    @Override
    public String toString() {
        return "ARIMA(" + p + "," + d + "," + q + ")"
                + switch (level) {
                    case NONE -> " without " + constantName();
                    case MEAN -> " with " + constantName();
                    case TREND -> " around a linear trend";
                };
    }
}
