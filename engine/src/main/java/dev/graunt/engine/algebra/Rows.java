package dev.graunt.engine.algebra;

/**
 * The inner loop of the factorisations. Java 17 turns a loop into vector instructions only when it has no running sum
 * and reads every array at the same index, so the callers lay their rows out that way.
 */
final class Rows {
    /** A pivot below this share of its diagonal element is rounding error. */
    static final double SINGULAR = 1e-14;

    private Rows() {}

    /** {@code target -= a p} on {@code from <= j < to}. */
    static void subtract(double[] target, int from, int to, double a, double[] p) {
        for (int j = from; j < to; j++) {
            target[j] -= a * p[j];
        }
    }

    /** {@code target -= a p + b q + c r + d s} on {@code from <= j < to}. */
    static void subtract(
            double[] target,
            int from,
            int to,
            double a,
            double[] p,
            double b,
            double[] q,
            double c,
            double[] r,
            double d,
            double[] s) {
        for (int j = from; j < to; j++) {
            target[j] -= (a * p[j] + b * q[j]) + (c * r[j] + d * s[j]);
        }
    }

    static void scale(double[] target, int from, int to, double factor) {
        for (int j = from; j < to; j++) {
            target[j] *= factor;
        }
    }

    static void checkLength(int expected, int actual) {
        if (actual < expected) {
            throw new IllegalArgumentException("expected " + expected + " elements, got " + actual);
        }
    }
}
