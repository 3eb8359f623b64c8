package dev.graunt.engine.smooth;

import dev.graunt.engine.Internal;
import dev.graunt.engine.algebra.BandCholesky;
import dev.graunt.engine.algebra.BandMatrix;
import dev.graunt.engine.algebra.Differences;
import dev.graunt.engine.data.MortalityData;
import java.util.function.IntToDoubleFunction;

/**
 * Two-dimensional Whittaker-Henderson graduation. The graduated z minimises sum w (ln q - z)^2 plus each penalty times
 * the sum of the squared differences of z along its axis. The weights w are the exposures, scaled to mean 1 over the
 * cells with weight.
 *
 * <p>A cell without deaths has no ln q, and leaving it out would bias the rates upward. With such cells z is ln m, and
 * the first sum is 2 sum w (D / F + ln F), where F = E exp(z) is the graduated deaths. That is convex, and agrees with
 * the squares to second order.
 *
 * @param order the order of the differences; polynomials of a lower degree pass unchanged
 */
public record WhittakerHenderson(int order, double agePenalty, double yearPenalty) {
    private static final int MAX_NEWTON_STEPS = 50;
    private static final int MAX_HALVINGS = 40;
    /** Newton's method converges quadratically, so a full step this small in ln m leaves an error near its square. */
    private static final double LAST_STEP = 1e-4;
    /** No human death rate is below exp(-30): a graduation that goes there is running away. */
    private static final double LOWEST_LOG_RATE = -30;
    /** A step on the way may pass that rate, but not by this factor. */
    private static final double OVERSHOOT = 4;

    public WhittakerHenderson {
        if (order < 1 || !(agePenalty > 0 && yearPenalty > 0) || Double.isInfinite(agePenalty + yearPenalty)) {
            throw new IllegalArgumentException("a graduation needs an order from 1 and finite, positive penalties, got "
                    + order + ", " + agePenalty + " and " + yearPenalty);
        }
    }

    /** Graduates every cell of the grid. Those without weight get their values from the penalties alone. */
    public Graduation graduate(MortalityData data) {
        return graduate(data, year -> 1);
    }

    /** The same with each year's weights multiplied by a positive factor. */
    @Internal
    public Graduation graduate(MortalityData data, IntToDoubleFunction yearWeight) {
        GraduationCells cells = new GraduationCells(data, yearWeight);
        int weightedYears = data.weightedYears().length;
        if (weightedYears < Math.min(order, data.years().size()) || weightedYears == 0) {
            throw new IllegalArgumentException("a graduation of order " + order + " needs as many years with weight; "
                    + data.years() + " has " + weightedYears);
        }
        // Each polynomial that the penalties leave free needs a cell with deaths to pin it.
        if (cells.withDeaths < Math.min(order, cells.ages.size()) * Math.min(order, cells.years.size())) {
            throw tooSparse(data, "deaths");
        }
        BandMatrix system = penalty(cells);
        for (int i = 0; i < cells.size; i++) {
            system.add(i, i, cells.weights[i]);
        }
        BandCholesky factor = new BandCholesky(cells.size, system.bandwidth());
        if (!factor.factor(system)) {
            throw tooSparse(data, "cells with weight");
        }
        boolean logM = cells.withoutDeaths > 0;
        double[] z = logM ? cells.pooledLogRates() : cells.crudeLogProbabilities();
        for (int i = 0; i < z.length; i++) {
            z[i] *= cells.weights[i];
        }
        factor.solve(z);
        if (logM && !minimiseDeviance(cells, z, system)) {
            throw tooSparse(data, "deaths");
        }
        return new Graduation(cells, z, factor);
    }

    private BandMatrix penalty(GraduationCells cells) {
        int ages = cells.ages.size();
        int years = cells.years.size();
        BandMatrix penalty = new BandMatrix(cells.size, order * Math.max(cells.ageStride, cells.yearStride));
        BandMatrix alongAge = Differences.penalty(ages, order);
        for (int year = 0; year < years; year++) {
            penalty.addAlong(year * cells.yearStride, cells.ageStride, agePenalty, alongAge);
        }
        BandMatrix alongYear = Differences.penalty(years, order);
        for (int age = 0; age < ages; age++) {
            penalty.addAlong(age * cells.ageStride, cells.yearStride, yearPenalty, alongYear);
        }
        return penalty;
    }

    /** Newton's method on half the objective, from z and into z. False when there is no minimum. */
    private boolean minimiseDeviance(GraduationCells cells, double[] z, BandMatrix hessian) {
        BandMatrix penalty = penalty(cells);
        BandCholesky factor = new BandCholesky(cells.size, penalty.bandwidth());
        double[] curvature = new double[cells.size];
        for (int iteration = 0; iteration < MAX_NEWTON_STEPS; iteration++) {
            double[] gradient = penalty.times(z);
            hessian.copyFrom(penalty);
            for (int i = 0; i < cells.size; i++) {
                if (cells.weights[i] > 0) {
                    curvature[i] = cells.weights[i] * cells.deaths[i] / (cells.exposure[i] * Math.exp(z[i]));
                    gradient[i] += cells.weights[i] - curvature[i];
                    hessian.add(i, i, curvature[i]);
                }
            }
            if (!factor.factor(hessian)) {
                return false;
            }
            double[] step = gradient.clone();
            factor.solve(step);
            double largest = 0;
            for (double change : step) {
                largest = Math.max(largest, Math.abs(change));
            }
            double length = stepLength(gradient, step, curvature, dot(step, penalty.times(step)));
            for (int i = 0; i < cells.size; i++) {
                z[i] -= length * step[i];
            }
            if (largest < LAST_STEP) {
                return isAbove(LOWEST_LOG_RATE, cells, z);
            }
            if (!isAbove(OVERSHOOT * LOWEST_LOG_RATE, cells, z)) {
                return false;
            }
        }
        return false;
    }

    /**
     * Halves the step until the objective falls by a share of what its slope promises. The fall is worked out from the
     * step, since under strong penalties the difference of two objectives is lost in rounding.
     */
    private static double stepLength(double[] gradient, double[] step, double[] curvature, double roughness) {
        double slope = dot(gradient, step);
        double length = 1;
        for (int halving = 0; halving < MAX_HALVINGS; halving++) {
            double rise = length * length * roughness / 2;
            for (int i = 0; i < step.length; i++) {
                if (curvature[i] > 0) {
                    rise += curvature[i] * (Math.expm1(length * step[i]) - length * step[i]);
                }
            }
            if (rise <= 0.8 * length * slope) {
                break;
            }
            length /= 2;
        }
        return length;
    }

    private static boolean isAbove(double floor, GraduationCells cells, double[] z) {
        for (int i = 0; i < z.length; i++) {
            if (cells.weights[i] > 0 && !(z[i] > floor)) {
                return false;
            }
        }
        return true;
    }

    private static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }

    private static IllegalArgumentException tooSparse(MortalityData data, String what) {
        return new IllegalArgumentException("ages " + data.ages() + " in " + data.years() + " have too few " + what
                + " to graduate; narrow the ages, or use stronger penalties or a lower order");
    }
}
