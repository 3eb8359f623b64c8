package dev.graunt.engine.fit;

import java.util.Arrays;

/**
 * A symmetric matrix [B U; U' S] with B block-diagonal, and its factors L D L'. B is eliminated block by block, and only
 * the remainder S is dense.
 *
 * <p>A row of B holds its part of U and then its own block. A row of S holds the upper triangle. An unknown whose pivot
 * vanishes is left out, and is zero in every solution.
 */
final class ArrowMatrix {
    private static final int PANEL = 4;

    /** A pivot less than this many times the negligible one is weighed against its rounding error. */
    private static final double DOUBTFUL = 1e5;

    /** The rows of B, padded to whole panels, and then those of S. */
    final double[][] rows;

    /** The row at which S starts. */
    final int corner;

    /** For each row, the pivot that is too small to count, with the sign that its pivot should have. */
    final double[] negligible;

    private final int blockCount;
    private final int blockSize;
    private final int order;
    private final double[] inversePivots;
    private final int[] firstColumn;
    private final int[] endColumn;
    private final double[] dense;
    private boolean wrongSign;

    ArrowMatrix(int blockCount, int blockSize, int order) {
        this.blockCount = blockCount;
        this.blockSize = blockSize;
        this.order = order;
        corner = (blockCount * blockSize + PANEL - 1) / PANEL * PANEL;
        rows = new double[corner + order][];
        Arrays.setAll(rows, row -> new double[order + blockSize]);
        negligible = new double[rows.length];
        inversePivots = new double[rows.length];
        firstColumn = new int[corner];
        endColumn = new int[corner];
        dense = new double[order];
    }

    void clear() {
        for (double[] row : rows) {
            Arrays.fill(row, 0);
        }
    }

    boolean isLeftOut(int row) {
        return inversePivots[row] == 0;
    }

    /**
     * Factors in place.
     *
     * @param strict whether to give up, and return false, at a pivot of the wrong sign; otherwise it counts as vanished
     */
    boolean factor(boolean strict) {
        wrongSign = false;
        for (int block = 0; block < blockCount; block++) {
            factorBlock(block * blockSize);
        }
        for (int first = 0; first < corner; first += PANEL) {
            int from = order;
            int to = 0;
            for (int row = first; row < Math.min(first + PANEL, blockCount * blockSize); row++) {
                from = Math.min(from, firstColumn[row]);
                to = Math.max(to, endColumn[row]);
            }
            Kernels.subtractSquares(rows, corner, first, inversePivots, from, to);
        }
        for (int first = 0; first < order && !(strict && wrongSign); first += PANEL) {
            int end = Math.min(first + PANEL, order);
            for (int i = first; i < end; i++) {
                double[] row = rows[corner + i];
                double inverse = invert(corner + i, row[i]);
                for (int j = i + 1; j < end; j++) {
                    Kernels.subtract(rows[corner + j], row[j] * inverse, row, j, order);
                }
            }
            if (end < order) {
                Kernels.subtractSquares(rows, corner, corner + first, inversePivots, end, order);
            }
        }
        return !(strict && wrongSign);
    }

    /** Overwrites a right-hand side, which has an element for each row, with the solution. */
    void solve(double[] vector) {
        int eliminated = blockCount * blockSize;
        System.arraycopy(vector, corner, dense, 0, order);
        for (int row = 0; row < eliminated; row++) {
            double ratio = vector[row] * inversePivots[row];
            int member = row % blockSize;
            for (int j = member + 1; j < blockSize; j++) {
                vector[row - member + j] -= ratio * rows[row][order + j];
            }
            Kernels.subtract(dense, ratio, rows[row], firstColumn[row], endColumn[row]);
        }
        for (int i = 0; i < order; i++) {
            Kernels.subtract(dense, dense[i] * inversePivots[corner + i], rows[corner + i], i + 1, order);
        }
        for (int i = order - 1; i >= 0; i--) {
            double known = Kernels.dot(rows[corner + i], i + 1, dense, i + 1, order - i - 1);
            dense[i] = (dense[i] - known) * inversePivots[corner + i];
        }
        for (int row = eliminated - 1; row >= 0; row--) {
            int from = firstColumn[row];
            double known = Kernels.dot(rows[row], from, dense, from, endColumn[row] - from);
            int member = row % blockSize;
            for (int j = member + 1; j < blockSize; j++) {
                known += rows[row][order + j] * vector[row - member + j];
            }
            vector[row] = (vector[row] - known) * inversePivots[row];
        }
        System.arraycopy(dense, 0, vector, corner, order);
    }

    private void factorBlock(int first) {
        for (int i = 0; i < blockSize; i++) {
            double[] row = rows[first + i];
            int from = 0;
            int to = order;
            while (from < to && row[from] == 0) {
                from++;
            }
            while (from < to && row[to - 1] == 0) {
                to--;
            }
            firstColumn[first + i] = from;
            endColumn[first + i] = to;
            double inverse = invert(first + i, row[order + i]);
            for (int j = i + 1; j < blockSize; j++) {
                double ratio = row[order + j] * inverse;
                Kernels.subtract(rows[first + j], ratio, row, from, to);
                Kernels.subtract(rows[first + j], ratio, row, order + j, order + blockSize);
            }
        }
    }

    private double invert(int row, double pivot) {
        double margin = pivot / negligible[row];
        wrongSign |= margin < -1;
        boolean counts =
                margin > DOUBTFUL || (margin > 1 && (row < corner || Math.abs(pivot) > roundingError(row - corner)));
        inversePivots[row] = counts ? 1 / pivot : 0;
        return inversePivots[row];
    }

    /**
     * The error that a pivot of S may carry. A pivot is v'Sv for a direction v with 1 in its own place, and v can be large
     * elsewhere: a parabola that is small at the last three cohorts is vast at the first.
     */
    private double roundingError(int place) {
        dense[place] = 1;
        double size = 0;
        for (int i = place - 1; i >= 0; i--) {
            dense[i] = -inversePivots[corner + i] * Kernels.dot(rows[corner + i], i + 1, dense, i + 1, place - i);
            size += Math.abs(negligible[corner + i]) * dense[i] * dense[i];
        }
        return size / DOUBTFUL;
    }
}
