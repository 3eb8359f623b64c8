package dev.graunt.engine.timeseries;

import java.util.Arrays;

/**
 * The Kalman filter of a stationary ARMA process with unit variance, in Harvey's state space form, run over every
 * column of a design. It gives the exact likelihood with the regression and the variance profiled out.
 */
final class ArmaFilter {
    private static final int MAX_DOUBLINGS = 40;
    private static final double SMALLEST_VARIANCE = 1e-200;

    /** The autoregressive coefficients, padded to the length of the state. */
    final double[] feedback;
    /** 1 and the moving-average coefficients, padded to the length of the state. */
    final double[] loading;
    /** For each column, the state expected one step after the last value. */
    final double[][] states;
    /** The covariance of that state. */
    final double[][] stateCovariance;
    /** The sums of products of the columns' standardised innovations. */
    final Covariance products;

    private final ArimaDesign design;
    private final double[][] innovations;
    private final double[] variances;

    ArmaFilter(ArimaDesign design, double[] ar, double[] ma) {
        this.design = design;
        int r = Math.max(ar.length, ma.length + 1);
        feedback = Arrays.copyOf(ar, r);
        loading = new double[r];
        loading[0] = 1;
        System.arraycopy(ma, 0, loading, 1, ma.length);
        states = new double[design.columns.length][r];
        innovations = new double[design.columns.length][design.length];
        variances = new double[design.length];
        stateCovariance = stationaryCovariance();
        double[] gain = new double[r];
        for (int t = 0; t < design.length; t++) {
            step(t, gain);
        }
        products = Covariance.ofRows(innovations, 1);
    }

    /** The sum of the squared standardised residuals. */
    double residualSquares() {
        double root = products.root(design.regressors(), design.regressors());
        return root * root;
    }

    double logLikelihood() {
        double logDeterminant = 0;
        double product = 1;
        for (double variance : variances) {
            product *= variance;
            if (product > 1e100) {
                logDeterminant += Math.log(product);
                product = 1;
            }
        }
        logDeterminant += Math.log(product);
        for (int k = 0; k < design.gaps.length; k++) {
            logDeterminant += 2 * Math.log(products.root(k, k));
        }
        return -(design.observations() * (Math.log(2 * Math.PI * variance()) + 1) + logDeterminant) / 2;
    }

    /** The part of the log-likelihood that the first few differenced values bring, given the regression. */
    double logLikelihoodOfFirst(int count, double[] coefficients) {
        double sum = 0;
        for (int t = 0; t < count; t++) {
            double residual = innovations[design.regressors()][t];
            for (int k = 0; k < coefficients.length; k++) {
                residual -= coefficients[k] * innovations[k][t];
            }
            sum -= (Math.log(2 * Math.PI * variance() * variances[t]) + residual * residual / variance()) / 2;
        }
        return sum;
    }

    /** The regression by generalised least squares, with its last coefficients fixed at the given values. */
    double[] coefficients(double[] fixed) {
        double[] right = new double[design.regressors() - fixed.length];
        Arrays.setAll(right, k -> products.root(design.regressors(), k));
        return products.backSubstitute(right, fixed);
    }

    private double variance() {
        return Math.max(SMALLEST_VARIANCE, residualSquares() / design.observations());
    }

    private void step(int t, double[] gain) {
        int r = gain.length;
        double[][] p = stateCovariance;
        double variance = p[0][0];
        variances[t] = variance;
        for (int i = 0; i + 1 < r; i++) {
            gain[i] = p[i + 1][0] / variance;
        }
        double scale = 1 / Math.sqrt(variance);
        for (int k = 0; k < states.length; k++) {
            double[] state = states[k];
            double value = design.columns[k][t];
            double surprise = value - state[0];
            innovations[k][t] = surprise * scale;
            for (int i = 0; i < r; i++) {
                state[i] = feedback[i] * value + gain[i] * surprise + (i + 1 < r ? state[i + 1] : 0);
            }
        }
        // The first element of the state is now known, so only the others pass their uncertainty on.
        for (int i = 0; i < r; i++) {
            for (int j = 0; j <= i; j++) {
                p[i][j] = loading[i] * loading[j] + (i + 1 < r ? p[i + 1][j + 1] - gain[i] * gain[j] * variance : 0);
            }
        }
    }

    /** Sums T^k R R' T'^k over k, doubling the number of terms at each pass. */
    private double[][] stationaryCovariance() {
        int r = loading.length;
        double[][] sum = new double[r][r];
        double[][] power = new double[r][r];
        for (int i = 0; i < r; i++) {
            power[i][0] = feedback[i];
            if (i + 1 < r) {
                power[i][i + 1] = 1;
            }
            for (int j = 0; j < r; j++) {
                sum[i][j] = loading[i] * loading[j];
            }
        }
        double[][] scratch = new double[r][r];
        for (int pass = 0; pass < MAX_DOUBLINGS && squaredNorm(power) > 1e-16; pass++) {
            multiply(power, sum, scratch);
            for (int i = 0; i < r; i++) {
                for (int j = 0; j < r; j++) {
                    sum[i][j] += Covariance.dot(scratch[i], power[j]);
                }
            }
            multiply(power, power, scratch);
            double[][] squared = scratch;
            scratch = power;
            power = squared;
        }
        return sum;
    }

    private static void multiply(double[][] left, double[][] right, double[][] into) {
        for (int i = 0; i < left.length; i++) {
            for (int j = 0; j < left.length; j++) {
                double sum = 0;
                for (int k = 0; k < left.length; k++) {
                    sum += left[i][k] * right[k][j];
                }
                into[i][j] = sum;
            }
        }
    }

    private static double squaredNorm(double[][] matrix) {
        double sum = 0;
        for (double[] row : matrix) {
            sum += Covariance.dot(row, row);
        }
        return sum;
    }
}
