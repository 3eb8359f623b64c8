package dev.graunt.engine.smooth;

import dev.graunt.engine.Internal;

/**
 * Cubic B-splines on equally spaced knots. They add up to 1 from {@code first} to {@link #last()}, and only four of
 * them are not 0 at any point.
 *
 * @param first the knot at which the basis starts; three more lie before it
 * @param intervals the number of spaces between the knots from first to last
 */
@Internal
public record SplineBasis(double first, double spacing, int intervals) {
    /** How many splines overlap at a point. */
    public static final int OVERLAP = 4;

    /** The limit of Currie, Durban and Eilers (2004), which also bounds the work. */
    private static final int MAX_INTERVALS = 40;

    private static final double ROUNDING = 1e-9;

    public SplineBasis {
        if (!Double.isFinite(first) || !(spacing > 0) || Double.isInfinite(spacing) || intervals < 1) {
            throw new IllegalArgumentException("a basis needs a finite start, a positive spacing and an interval, got "
                    + first + ", " + spacing + " and " + intervals);
        }
    }

    /** Knots from {@code first} on, as far as reaches {@code last}. The spacing widens to keep to 40 intervals. */
    public static SplineBasis covering(int first, int last, double spacing) {
        return new SplineBasis(first, Math.max(spacing, (last - first) / (double) MAX_INTERVALS), 1).reaching(last);
    }

    /** The same knots, with as many more at the end as it takes to reach the point. */
    SplineBasis reaching(double point) {
        return new SplineBasis(first, spacing, Math.max(intervals, (int)
                Math.ceil((point - first) / spacing - ROUNDING)));
    }

    double last() {
        return first + spacing * intervals;
    }

    /** The number of splines. */
    public int size() {
        return intervals + OVERLAP - 1;
    }

    /** The number, from 0, of the first of the four splines that cover the point. */
    public int firstSpline(double point) {
        if (!(point >= first - ROUNDING * spacing && point <= last() + ROUNDING * spacing)) {
            throw new IllegalArgumentException("the knots run from " + first + " to " + last() + ", not to " + point);
        }
        return Math.min(intervals - 1, (int) ((point - first) / spacing));
    }

    /** The values at the point of the four splines from {@link #firstSpline} on. */
    public double[] values(double point) {
        double u = (point - first) / spacing - firstSpline(point);
        double v = 1 - u;
        return new double[] {v * v * v / 6, 2.0 / 3 - u * u * (1 - u / 2), 2.0 / 3 - v * v * (1 - v / 2), u * u * u / 6
        };
    }
}
