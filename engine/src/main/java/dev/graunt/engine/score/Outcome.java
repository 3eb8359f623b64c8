package dev.graunt.engine.score;

/**
 * How one band of ages fared in one year.
 *
 * @param horizon the years from the origin
 * @param error ln(actual / expected deaths); below 0 when fewer died, so that pensions were valued too low
 * @param chance the variance that chance gives the error: 1 / deaths in the year, and 1 / deaths in the base years,
 *     with amounts taken as the lives that they are worth
 * @param reach how far the scale's range goes on the side of the error; NaN without a range
 */
public record Outcome(int horizon, double error, double chance, double reach) {
    /** The standard errors on either side of a normal interval of 90%. */
    private static final double Z = 1.645;

    /** The least reach that covers it, once chance is allowed for. */
    public double reachNeeded() {
        return Math.sqrt(Math.max(0, error * error - Z * Z * chance));
    }
}
