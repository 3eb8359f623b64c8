package dev.graunt.engine.algebra;

import dev.graunt.engine.Allowance;
import java.util.Arrays;

/** A symmetric matrix that is 0 wherever row and column are more than its bandwidth apart. It starts as all 0. */
public final class BandMatrix {
    /** A solver holds up to this many of one shape: the information, the system, its factor and the inverse. */
    private static final int AT_ONCE = 4;

    private final int size;
    private final int bandwidth;
    /** A(i, i + d) is at {@code i * (bandwidth + 1) + d}. */
    final double[] values;

    public BandMatrix(int size, int bandwidth) {
        if (size < 1 || bandwidth < 0) {
            throw new IllegalArgumentException(
                    "expected a size from 1 and a bandwidth from 0, got " + size + " and " + bandwidth);
        }
        this.size = size;
        this.bandwidth = Math.min(bandwidth, size - 1);
        Allowance.current().need((long) AT_ONCE * Double.BYTES * size * (this.bandwidth + 1));
        this.values = new double[Math.multiplyExact(size, this.bandwidth + 1)];
    }

    public int size() {
        return size;
    }

    public int bandwidth() {
        return bandwidth;
    }

    public double get(int row, int column) {
        return Math.abs(row - column) > bandwidth ? 0 : values[index(row, column)];
    }

    /** Adds to the element, which is its mirror image too: call it once for a pair. */
    public void add(int row, int column, double value) {
        if (Math.abs(row - column) > bandwidth) {
            throw new IllegalArgumentException(
                    "row " + row + " and column " + column + " are outside the bandwidth " + bandwidth);
        }
        values[index(row, column)] += value;
    }

    /** Adds weight times a smaller matrix on the unknowns start, start + stride, ...: one line of a grid. */
    public void addAlong(int start, int stride, double weight, BandMatrix block) {
        for (int i = 0; i < block.size; i++) {
            for (int j = i; j <= Math.min(i + block.bandwidth, block.size - 1); j++) {
                add(start + i * stride, start + j * stride, weight * block.get(i, j));
            }
        }
    }

    public void clear() {
        Arrays.fill(values, 0);
    }

    /** Takes the elements of a matrix of the same shape. */
    public void copyFrom(BandMatrix other) {
        checkShape(other.size, other.bandwidth);
        System.arraycopy(other.values, 0, values, 0, values.length);
    }

    /** A x, as a new array. */
    public double[] times(double[] x) {
        Rows.checkLength(size, x.length);
        double[] product = new double[size];
        for (int i = 0; i < size; i++) {
            int at = i * bandwidth;
            double sum = values[at + i] * x[i];
            for (int j = i + 1, end = Math.min(size, i + bandwidth + 1); j < end; j++) {
                sum += values[at + j] * x[j];
                product[j] += values[at + j] * x[i];
            }
            product[i] += sum;
        }
        return product;
    }

    /** The trace of this matrix times another of the same shape. */
    public double traceOfProduct(BandMatrix other) {
        checkShape(other.size, other.bandwidth);
        double all = 0;
        for (int i = 0; i < values.length; i++) {
            all += values[i] * other.values[i];
        }
        double diagonal = 0;
        for (int i = 0; i < values.length; i += bandwidth + 1) {
            diagonal += values[i] * other.values[i];
        }
        return 2 * all - diagonal;
    }

    void checkShape(int otherSize, int otherBandwidth) {
        if (otherSize != size || otherBandwidth != bandwidth) {
            throw new IllegalArgumentException("expected size " + size + " and bandwidth " + bandwidth + ", got "
                    + otherSize + " and " + otherBandwidth);
        }
    }

    private int index(int row, int column) {
        return Math.min(row, column) * bandwidth + Math.max(row, column);
    }
}
