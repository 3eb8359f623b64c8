package dev.graunt.engine.smooth;

import dev.graunt.engine.algebra.Cholesky;
import java.util.Arrays;

/**
 * The penalised composite link model (Eilers 2007; Rizzi, Gampe and Eilers 2015). Each group's count is Poisson, with the
 * sum over its ages of offset × exp(spline) as its mean. The basis and the penalty are those of the R package ungroup.
 */
final class CompositeLink {
    private static final double MARGIN = 0.01;
    private static final double SETTLED = 1e-10;
    private static final int MOST_STEPS = 5000;
    private static final int MOST_HALVINGS = 40;
    private static final double[] SECOND_DIFFERENCE = {1, -2, 1};

    private final double[] counts;
    private final double[] offsets;
    private final double penalty;
    private final int size;
    private final int[] groupOf;
    private final int[] firstSpline;
    private final double[][] splines;

    private CompositeLink(int[] widths, double[] counts, double[] offsets, double lambda) {
        int ages = offsets.length;
        this.counts = counts.clone();
        this.offsets = offsets;
        penalty = Math.sqrt(lambda);
        int intervals = Math.max(1, ages / 2);
        SplineBasis basis = new SplineBasis(-MARGIN * (ages - 1), (1 + 2 * MARGIN) * (ages - 1) / intervals, intervals);
        size = basis.size();
        groupOf = new int[ages];
        firstSpline = new int[ages];
        splines = new double[ages][];
        int age = 0;
        for (int group = 0; group < widths.length; group++) {
            double offset = 0;
            for (int end = age + widths[group]; age < end; age++) {
                groupOf[age] = group;
                firstSpline[age] = basis.firstSpline(age);
                splines[age] = basis.values(age);
                offset += offsets[age];
            }
            if (!(offset > 0)) {
                this.counts[group] = Double.NaN;
            }
        }
    }

    /**
     * exp(spline) at each age. At least two groups must have a count above 0.
     *
     * @param widths the number of ages in each group
     * @param counts NaN for a group that has none, across which the curve is drawn
     * @param offsets one for each age
     */
    static double[] fit(int[] widths, double[] counts, double[] offsets, double lambda) {
        return new CompositeLink(widths, counts, offsets, lambda).fit();
    }

    private double[] fit() {
        double[] coefficients = start();
        double objective = objective(coefficients);
        for (int round = 0; round < MOST_STEPS; round++) {
            double[] step = scoringStep(coefficients);
            double[] tried = moved(coefficients, step, 1);
            double share = 1;
            for (int halving = 0; halving < MOST_HALVINGS && !(objective(tried) <= objective); halving++) {
                share /= 2;
                tried = moved(coefficients, step, share);
            }
            double reached = objective(tried);
            if (!(reached < (1 - SETTLED) * objective) || largest(step) < SETTLED) {
                return curve(reached <= objective ? tried : coefficients);
            }
            coefficients = tried;
            objective = reached;
        }
        throw new IllegalArgumentException("the fit did not settle in " + MOST_STEPS + " steps");
    }

    /** Penalised least squares on each group's mean level, as if that held at each of its ages. */
    private double[] start() {
        double[] ones = new double[offsets.length];
        Arrays.fill(ones, 1);
        double[] totalOffsets = means(ones);
        double[][] normal = penaltyMatrix();
        double[] right = new double[size];
        for (int age = 0; age < offsets.length; age++) {
            double count = counts[groupOf[age]];
            if (!Double.isNaN(count)) {
                double level = Math.log(Math.max(count, 0.5) / totalOffsets[groupOf[age]]);
                for (int j = 0; j < SplineBasis.OVERLAP; j++) {
                    right[firstSpline[age] + j] += splines[age][j] * level;
                    for (int k = 0; k < SplineBasis.OVERLAP; k++) {
                        normal[firstSpline[age] + j][firstSpline[age] + k] += splines[age][j] * splines[age][k];
                    }
                }
            }
        }
        return solved(normal, right);
    }

    private double[] scoringStep(double[] coefficients) {
        double[] curve = curve(coefficients);
        double[] means = means(curve);
        double[][] slopes = new double[counts.length][size];
        for (int age = 0; age < curve.length; age++) {
            for (int j = 0; j < SplineBasis.OVERLAP; j++) {
                slopes[groupOf[age]][firstSpline[age] + j] += offsets[age] * curve[age] * splines[age][j];
            }
        }
        double[][] normal = penaltyMatrix();
        double[] score = new double[size];
        for (int j = 0; j < size; j++) {
            for (int k = Math.max(0, j - 2); k < Math.min(size, j + 3); k++) {
                score[j] -= normal[j][k] * coefficients[k];
            }
        }
        for (int group = 0; group < counts.length; group++) {
            for (int j = 0; j < size && !Double.isNaN(counts[group]) && means[group] > 0; j++) {
                double share = slopes[group][j] / means[group];
                score[j] += share * (counts[group] - means[group]);
                for (int k = j; k < size && share != 0; k++) {
                    normal[j][k] += share * slopes[group][k];
                }
            }
        }
        return solved(normal, score);
    }

    /** The deviance and the penalty. */
    private double objective(double[] coefficients) {
        double[] means = means(curve(coefficients));
        double sum = 0;
        for (int group = 0; group < counts.length; group++) {
            double count = counts[group];
            if (!Double.isNaN(count)) {
                double excess = means[group] / count - 1;
                sum += 2 * (count == 0 ? means[group] : count * (excess - Math.log1p(excess)));
            }
        }
        for (int j = 2; j < size; j++) {
            double bend = coefficients[j] - 2 * coefficients[j - 1] + coefficients[j - 2];
            sum += penalty * bend * bend;
        }
        return sum;
    }

    private double[] curve(double[] coefficients) {
        double[] curve = new double[offsets.length];
        for (int age = 0; age < curve.length; age++) {
            double log = 0;
            for (int j = 0; j < SplineBasis.OVERLAP; j++) {
                log += splines[age][j] * coefficients[firstSpline[age] + j];
            }
            curve[age] = Math.exp(log);
        }
        return curve;
    }

    private double[] means(double[] curve) {
        double[] means = new double[counts.length];
        for (int age = 0; age < curve.length; age++) {
            means[groupOf[age]] += offsets[age] * curve[age];
        }
        return means;
    }

    private double[][] penaltyMatrix() {
        double[][] matrix = new double[size][size];
        for (int first = 0; first + 2 < size; first++) {
            for (int j = 0; j < 3; j++) {
                for (int k = 0; k < 3; k++) {
                    matrix[first + j][first + k] += penalty * SECOND_DIFFERENCE[j] * SECOND_DIFFERENCE[k];
                }
            }
        }
        return matrix;
    }

    private double[] solved(double[][] normal, double[] right) {
        Cholesky factors = new Cholesky(size);
        if (!factors.factor(normal)) {
            throw new IllegalArgumentException("the counts do not settle a curve");
        }
        factors.solve(right);
        return right;
    }

    private static double[] moved(double[] from, double[] step, double share) {
        double[] to = new double[from.length];
        Arrays.setAll(to, j -> from[j] + share * step[j]);
        return to;
    }

    private static double largest(double[] values) {
        return Arrays.stream(values).map(Math::abs).max().orElse(0);
    }
}
