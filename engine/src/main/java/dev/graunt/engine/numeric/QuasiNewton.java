package dev.graunt.engine.numeric;

import dev.graunt.engine.Allowance;
import java.util.Arrays;

/** BFGS on the coordinates that no bound holds, with a backtracking search along the projected direction. */
final class QuasiNewton {
    private static final double DIFFERENCE = 1e-5;
    private static final double SUFFICIENT_FALL = 1e-4;
    private static final int MAX_HALVINGS = 40;

    private final Box box;
    private final Minimiser rule;

    QuasiNewton(Box box, Minimiser rule) {
        this.box = box;
        this.rule = rule;
    }

    Minimum from(double[] start) {
        int n = start.length;
        double[] x = box.move(start, 0, new double[n]);
        double value = box.value(x);
        if (n == 0 || Double.isInfinite(value)) {
            return new Minimum(x, value, 0, true);
        }
        double[] slope = gradient(x, value);
        double[][] inverse = new double[n][n];
        boolean[] held = new boolean[n];
        boolean fresh = true;
        int quietSteps = 0;
        for (int iteration = 1; iteration <= rule.maxIterations(); iteration++) {
            Allowance.current().checkpoint();
            for (int i = 0; i < n; i++) {
                boolean blocked = box.blocks(i, x[i], slope[i]);
                fresh |= blocked != held[i];
                held[i] = blocked;
            }
            double[] free = without(held, slope);
            if (fresh) {
                reset(inverse, 1 / Math.max(1, Math.sqrt(dot(free, free))));
            }
            double[] direction = without(held, times(inverse, free));
            double[] next = x;
            double nextValue = value;
            for (int halvings = 0; halvings < MAX_HALVINGS; halvings++) {
                double[] trial = box.move(x, -Math.scalb(1.0, -halvings), direction);
                double trialValue = box.value(trial);
                if (trialValue <= value + SUFFICIENT_FALL * Math.min(0, dot(slope, minus(trial, x)))) {
                    next = trial;
                    nextValue = trialValue;
                    break;
                }
            }
            boolean stuck = nextValue == value;
            quietSteps = rule.isNegligible(value - nextValue, value) ? quietSteps + 1 : 0;
            if (stuck ? fresh : quietSteps >= 3) {
                return new Minimum(next, nextValue, iteration, true);
            }
            double[] nextSlope = gradient(next, nextValue);
            fresh = stuck || !update(inverse, minus(next, x), without(held, minus(nextSlope, slope)), fresh);
            x = next;
            value = nextValue;
            slope = nextSlope;
        }
        return new Minimum(x, value, rule.maxIterations(), false);
    }

    /** Returns false, and changes nothing, when the step shows no positive curvature. */
    private static boolean update(double[][] inverse, double[] step, double[] change, boolean first) {
        double curvature = dot(step, change);
        if (!(curvature > 1e-10 * Math.sqrt(dot(step, step) * dot(change, change)))) {
            return false;
        }
        if (first) {
            reset(inverse, curvature / dot(change, change));
        }
        double[] mapped = times(inverse, change);
        double weight = 1 + dot(change, mapped) / curvature;
        for (int i = 0; i < step.length; i++) {
            for (int j = 0; j < step.length; j++) {
                inverse[i][j] += (weight * step[i] * step[j] - mapped[i] * step[j] - step[i] * mapped[j]) / curvature;
            }
        }
        return true;
    }

    private double[] gradient(double[] x, double value) {
        double[] slope = new double[x.length];
        double[] probe = x.clone();
        for (int i = 0; i < x.length; i++) {
            double[] ends = {x[i], x[i]};
            double[] values = {value, value};
            for (int side = 0; side < 2; side++) {
                probe[i] = box.clamp(i, x[i] + (2 * side - 1) * DIFFERENCE * Math.max(1, Math.abs(x[i])));
                double there = box.value(probe);
                if (Double.isFinite(there)) {
                    ends[side] = probe[i];
                    values[side] = there;
                }
            }
            probe[i] = x[i];
            slope[i] = ends[1] > ends[0] ? (values[1] - values[0]) / (ends[1] - ends[0]) : 0;
        }
        return slope;
    }

    private static void reset(double[][] matrix, double diagonal) {
        for (int i = 0; i < matrix.length; i++) {
            Arrays.fill(matrix[i], 0);
            matrix[i][i] = diagonal;
        }
    }

    private static double[] without(boolean[] held, double[] vector) {
        double[] result = new double[vector.length];
        Arrays.setAll(result, i -> held[i] ? 0 : vector[i]);
        return result;
    }

    private static double[] times(double[][] matrix, double[] vector) {
        double[] result = new double[vector.length];
        Arrays.setAll(result, i -> dot(matrix[i], vector));
        return result;
    }

    private static double[] minus(double[] a, double[] b) {
        double[] result = new double[a.length];
        Arrays.setAll(result, i -> a[i] - b[i]);
        return result;
    }

    private static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }
}
