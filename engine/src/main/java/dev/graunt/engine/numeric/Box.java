package dev.graunt.engine.numeric;

import java.util.function.ToDoubleFunction;

/** A function with bounds on each argument. */
final class Box {
    private final ToDoubleFunction<double[]> function;
    private final double[] lower;
    private final double[] upper;

    Box(ToDoubleFunction<double[]> function, double[] lower, double[] upper) {
        for (int i = 0; i < Math.max(lower.length, upper.length); i++) {
            if (lower.length != upper.length || !(lower[i] <= upper[i])) {
                throw new IllegalArgumentException("each lower bound needs an upper bound that is not below it");
            }
        }
        this.function = function;
        this.lower = lower.clone();
        this.upper = upper.clone();
    }

    double value(double[] point) {
        return Minimiser.defined(function.applyAsDouble(point));
    }

    double clamp(int coordinate, double value) {
        return Math.max(lower[coordinate], Math.min(upper[coordinate], value));
    }

    /** The point of the box nearest to {@code from + length * direction}. */
    double[] move(double[] from, double length, double[] direction) {
        if (from.length != lower.length) {
            throw new IllegalArgumentException("the start needs " + lower.length + " values, got " + from.length);
        }
        double[] point = new double[from.length];
        for (int i = 0; i < point.length; i++) {
            point[i] = clamp(i, from[i] + length * direction[i]);
        }
        return point;
    }

    /** Whether a bound stops this coordinate from going downhill. */
    boolean blocks(int coordinate, double value, double slope) {
        return slope > 0 ? value <= lower[coordinate] : value >= upper[coordinate];
    }
}
