package dev.graunt.engine.fit;

/** The solver's innermost loops, in the forms that the just-in-time compiler makes fastest. */
final class Kernels {
    private Kernels() {}

    /** Four partial sums, since one would wait on each addition. */
    static double dot(double[] a, int fromA, double[] b, int fromB, int length) {
        double s0 = 0;
        double s1 = 0;
        double s2 = 0;
        double s3 = 0;
        int i = 0;
        for (; i + 3 < length; i += 4) {
            s0 += a[fromA + i] * b[fromB + i];
            s1 += a[fromA + i + 1] * b[fromB + i + 1];
            s2 += a[fromA + i + 2] * b[fromB + i + 2];
            s3 += a[fromA + i + 3] * b[fromB + i + 3];
        }
        for (; i < length; i++) {
            s0 += a[fromA + i] * b[fromB + i];
        }
        return (s0 + s1) + (s2 + s3);
    }

    /** target += factor source, over a stretch of each. */
    static void add(double[] target, int to, double factor, double[] source, int from, int length) {
        for (int t = 0; t < length; t++) {
            target[to + t] += factor * source[from + t];
        }
    }

    /** target -= factor source, from one position up to another. Equal positions in all arrays let it be vectorised. */
    static void subtract(double[] target, double factor, double[] source, int from, int to) {
        for (int j = from; j < to; j++) {
            target[j] -= factor * source[j];
        }
    }

    /** The rank-four update of a symmetric matrix's upper triangle: matrix -= the sum of w u u' over four rows u. */
    static void subtractSquares(double[][] rows, int matrix, int first, double[] weights, int from, int to) {
        double[] u0 = rows[first];
        double[] u1 = rows[first + 1];
        double[] u2 = rows[first + 2];
        double[] u3 = rows[first + 3];
        for (int i = from; i < to; i++) {
            double a0 = weights[first] * u0[i];
            double a1 = weights[first + 1] * u1[i];
            double a2 = weights[first + 2] * u2[i];
            double a3 = weights[first + 3] * u3[i];
            if (a0 != 0 || a1 != 0 || a2 != 0 || a3 != 0) {
                double[] target = rows[matrix + i];
                for (int j = i; j < to; j++) {
                    target[j] -= (a0 * u0[j] + a1 * u1[j]) + (a2 * u2[j] + a3 * u3[j]);
                }
            }
        }
    }
}
