package dev.graunt.engine.algebra;

/** Penalties on the differences of a sequence, which leave polynomials of a degree below their order free. */
public final class Differences {
    private Differences() {}

    /** The weights of a forward difference: 1, -2, 1 for order 2, and -1, 3, -3, 1 for order 3. */
    public static double[] coefficients(int order) {
        if (order < 0) {
            throw new IllegalArgumentException("the order of a difference must not be negative, got " + order);
        }
        double[] coefficients = new double[order + 1];
        coefficients[order] = 1;
        for (int k = order; k > 0; k--) {
            coefficients[k - 1] = -coefficients[k] * k / (order - k + 1);
        }
        return coefficients;
    }

    /** The matrix D'D, for which x'D'D x is the sum of the squared differences of x. It is 0 when x is too short for any. */
    public static BandMatrix penalty(int size, int order) {
        double[] coefficients = coefficients(order);
        BandMatrix penalty = new BandMatrix(size, order);
        for (int start = 0; start + order < size; start++) {
            for (int i = 0; i <= order; i++) {
                for (int j = i; j <= order; j++) {
                    penalty.add(start + i, start + j, coefficients[i] * coefficients[j]);
                }
            }
        }
        return penalty;
    }
}
