package dev.graunt.engine.timeseries;

import dev.graunt.engine.numeric.Minimiser;
import dev.graunt.engine.numeric.Minimum;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/**
 * Maximises the likelihood over partial autocorrelations within -1 to 1, so that every trial is stationary and
 * invertible. Mixed processes have several maxima, so the search starts from several points.
 */
final class ArmaSearch {
    private static final double LIMIT = 0.9999;
    private static final double AT_LIMIT = 0.999;
    private static final double AR_BOUND = 0.5 * Math.log((1 + LIMIT) / (1 - LIMIT));
    private static final int GRID = 16;
    private static final Minimiser LINE = new Minimiser(1e-8, 100);
    private static final Minimiser DESCENT = new Minimiser(1e-11, 200);

    private final ArimaDesign design;
    private final int p;
    private final int q;
    private final double[] best;

    /** An autoregressive argument is the inverse tanh of its partial autocorrelation, which is steep near 1. */
    ArmaSearch(ArimaDesign design) {
        this.design = design;
        p = design.order.p();
        q = design.order.q();
        best = p + q == 0 || isExact() ? new double[p + q] : p + q == 1 ? alongLine() : fromSeveralStarts();
    }

    double[] ar() {
        return ar(best);
    }

    double[] ma() {
        return ma(best);
    }

    boolean hasUnitAutoregressiveRoot() {
        return Arrays.stream(best, 0, p).anyMatch(value -> Math.abs(Math.tanh(value)) > AT_LIMIT);
    }

    boolean hasUnitMovingAverageRoot() {
        return Arrays.stream(best, p, p + q).anyMatch(value -> Math.abs(value) > AT_LIMIT);
    }

    /** Runs the recursion of Durbin and Levinson backwards: every partial autocorrelation must lie within -1 to 1. */
    static boolean isStationary(double[] ar) {
        if (ar.length == 0) {
            return true;
        }
        double partial = ar[ar.length - 1];
        double[] shorter = new double[ar.length - 1];
        Arrays.setAll(shorter, j -> (ar[j] + partial * ar[ar.length - 2 - j]) / (1 - partial * partial));
        return Math.abs(partial) < 1 && isStationary(shorter);
    }

    private boolean isExact() {
        return new ArmaFilter(design, new double[0], new double[0]).residualSquares() == 0;
    }

    private double[] alongLine() {
        double bound = p == 1 ? AR_BOUND : LIMIT;
        double width = 2 * bound / GRID;
        double centre = 0;
        double least = Double.POSITIVE_INFINITY;
        for (int i = 0; i <= GRID; i++) {
            double value = cost(new double[] {i * width - bound});
            if (value < least) {
                least = value;
                centre = i * width - bound;
            }
        }
        return LINE.line(x -> cost(new double[] {x}), Math.max(-bound, centre - width), Math.min(bound, centre + width))
                .point();
    }

    private double[] fromSeveralStarts() {
        double[] upper = new double[p + q];
        Arrays.setAll(upper, i -> i < p ? AR_BOUND : LIMIT);
        double[] lower = Arrays.stream(upper).map(bound -> -bound).toArray();
        List<double[]> starts = new ArrayList<>();
        starts.add(new double[p + q]);
        if (q > 0) {
            for (int sign = -1; sign <= 1; sign += 2) {
                double[] cancelling = new double[p + q];
                cancelling[0] = sign * 2;
                cancelling[p] = sign * 0.85;
                starts.add(cancelling);
            }
        }
        return starts.stream()
                .map(start -> DESCENT.quasiNewton(this::cost, start, lower, upper))
                .min(Comparator.comparingDouble(Minimum::value))
                .orElseThrow()
                .point();
    }

    private double cost(double[] arguments) {
        ArmaFilter filter = new ArmaFilter(design, ar(arguments), ma(arguments));
        return filter.residualSquares() > 0 ? -filter.logLikelihood() : Double.POSITIVE_INFINITY;
    }

    private double[] ar(double[] arguments) {
        double[] partials = new double[p];
        Arrays.setAll(partials, i -> Math.tanh(arguments[i]));
        return fromPartials(partials);
    }

    private double[] ma(double[] arguments) {
        double[] coefficients = fromPartials(Arrays.copyOfRange(arguments, p, p + q));
        Arrays.setAll(coefficients, i -> -coefficients[i]);
        return coefficients;
    }

    private static double[] fromPartials(double[] partials) {
        double[] coefficients = partials.clone();
        for (int k = 1; k < partials.length; k++) {
            double[] shorter = Arrays.copyOf(coefficients, k);
            for (int j = 0; j < k; j++) {
                coefficients[j] -= partials[k] * shorter[k - 1 - j];
            }
        }
        return coefficients;
    }
}
