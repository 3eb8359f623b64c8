package dev.graunt.engine.algebra;

import dev.graunt.engine.Allowance;
import java.util.Arrays;

/**
 * The factorisation A = U'U of a dense symmetric matrix, in storage that is reused. Only the upper triangle of A
 * (column at or after row) is read, and A is left as it was.
 */
public final class Cholesky {
    private final int size;
    private final double[][] upper;
    /** 1 / U(i, i), and 0 for a dependent column. */
    private final double[] reciprocals;

    private boolean factored;

    public Cholesky(int size) {
        this.size = size;
        this.upper = new double[size][size];
        this.reciprocals = new double[size];
    }

    public int size() {
        return size;
    }

    /** Factors a matrix given as rows. False when it is not positive definite, and nothing can be solved then. */
    public boolean factor(double[][] rows) {
        Allowance.current().checkpoint();
        load(rows);
        factored = eliminate(Rows.SINGULAR, false) == size;
        return factored;
    }

    /** As {@link #factor(double[][])}, for a flat matrix with A(i, j) at {@code i * size + j}. */
    boolean factor(double[] flat) {
        Rows.checkLength(size * size, flat.length);
        for (int i = 0; i < size; i++) {
            System.arraycopy(flat, i * size + i, upper[i], i, size - i);
        }
        factored = eliminate(Rows.SINGULAR, false) == size;
        return factored;
    }

    /**
     * Factors a matrix that may be singular, and gives its rank. A column whose pivot is at most {@code tolerance}
     * times its diagonal element depends on those before it: it is left out, and its unknown is solved as 0.
     */
    public int factorSemidefinite(double[][] rows, double tolerance) {
        load(rows);
        factored = true;
        return eliminate(tolerance, true);
    }

    /** Overwrites b with the x of A x = b. */
    public void solve(double[] b) {
        solveLower(b);
        solveUpper(b);
    }

    /** Overwrites b with the y of U'y = b, so that y'y is the quadratic form of b in the inverse of A. */
    public void solveLower(double[] b) {
        checkReady(b.length);
        for (int i = 0; i < size; i++) {
            b[i] *= reciprocals[i];
            if (b[i] != 0) {
                Rows.subtract(b, i + 1, size, b[i], upper[i]);
            }
        }
    }

    /** Overwrites y with the x of U x = y. Standard normal y gives x the inverse of A as its covariance. */
    void solveUpper(double[] y) {
        checkReady(y.length);
        for (int i = size - 1; i >= 0; i--) {
            double[] row = upper[i];
            double sum = y[i];
            for (int j = i + 1; j < size; j++) {
                sum -= row[j] * y[j];
            }
            y[i] = sum * reciprocals[i];
        }
    }

    /** Overwrites B with the X of A X = B. B has a row for each unknown and a column for each system. */
    void solve(double[][] b) {
        checkReady(b.length);
        for (int i = 0; i < size; i++) {
            for (int k = 0; k < i; k++) {
                Rows.subtract(b[i], 0, b[i].length, upper[k][i], b[k]);
            }
            Rows.scale(b[i], 0, b[i].length, reciprocals[i]);
        }
        for (int i = size - 1; i >= 0; i--) {
            for (int k = i + 1; k < size; k++) {
                Rows.subtract(b[i], 0, b[i].length, upper[i][k], b[k]);
            }
            Rows.scale(b[i], 0, b[i].length, reciprocals[i]);
        }
    }

    /** The whole inverse of A, as new rows. */
    public double[][] inverse() {
        double[][] inverse = new double[size][size];
        for (int i = 0; i < size; i++) {
            inverse[i][i] = 1;
        }
        solve(inverse);
        return inverse;
    }

    /** U(row, column). Standard normal z gives U'z the covariance A. */
    public double upper(int row, int column) {
        checkReady(size);
        return column < row ? 0 : upper[row][column];
    }

    /** ln det A, over the columns that are not left out. */
    double logDeterminant() {
        checkReady(size);
        double sum = 0;
        for (int i = 0; i < size; i++) {
            sum += reciprocals[i] == 0 ? 0 : Math.log(upper[i][i]);
        }
        return 2 * sum;
    }

    private void load(double[][] rows) {
        Rows.checkLength(size, rows.length);
        for (int i = 0; i < size; i++) {
            System.arraycopy(rows[i], i, upper[i], i, size - i);
        }
    }

    private int eliminate(double tolerance, boolean skipDependent) {
        int rank = 0;
        for (int i = 0; i < size; i++) {
            double[] row = upper[i];
            double diagonal = row[i];
            int k = 0;
            for (; k + 4 <= i; k += 4) {
                double[] p = upper[k];
                double[] q = upper[k + 1];
                double[] r = upper[k + 2];
                double[] s = upper[k + 3];
                if (p[i] != 0 || q[i] != 0 || r[i] != 0 || s[i] != 0) {
                    Rows.subtract(row, i, size, p[i], p, q[i], q, r[i], r, s[i], s);
                }
            }
            for (; k < i; k++) {
                Rows.subtract(row, i, size, upper[k][i], upper[k]);
            }
            if (row[i] > tolerance * Math.abs(diagonal)) {
                reciprocals[i] = 1 / Math.sqrt(row[i]);
                Rows.scale(row, i, size, reciprocals[i]);
                rank++;
            } else if (skipDependent) {
                reciprocals[i] = 0;
                Arrays.fill(row, i, size, 0);
            } else {
                break;
            }
        }
        return rank;
    }

    private void checkReady(int length) {
        if (!factored) {
            throw new IllegalStateException("no positive definite matrix has been factored");
        }
        Rows.checkLength(size, length);
    }
}
