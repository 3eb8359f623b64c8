package dev.graunt.engine.fit;

/**
 * Adds to the deviance lambda times the sum of squared differences of one vector of parameters. A penalised vector has
 * a value even where the data give it no weight.
 *
 * @param order the order of the differences
 */
public record Penalty(String parameter, int order, double lambda) {
    public Penalty {
        if (order < 1 || order > 6 || !(lambda >= 0) || Double.isInfinite(lambda)) {
            throw new IllegalArgumentException("the penalty on " + parameter
                    + " needs an order from 1 to 6 and a finite weight of 0 or more, got " + order + " and " + lambda);
        }
    }
}
