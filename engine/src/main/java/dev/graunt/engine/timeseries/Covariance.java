package dev.graunt.engine.timeseries;

import dev.graunt.engine.algebra.Cholesky;
import java.util.Arrays;
import java.util.function.DoubleSupplier;

/**
 * A positive semi-definite matrix with its lower Cholesky factor. A variable that the earlier ones determine gets a
 * column of zeros, so a singular matrix still gives draws, and least squares gives that variable no coefficient.
 */
final class Covariance {
    private static final double DEPENDENT = 1e-11;

    private final double[][] matrix;
    private final Cholesky factor;
    private final double[][] root;
    private final boolean singular;

    /** Keeps the array, and mirrors its lower triangle. */
    Covariance(double[][] matrix) {
        this.matrix = matrix;
        int n = matrix.length;
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < i; j++) {
                matrix[j][i] = matrix[i][j];
            }
        }
        factor = new Cholesky(n);
        singular = factor.factorSemidefinite(matrix, DEPENDENT) < n;
        root = new double[n][n];
        for (int i = 0; i < n; i++) {
            for (int j = 0; j <= i; j++) {
                root[i][j] = factor.upper(j, i);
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
        return matrix[i][j];
    }

    double root(int i, int j) {
        return root[i][j];
    }

    boolean isSingular() {
        return singular;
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
        double[] solution = right.clone();
        factor.solve(solution);
        return solution;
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
}
