package dev.graunt.engine.timeseries;

import java.util.Arrays;
import java.util.function.DoubleSupplier;

/**
 * A positive semi-definite matrix with its lower Cholesky factor. A variable that the earlier ones determine gets a
 * column of zeros, so a singular matrix still gives draws, and least squares gives that variable no coefficient.
 */
final class Covariance {
    private static final double DEPENDENT = 1e-11;

    private final double[][] matrix;
    private final double[][] root;

    /** Keeps the array, and reads its lower triangle. */
    Covariance(double[][] matrix) {
        this.matrix = matrix;
        int n = matrix.length;
        root = new double[n][n];
        for (int j = 0; j < n; j++) {
            double pivot = remainder(j, j);
            if (pivot > DEPENDENT * Math.abs(matrix[j][j])) {
                root[j][j] = Math.sqrt(pivot);
                for (int i = j + 1; i < n; i++) {
                    root[i][j] = remainder(i, j) / root[j][j];
                }
            }
        }
    }

    /** The sums of products of the rows, over the divisor. */
    static Covariance ofRows(double[][] rows, double divisor) {
        double[][] products = new double[rows.length][rows.length];
        for (int i = 0; i < rows.length; i++) {
            for (int j = 0; j <= i; j++) {
                products[i][j] = dot(rows[i], rows[j]) / divisor;
            }
        }
        return new Covariance(products);
    }

    static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }

    double at(int i, int j) {
        return matrix[Math.max(i, j)][Math.min(i, j)];
    }

    double root(int i, int j) {
        return root[i][j];
    }

    boolean isSingular() {
        for (int i = 0; i < root.length; i++) {
            if (root[i][i] == 0) {
                return true;
            }
        }
        return false;
    }

    /** The same correlations with another standard deviation for one variable. */
    Covariance withDeviation(int variable, double deviation) {
        double ratio = at(variable, variable) > 0 ? deviation / Math.sqrt(at(variable, variable)) : 0;
        double[][] scaled = new double[matrix.length][matrix.length];
        for (int i = 0; i < matrix.length; i++) {
            for (int j = 0; j <= i; j++) {
                scaled[i][j] = matrix[i][j] * (i == variable || j == variable ? ratio : 1);
            }
        }
        scaled[variable][variable] = deviation * deviation;
        return new Covariance(scaled);
    }

    /** Adds a normal draw with this covariance, times the scale, to the target. */
    void addDraw(double[] target, double scale, DoubleSupplier normal) {
        for (int j = 0; j < root.length; j++) {
            double draw = scale * normal.getAsDouble();
            for (int i = j; i < root.length; i++) {
                target[i] += root[i][j] * draw;
            }
        }
    }

    /** Solves the normal equations whose matrix this is. */
    double[] solve(double[] right) {
        double[] forward = new double[right.length];
        for (int i = 0; i < right.length; i++) {
            forward[i] = root[i][i] == 0 ? 0 : (right[i] - dot(root[i], forward)) / root[i][i];
        }
        return backSubstitute(forward, new double[0]);
    }

    /** Solves L' x = right for the leading unknowns, one for each element of right, given those that follow them. */
    double[] backSubstitute(double[] right, double[] following) {
        double[] x = Arrays.copyOf(right, right.length + following.length);
        System.arraycopy(following, 0, x, right.length, following.length);
        for (int i = right.length - 1; i >= 0; i--) {
            for (int j = i + 1; j < x.length; j++) {
                x[i] -= root[j][i] * x[j];
            }
            x[i] = root[i][i] == 0 ? 0 : x[i] / root[i][i];
        }
        return x;
    }

    private double remainder(int i, int j) {
        double sum = matrix[i][j];
        for (int k = 0; k < j; k++) {
            sum -= root[i][k] * root[j][k];
        }
        return sum;
    }
}
