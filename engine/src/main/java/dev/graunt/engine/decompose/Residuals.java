package dev.graunt.engine.decompose;

import dev.graunt.engine.Internal;
import dev.graunt.engine.data.Surface;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.distribution.continuous.NormalDistribution;
import org.hipparchus.stat.StatUtils;

/**
 * What a decomposition leaves, and how normal that looks. Residuals of improvement are correlated from cell to cell, so
 * these figures rank structures and are no test. Immutable.
 */
public final class Residuals {
    /** A point of a Q-Q plot. */
    @Internal
    public record Quantile(double normal, double observed) {}

    private final Surface surface;
    private final double[] sorted;
    private final double mean;
    private final double sd;
    private final AndersonDarling andersonDarling;

    Residuals(Surface surface) {
        this.surface = surface;
        this.sorted = Arrays.stream(surface.toArray())
                .filter(value -> !Double.isNaN(value))
                .sorted()
                .toArray();
        if (sorted.length < AndersonDarling.MIN_VALUES) {
            throw new IllegalArgumentException("only " + sorted.length + " cells at ages " + surface.ages() + " in "
                    + surface.years() + " have an improvement to split; " + AndersonDarling.MIN_VALUES + " are needed");
        }
        this.mean = StatUtils.mean(sorted);
        this.sd = Math.sqrt(StatUtils.variance(sorted, mean));
        this.andersonDarling = AndersonDarling.of(sorted);
    }

    /** The cells that have a residual. */
    public int count() {
        return sorted.length;
    }

    public double mean() {
        return mean;
    }

    public double standardDeviation() {
        return sd;
    }

    public double skewness() {
        return standardisedMoment(3);
    }

    /** 0 for a normal distribution. */
    public double excessKurtosis() {
        return sd > 0 ? standardisedMoment(4) - 3 : 0;
    }

    public AndersonDarling andersonDarling() {
        return andersonDarling;
    }

    /** Each residual over their standard deviation, for a heat map. */
    public Surface standardised() {
        return Surface.of(surface.ages(), surface.years(), (age, year) -> standardise(surface.at(age, year)));
    }

    /** The standardised residuals in order, each with the normal quantile at (i - 1/2) / n. */
    @Internal
    public List<Quantile> quantiles() {
        NormalDistribution normal = new NormalDistribution();
        return IntStream.range(0, sorted.length)
                .mapToObj(i -> new Quantile(
                        normal.inverseCumulativeProbability((i + 0.5) / sorted.length), standardise(sorted[i])))
                .toList();
    }

    private double standardise(double residual) {
        return sd > 0 ? residual / sd : residual;
    }

    private double standardisedMoment(int order) {
        return sd > 0 ? centralMoment(order) / Math.pow(centralMoment(2), order / 2.0) : 0;
    }

    private double centralMoment(int order) {
        return Arrays.stream(sorted).map(value -> Math.pow(value - mean, order)).sum() / sorted.length;
    }
}
