package dev.graunt.engine.algebra;

import dev.graunt.engine.Allowance;
import java.util.Arrays;

/** The factorisation A = U'U of a {@link BandMatrix}, in storage that is reused. It costs size x bandwidth^2 / 2. */
public final class BandCholesky {
    private final int size;
    private final int bandwidth;
    private final BandMatrix factor;
    /** U(i, j) is at {@code i * bandwidth + j}. */
    private final double[] upper;
    /** The latest rows of U, as a ring, with a column at the same index in each. */
    private final double[][] recent;

    private boolean factored;

    public BandCholesky(int size, int bandwidth) {
        this.factor = new BandMatrix(size, bandwidth);
        this.size = size;
        this.bandwidth = factor.bandwidth();
        this.upper = factor.values;
        this.recent = new double[this.bandwidth + 1][2 * (this.bandwidth + 1)];
    }

    /** Factors the matrix and leaves it as it was. False when it is not positive definite, and nothing can be solved then. */
    public boolean factor(BandMatrix matrix) {
        factor.checkShape(matrix.size(), matrix.bandwidth());
        factored = false;
        int width = bandwidth + 1;
        for (int i = 0; i < size; i++) {
            int at = i % width;
            if (at == 0) {
                Allowance.current().checkpoint();
                for (double[] row : recent) {
                    System.arraycopy(row, width, row, 0, width);
                    Arrays.fill(row, width, 2 * width, 0);
                }
            }
            double[] row = recent[at];
            System.arraycopy(matrix.values, i * width, row, at, width);
            double diagonal = row[at];
            subtractEarlierRows(row, at, Math.min(i, bandwidth));
            if (!(row[at] > Rows.SINGULAR * Math.abs(diagonal))) {
                return false;
            }
            Rows.scale(row, at, at + width, 1 / Math.sqrt(row[at]));
            System.arraycopy(row, at, upper, i * width, width);
        }
        factored = true;
        return true;
    }

    private void subtractEarlierRows(double[] row, int at, int count) {
        int end = at + bandwidth + 1;
        int back = 1;
        for (; back + 3 <= count; back += 4) {
            double[] p = earlier(at, back);
            double[] q = earlier(at, back + 1);
            double[] r = earlier(at, back + 2);
            double[] s = earlier(at, back + 3);
            Rows.subtract(row, at, end - back, p[at], p, q[at], q, r[at], r, s[at], s);
        }
        for (; back <= count; back++) {
            double[] p = earlier(at, back);
            Rows.subtract(row, at, end - back, p[at], p);
        }
    }

    private double[] earlier(int at, int back) {
        return recent[at >= back ? at - back : at - back + recent.length];
    }

    /** Overwrites b with the x of A x = b. */
    public void solve(double[] b) {
        solveLower(b);
        solveUpper(b);
    }

    /** Overwrites b with the y of U'y = b, so that y'y is the quadratic form of b in the inverse of A. */
    public void solveLower(double[] b) {
        Allowance.current().checkpoint();
        checkReady(b.length);
        for (int i = 0; i < size; i++) {
            int at = i * bandwidth;
            double y = b[i] / upper[at + i];
            b[i] = y;
            if (y != 0) {
                for (int j = i + 1, end = end(i); j < end; j++) {
                    b[j] -= y * upper[at + j];
                }
            }
        }
    }

    /** Overwrites y with the x of U x = y. Standard normal y gives x the inverse of A as its covariance. */
    void solveUpper(double[] y) {
        checkReady(y.length);
        for (int i = size - 1; i >= 0; i--) {
            int at = i * bandwidth;
            double sum = y[i];
            for (int j = i + 1, end = end(i); j < end; j++) {
                sum -= upper[at + j] * y[j];
            }
            y[i] = sum / upper[at + i];
        }
    }

    /**
     * Overwrites B with the X of A X = B. B has a row for each unknown and a column for each system. This is several
     * times faster than solving the systems one by one.
     */
    public void solve(double[][] b) {
        checkReady(b.length);
        for (int i = 0; i < size; i++) {
            substitute(b, i, Math.max(0, i - bandwidth), i, i, bandwidth);
        }
        for (int i = size - 1; i >= 0; i--) {
            substitute(b, i, i + 1, end(i), i * bandwidth, 1);
        }
    }

    /** Row i of b less its rows from..to, row k taken {@code upper[origin + k * step]} times, over U(i, i). */
    private void substitute(double[][] b, int i, int from, int to, int origin, int step) {
        double[] row = b[i];
        int k = from;
        for (; k + 4 <= to; k += 4) {
            int at = origin + k * step;
            Rows.subtract(
                    row,
                    0,
                    row.length,
                    upper[at],
                    b[k],
                    upper[at + step],
                    b[k + 1],
                    upper[at + 2 * step],
                    b[k + 2],
                    upper[at + 3 * step],
                    b[k + 3]);
        }
        for (; k < to; k++) {
            Rows.subtract(row, 0, row.length, upper[origin + k * step], b[k]);
        }
        Rows.scale(row, 0, row.length, 1 / upper[i * bandwidth + i]);
    }

    double logDeterminant() {
        checkReady(size);
        double sum = 0;
        for (int i = 0; i < size; i++) {
            sum += Math.log(upper[i * bandwidth + i]);
        }
        return 2 * sum;
    }

    /**
     * The elements of the inverse of A that lie within the band, by the recurrence U Z = inverse(U'). They are all that
     * the trace of the inverse times another matrix of this band needs.
     */
    public BandMatrix inverseBand() {
        checkReady(size);
        BandMatrix inverse = new BandMatrix(size, bandwidth);
        int width = bandwidth + 1;
        // The latest rows of Z in both triangles, as a ring, with column j at j % width in each.
        double[][] later = new double[width][width];
        for (int i = size - 1; i >= 0; i--) {
            int at = i * bandwidth;
            int slot = i % width;
            int end = end(i);
            double reciprocal = 1 / upper[at + i];
            double[] row = later[slot];
            Arrays.fill(row, 0);
            int k = i + 1;
            for (; k + 4 <= end; k += 4) {
                Rows.subtract(
                        row,
                        0,
                        width,
                        upper[at + k],
                        later[k % width],
                        upper[at + k + 1],
                        later[(k + 1) % width],
                        upper[at + k + 2],
                        later[(k + 2) % width],
                        upper[at + k + 3],
                        later[(k + 3) % width]);
            }
            for (; k < end; k++) {
                Rows.subtract(row, 0, width, upper[at + k], later[k % width]);
            }
            Rows.scale(row, 0, width, reciprocal);
            double diagonal = reciprocal;
            for (int j = i + 1, ring = slot + 1; j < end; j++, ring++) {
                int column = ring < width ? ring : ring - width;
                diagonal -= upper[at + j] * row[column];
                inverse.values[at + j] = row[column];
                later[column][slot] = row[column];
            }
            row[slot] = diagonal * reciprocal;
            inverse.values[at + i] = row[slot];
        }
        return inverse;
    }

    private int end(int row) {
        return Math.min(size, row + bandwidth + 1);
    }

    private void checkReady(int length) {
        if (!factored) {
            throw new IllegalStateException("no positive definite matrix has been factored");
        }
        Rows.checkLength(size, length);
    }
}
