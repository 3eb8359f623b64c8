package dev.graunt.engine.numeric;

import dev.graunt.engine.Internal;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;

/**
 * Local searches for a minimum within bounds. A function may return NaN or infinity where it is not defined; the
 * search treats such a point as worse than any other. It must not keep or change the array that it is given.
 *
 * @param tolerance on the argument for {@link #line}; on the value, relative to 1 + |value|, for the others
 */
@Internal
public record Minimiser(double tolerance, int maxIterations) {
    private static final double GOLDEN_SECTION = (3 - Math.sqrt(5)) / 2;

    public Minimiser {
        if (!(tolerance > 0) || maxIterations < 1) {
            throw new IllegalArgumentException(
                    "the tolerance and the limit must be positive, got " + tolerance + " and " + maxIterations);
        }
    }

    /** Brent's (1973) search between two finite ends: parabolic steps, with golden sections to fall back on. */
    public Minimum line(DoubleUnaryOperator function, double from, double to) {
        if (!(from <= to) || !Double.isFinite(to - from)) {
            throw new IllegalArgumentException("the ends must be finite and in order, got " + from + " and " + to);
        }
        double low = from;
        double high = to;
        double[] x = new double[3];
        double[] f = new double[3];
        x[0] = x[1] = x[2] = low + GOLDEN_SECTION * (high - low);
        f[0] = f[1] = f[2] = defined(function.applyAsDouble(x[0]));
        double step = 0;
        double earlierStep = 0;
        for (int iteration = 0; iteration < maxIterations; iteration++) {
            double middle = (low + high) / 2;
            double least = tolerance + 1e-12 * Math.abs(x[0]);
            if (Math.max(x[0] - low, high - x[0]) <= 2 * least) {
                return new Minimum(new double[] {x[0]}, f[0], iteration, true);
            }
            double r = (x[0] - x[1]) * (f[0] - f[2]);
            double s = (x[0] - x[2]) * (f[0] - f[1]);
            double parabolic = ((x[0] - x[1]) * r - (x[0] - x[2]) * s) / (2 * (s - r));
            if (Math.abs(earlierStep) > least
                    && Math.abs(parabolic) < Math.abs(earlierStep) / 2
                    && x[0] + parabolic > low
                    && x[0] + parabolic < high) {
                earlierStep = step;
                boolean nearEnd = Math.min(x[0] + parabolic - low, high - x[0] - parabolic) < 2 * least;
                step = nearEnd ? Math.copySign(least, middle - x[0]) : parabolic;
            } else {
                earlierStep = (x[0] < middle ? high : low) - x[0];
                step = GOLDEN_SECTION * earlierStep;
            }
            double trial = x[0] + Math.copySign(Math.max(Math.abs(step), least), step);
            double value = defined(function.applyAsDouble(trial));
            double worse = value <= f[0] ? x[0] : trial;
            if (worse < (value <= f[0] ? trial : x[0])) {
                low = worse;
            } else {
                high = worse;
            }
            rank(x, f, trial, value);
        }
        return new Minimum(new double[] {x[0]}, f[0], maxIterations, false);
    }

    /**
     * Projected BFGS with gradients by central differences, for a smooth function whose arguments are of order 1.
     * Bounds may be infinite.
     */
    public Minimum quasiNewton(ToDoubleFunction<double[]> function, double[] start, double[] lower, double[] upper) {
        return new QuasiNewton(new Box(function, lower, upper), this).from(start);
    }

    /**
     * The simplex search of Nelder and Mead (1965), for a rough function of a few arguments. Bounds may be infinite.
     *
     * @param step the length of the first simplex's edges
     */
    public Minimum simplex(
            ToDoubleFunction<double[]> function, double[] start, double step, double[] lower, double[] upper) {
        return new Simplex(new Box(function, lower, upper), this).from(start, step);
    }

    boolean isNegligible(double change, double value) {
        return change <= tolerance * (1 + Math.abs(value));
    }

    static double defined(double value) {
        return Double.isFinite(value) ? value : Double.POSITIVE_INFINITY;
    }

    /** Keeps the three best distinct points, best first. */
    private static void rank(double[] x, double[] f, double trial, double value) {
        for (int place = 0; place < 3; place++) {
            if (value <= f[place] || (place > 0 && (x[place] == x[0] || x[place] == x[place - 1]))) {
                System.arraycopy(x, place, x, place + 1, 2 - place);
                System.arraycopy(f, place, f, place + 1, 2 - place);
                x[place] = trial;
                f[place] = value;
                return;
            }
        }
    }
}
