package dev.graunt.engine.scale;

import dev.graunt.engine.algebra.BandCholesky;
import dev.graunt.engine.algebra.BandMatrix;
import dev.graunt.engine.algebra.Differences;
import java.util.Arrays;

/**
 * Smooths one number an age by penalised likelihood. The penalties are in the units of the information, which is about
 * the number of deaths, so few deaths give a stiff curve.
 *
 * @param level the penalty on the squared values, which draws them to 0
 * @param slope that on their squared differences
 * @param curvature that on their squared second differences
 */
record AgeSmoother(double level, double slope, double curvature) {
    private static final int MOST_STEPS = 100;
    private static final double LAST_STEP = 1e-5;

    /** The mean of a count, and its derivative, at an age's value. */
    private interface Mean {
        double[] at(int index, double value);
    }

    /** The values v that minimise sum (information v^2 - 2 score v) and the penalties. */
    double[] solve(double[] information, double[] score) {
        BandMatrix system = penalty(score.length);
        for (int i = 0; i < score.length; i++) {
            system.add(i, i, information[i]);
        }
        BandCholesky factor = new BandCholesky(score.length, system.bandwidth());
        if (!factor.factor(system)) {
            throw new IllegalArgumentException("the deaths cannot be smoothed along age");
        }
        double[] values = score.clone();
        factor.solve(values);
        return values;
    }

    /** The ln of actual over expected deaths, where the actual ones are Poisson. */
    double[] logRatio(double[] actual, double[] expected) {
        double all =
                (Arrays.stream(actual).sum() + 0.5) / (Arrays.stream(expected).sum() + 0.5);
        return maximise(actual, Math.log(all), (i, value) -> {
            double mean = expected[i] * Math.exp(value);
            return new double[] {mean, mean};
        });
    }

    /**
     * The same where the expectation is itself a multiple of other Poisson deaths. Given the sum of the two counts, the
     * first is binomial.
     */
    double[] logRatio(double[] actual, double[] other, double[] multiple) {
        return maximise(actual, 0, (i, value) -> {
            double odds = multiple[i] * Math.exp(value);
            double share = odds / (1 + odds);
            double both = actual[i] + other[i];
            return new double[] {both * share, both * share * (1 - share)};
        });
    }

    /** Newton's method, with no step longer than 1. */
    private double[] maximise(double[] counts, double start, Mean mean) {
        double[] values = new double[counts.length];
        Arrays.fill(values, start);
        double[] information = new double[counts.length];
        double[] score = new double[counts.length];
        for (int step = 0; step < MOST_STEPS; step++) {
            for (int i = 0; i < counts.length; i++) {
                double[] moments = mean.at(i, values[i]);
                information[i] = moments[1];
                score[i] = counts[i] - moments[0] + moments[1] * values[i];
            }
            double[] next = solve(information, score);
            double longest = 0;
            for (int i = 0; i < counts.length; i++) {
                longest = Math.max(longest, Math.abs(next[i] - values[i]));
            }
            for (int i = 0; i < counts.length; i++) {
                values[i] += (next[i] - values[i]) / Math.max(1, longest);
            }
            if (longest < LAST_STEP) {
                return values;
            }
        }
        throw new IllegalArgumentException("the deaths cannot be smoothed along age: the search does not settle");
    }

    private BandMatrix penalty(int size) {
        BandMatrix penalty = new BandMatrix(size, 2);
        penalty.addAlong(0, 1, level, Differences.penalty(size, 0));
        penalty.addAlong(0, 1, slope, Differences.penalty(size, 1));
        penalty.addAlong(0, 1, curvature, Differences.penalty(size, 2));
        return penalty;
    }
}
