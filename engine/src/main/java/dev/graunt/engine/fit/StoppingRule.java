package dev.graunt.engine.fit;

import dev.graunt.engine.Internal;

/**
 * When the solver stops.
 *
 * @param tolerance it has converged when a full step promises to lower the deviance, or the sum of squares, by no more
 *     than this fraction
 * @param maxIterations the most steps from any one start
 */
public record StoppingRule(double tolerance, int maxIterations) {
    public static final StoppingRule DEFAULT = new StoppingRule(1e-12, 300);

    public StoppingRule {
        if (!(tolerance > 0 && tolerance < 1) || maxIterations < 1) {
            throw new IllegalArgumentException("the tolerance must lie between 0 and 1 and the limit of iterations be"
                    + " positive, got " + tolerance + " and " + maxIterations);
        }
    }

    @Internal
    public StoppingRule withTolerance(double other) {
        return new StoppingRule(other, maxIterations);
    }
}
