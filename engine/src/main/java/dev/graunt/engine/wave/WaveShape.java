package dev.graunt.engine.wave;

import dev.graunt.engine.Internal;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The wave f: a normal density over time, whose peak comes later at each higher age. Ages and years are counted from
 * the first ones fitted.
 *
 * @param mu the years from the first year to the peak at the first age
 * @param sigma the standard deviation in years; the wave takes about twice that to die away
 * @param h the years by which the peak is later for each year of age: 0 for a period effect, 1 for a cohort effect
 */
public record WaveShape(double mu, double sigma, double h) {
    static final int SIZE = 3;
    static final List<String> NAMES = List.of("mu", "sigma", "h");
    /** The largest yearly change in ln m that a projection can be believed with. */
    static final double FASTEST_PLAUSIBLE = 0.1;

    private static final double ROOT_TWO_PI = Math.sqrt(2 * Math.PI);
    /** Keeps mu and sigma strictly within their bounds. */
    private static final double MARGIN = 1e-6;

    @Internal
    public WaveShape {
        if (!(sigma > 0) || !Double.isFinite(mu + sigma + h)) {
            throw new IllegalArgumentException(
                    "a wave needs finite mu and h and a positive sigma, got " + mu + ", " + sigma + " and " + h);
        }
    }

    static WaveShape of(double[] values) {
        return new WaveShape(values[0], values[1], values[2]);
    }

    static double[] lowerBounds() {
        return new double[] {1 + MARGIN, 4 + MARGIN, 0};
    }

    /** The bounds when the last year is {@code span} years after the first. */
    static double[] upperBounds(int span) {
        return new double[] {span - MARGIN, 30 - MARGIN, 1};
    }

    boolean isWithinBounds(int span) {
        return IntStream.range(0, SIZE)
                .allMatch(i -> lowerBounds()[i] <= toArray()[i] && toArray()[i] <= upperBounds(span)[i]);
    }

    double[] toArray() {
        return new double[] {mu, sigma, h};
    }

    /** Equation 3 of Li and Liu (2019). */
    double density(int ageOffset, int yearOffset) {
        double z = standardised(ageOffset, yearOffset);
        return Math.exp(-z * z / 2) / (ROOT_TWO_PI * sigma);
    }

    /** The sum g of the density from the first year on, for each of so many years. */
    double[] cumulative(int ageOffset, int years) {
        double[] g = densities(ageOffset, years);
        for (int t = 1; t < years; t++) {
            g[t] += g[t - 1];
        }
        return g;
    }

    /** The density in each of so many years. From the peak outward, each is the last times a ratio that shrinks. */
    double[] densities(int ageOffset, int years) {
        double[] f = new double[years];
        int peak = (int) Math.max(0, Math.min(years - 1, Math.rint(mu + h * ageOffset)));
        f[peak] = density(ageOffset, peak);
        double shrink = Math.exp(-1 / (sigma * sigma));
        for (int way = -1; way <= 1; way += 2) {
            double ratio = Math.exp(-(way * standardised(ageOffset, peak) + 0.5 / sigma) / sigma);
            for (int t = peak + way; t >= 0 && t < years; t += way) {
                f[t] = f[t - way] * ratio;
                ratio *= shrink;
            }
        }
        return f;
    }

    /** The derivatives of the density by mu, sigma and h. */
    double[] gradient(int ageOffset, int yearOffset) {
        double z = standardised(ageOffset, yearOffset);
        double scaled = density(ageOffset, yearOffset) / sigma;
        return new double[] {scaled * z, scaled * (z * z - 1), scaled * z * ageOffset};
    }

    double standardised(int ageOffset, int yearOffset) {
        return (yearOffset - mu - h * ageOffset) / sigma;
    }
}
