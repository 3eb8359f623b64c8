package dev.graunt.engine.smooth;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.function.ToDoubleFunction;

/**
 * Finds the penalties with the lowest criterion, on the scale of log10. Each value costs a fit, and a general minimiser
 * spends fifty or more of them on digits that mean nothing here. This one goes along each axis in turn with parabolas,
 * and narrows its stride when they settle.
 */
final class PenaltySearch {
    private static final double LOWEST = -3;
    private static final double HIGHEST = 8;
    private static final double START = 2;
    private static final double FINEST_STRIDE = 0.125;
    /** A gain in BIC that is not worth another sweep. */
    private static final double NEGLIGIBLE = 0.25;

    private static final int MAX_SWEEPS = 12;
    private static final MathContext DIGITS = new MathContext(3);

    private final ToDoubleFunction<SplinePenalties> criterion;
    private final double[] best = {START, START};
    private double lowest;

    private PenaltySearch(ToDoubleFunction<SplinePenalties> criterion) {
        this.criterion = criterion;
        this.lowest = criterion.applyAsDouble(penalties(best));
    }

    /** The result has three digits, so that a user who gives the printed penalties gets the same fit. */
    static SplinePenalties best(ToDoubleFunction<SplinePenalties> criterion) {
        PenaltySearch search = new PenaltySearch(criterion);
        double stride = 1;
        for (int sweep = 0; sweep < MAX_SWEEPS; sweep++) {
            double before = search.lowest;
            double moved = Math.max(search.along(0, stride), search.along(1, stride));
            if (sweep > 0 && before - search.lowest < NEGLIGIBLE) {
                break;
            }
            stride = Math.max(FINEST_STRIDE, Math.min(stride / 2, moved));
        }
        return penalties(search.best);
    }

    /** Walks downhill until the best point has a worse one on each side, tries their vertex, and gives the move. */
    private double along(int axis, double stride) {
        double origin = best[axis];
        double originValue = lowest;
        double[] x = {origin, origin, origin};
        double[] f = {originValue, originValue, originValue};
        x[0] = clamp(origin - stride);
        f[0] = x[0] == origin ? Double.POSITIVE_INFINITY : tryAt(axis, x[0]);
        double direction = 1;
        if (f[0] < originValue) {
            x[1] = x[0];
            f[1] = f[0];
            x[0] = origin;
            f[0] = originValue;
            direction = -1;
        }
        for (double step = stride; ; step = Math.min(1, 2 * step)) {
            x[2] = clamp(x[1] + direction * step);
            if (x[2] == x[1]) {
                return Math.abs(best[axis] - origin);
            }
            f[2] = tryAt(axis, x[2]);
            if (!(f[2] < f[1])) {
                break;
            }
            System.arraycopy(x, 1, x, 0, 2);
            System.arraycopy(f, 1, f, 0, 2);
        }
        double r = (x[1] - x[0]) * (f[1] - f[2]);
        double s = (x[1] - x[2]) * (f[1] - f[0]);
        double vertex = x[1] - ((x[1] - x[0]) * r - (x[1] - x[2]) * s) / (2 * (r - s));
        if (Double.isFinite(vertex)) {
            tryAt(axis, clamp(vertex));
        }
        return Math.abs(best[axis] - origin);
    }

    private double tryAt(int axis, double exponent) {
        double[] point = best.clone();
        point[axis] = exponent;
        double value = criterion.applyAsDouble(penalties(point));
        if (value < lowest) {
            lowest = value;
            best[axis] = exponent;
        }
        return value;
    }

    private static double clamp(double exponent) {
        return Math.max(LOWEST, Math.min(HIGHEST, exponent));
    }

    private static SplinePenalties penalties(double[] exponents) {
        return new SplinePenalties(power(exponents[0]), power(exponents[1]));
    }

    private static double power(double exponent) {
        return BigDecimal.valueOf(Math.pow(10, exponent)).round(DIGITS).doubleValue();
    }
}
