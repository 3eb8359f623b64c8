package dev.graunt.engine.smooth;

import dev.graunt.engine.Internal;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Spreads one year's counts in groups of ages over single ages, by the {@link CompositeLink} model. Groups follow each other
 * without a gap. One whose count is NaN stays without counts.
 */
@Internal
public final class Ungrouping {
    private static final double LAMBDA = 100;

    /** Counts in money are fitted as so many, since the penalty would mean nothing beside them. */
    private static final double LARGEST_TOTAL = 1e9;

    private static final double CLOSING_EXPOSURE = 1.01;

    private Ungrouping() {}

    /** Exposures, or deaths that have none. With {@code closes}, the last group runs to an age at which few are left. */
    public static double[] counts(int[] widths, double[] counts, boolean closes) {
        double[] ones = ones(IntStream.of(widths).sum());
        return toTotals(
                widths,
                counts,
                closes
                        ? Arrays.copyOf(closedCurve(widths, counts, append(ones, 1)), ones.length)
                        : curve(widths, counts, ones));
    }

    /** Deaths, through a smooth rate on the exposure at each single age. An age without exposure gets none. */
    public static double[] deaths(int[] widths, double[] deaths, double[] exposure, boolean closes) {
        double[] known = Arrays.stream(exposure).map(one -> one > 0 ? one : 0).toArray();
        double[] rates =
                closes ? closedCurve(widths, deaths, append(known, CLOSING_EXPOSURE)) : curve(widths, deaths, known);
        return toTotals(
                widths,
                deaths,
                IntStream.range(0, known.length)
                        .mapToDouble(age -> rates[age] * known[age])
                        .toArray());
    }

    /**
     * As the R package ungroup has it, a closing group is followed by one more age with a count of 1. That draws counts down to
     * nothing, and death rates towards 1. The offsets and the curve include that age.
     */
    static double[] closedCurve(int[] widths, double[] counts, double[] offsets) {
        return curve(IntStream.concat(IntStream.of(widths), IntStream.of(1)).toArray(), append(counts, 1), offsets);
    }

    private static double[] append(double[] values, double last) {
        return DoubleStream.concat(DoubleStream.of(values), DoubleStream.of(last))
                .toArray();
    }

    /** Level where too few groups have counts to show a slope. */
    private static double[] curve(int[] widths, double[] counts, double[] offsets) {
        double[] sums = sums(widths, offsets);
        double[] telling = IntStream.range(0, counts.length)
                .filter(group -> counts[group] > 0 && sums[group] > 0)
                .mapToDouble(group -> counts[group])
                .toArray();
        if (telling.length < 2) {
            return ones(offsets.length);
        }
        double unit = Math.max(1, DoubleStream.of(telling).sum() / LARGEST_TOTAL);
        double[] curve = CompositeLink.fit(
                widths, DoubleStream.of(counts).map(count -> count / unit).toArray(), offsets, LAMBDA);
        return DoubleStream.of(curve).map(value -> value * unit).toArray();
    }

    /** A group in which the fit has nothing is spread evenly, so that no count is lost. */
    private static double[] toTotals(int[] widths, double[] totals, double[] fitted) {
        double[] sums = sums(widths, fitted);
        double[] scaled = new double[fitted.length];
        int age = 0;
        for (int group = 0; group < widths.length; group++) {
            for (int end = age + widths[group]; age < end; age++) {
                scaled[age] = totals[group] * (sums[group] > 0 ? fitted[age] / sums[group] : 1.0 / widths[group]);
            }
        }
        return scaled;
    }

    private static double[] sums(int[] widths, double[] byAge) {
        double[] sums = new double[widths.length];
        int from = 0;
        for (int group = 0; group < widths.length; group++) {
            sums[group] = Arrays.stream(byAge, from, from + widths[group]).sum();
            from += widths[group];
        }
        return sums;
    }

    private static double[] ones(int size) {
        return DoubleStream.generate(() -> 1).limit(size).toArray();
    }
}
