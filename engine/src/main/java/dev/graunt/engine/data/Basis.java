package dev.graunt.engine.data;

/** What an improvement rate is a fall in. The three differ visibly at old ages. */
public enum Basis implements Labelled {
    /** 1 - q(t) / q(t - 1), the basis of every published scale. */
    Q,
    /** 1 - m(t) / m(t - 1). */
    M,
    /** ln m(t - 1) - ln m(t). */
    LOG_M;

    /** The improvement from one central rate to the next year's, with q = 1 - exp(-m). */
    public double between(double earlier, double later) {
        return switch (this) {
            case Q -> 1 - Math.expm1(-later) / Math.expm1(-earlier);
            case M -> 1 - later / earlier;
            case LOG_M -> Math.log(earlier / later);
        };
    }
}
