package dev.graunt.engine.numeric;

import dev.graunt.engine.Internal;
import org.hipparchus.special.Gamma;

/**
 * Random numbers that depend on a seed, a purpose and an index alone, so neither threads nor chunks change a result.
 * Give each path or replicate its own stream. A stream is cheap to make, and is not thread-safe.
 *
 * <p>The generator is SplitMix64 (Steele, Lea and Flood, 2014). The samplers are written out because the JDK does not
 * promise the same normal draws from one release to the next.
 */
@Internal
public final class RandomStream {
    private static final long GOLDEN = 0x9e3779b97f4a7c15L;
    private static final int LAYERS = 256;
    private static final double TAIL = 3.654152885361009;
    private static final double LAYER_AREA = 4.92867323399e-3;
    private static final double[] EDGE = layerEdges();
    private static final double INVERSION_LIMIT = 10;

    private long state;

    private RandomStream(long state) {
        this.state = state;
    }

    /**
     * The stream of one path or replicate.
     *
     * @param purpose keeps apart the uses of one seed, such as "paths" and "bootstrap"
     */
    public static RandomStream of(long seed, String purpose, long index) {
        return new RandomStream(mix(mix(mix(seed + GOLDEN) + purpose.hashCode()) + index * GOLDEN));
    }

    long nextLong() {
        state += GOLDEN;
        return mix(state);
    }

    /** Uniform between 0 and 1, and never either. */
    double uniform() {
        return ((nextLong() >>> 12) + 0.5) * 0x1.0p-52;
    }

    /** A whole number from 0 to {@code bound - 1}, each as likely as the others to within 2^-32. */
    public int below(int bound) {
        if (bound <= 0) {
            throw new IllegalArgumentException("the bound must be positive, got " + bound);
        }
        return (int) Math.multiplyHigh(nextLong() >>> 1, 2L * bound);
    }

    /** Standard normal, by the ziggurat of Marsaglia and Tsang (2000). */
    public double normal() {
        long bits = nextLong();
        int layer = (int) bits & (LAYERS - 1);
        double x = (bits >> 11) * 0x1.0p-52 * EDGE[layer];
        return Math.abs(x) < EDGE[layer + 1] ? x : normalAtEdge(layer, x);
    }

    /** A Poisson count: by inversion for a small mean, else by Hörmann's (1993) transformed rejection. */
    public double poisson(double mean) {
        if (!(mean >= 0) || Double.isInfinite(mean)) {
            throw new IllegalArgumentException("a Poisson mean must be finite and not negative, got " + mean);
        }
        if (mean < INVERSION_LIMIT) {
            double term = Math.exp(-mean);
            double left = uniform() - term;
            int count = 0;
            while (left > 0 && term > 0) {
                count++;
                term *= mean / count;
                left -= term;
            }
            return count;
        }
        double b = 0.931 + 2.53 * Math.sqrt(mean);
        double a = -0.059 + 0.02483 * b;
        double squeeze = 0.9277 - 3.6224 / (b - 2);
        while (true) {
            double u = uniform() - 0.5;
            double v = uniform();
            double s = 0.5 - Math.abs(u);
            double count = Math.floor((2 * a / s + b) * u + mean + 0.43);
            if (s >= 0.07 && v <= squeeze) {
                return count;
            }
            if (count >= 0
                    && (s >= 0.013 || v <= s)
                    && Math.log(v * (1.1239 + 1.1328 / (b - 3.4)) / (a / (s * s) + b))
                            <= count * Math.log(mean) - mean - Gamma.logGamma(count + 1)) {
                return count;
            }
        }
    }

    /** Chi-squared with one degree of freedom or more, by the gamma sampler of Marsaglia and Tsang (2000). */
    public double chiSquared(int degrees) {
        if (degrees < 1) {
            throw new IllegalArgumentException("the degrees of freedom must be positive, got " + degrees);
        }
        if (degrees == 1) {
            double z = normal();
            return z * z;
        }
        double d = degrees / 2.0 - 1.0 / 3;
        while (true) {
            double z = normal();
            double root = 1 + z / Math.sqrt(9 * d);
            double v = root * root * root;
            if (v > 0 && Math.log(uniform()) < z * z / 2 + d - d * v + d * Math.log(v)) {
                return 2 * d * v;
            }
        }
    }

    private double normalAtEdge(int layer, double x) {
        if (layer == 0) {
            while (true) {
                double beyond = -Math.log(uniform()) / TAIL;
                if (-2 * Math.log(uniform()) > beyond * beyond) {
                    return Math.copySign(TAIL + beyond, x);
                }
            }
        }
        double below = bell(EDGE[layer]);
        return below + uniform() * (bell(EDGE[layer + 1]) - below) < bell(x) ? x : normal();
    }

    private static double bell(double x) {
        return Math.exp(-x * x / 2);
    }

    private static double[] layerEdges() {
        double[] edge = new double[LAYERS + 1];
        edge[0] = LAYER_AREA / StrictMath.exp(-TAIL * TAIL / 2);
        edge[1] = TAIL;
        for (int i = 2; i < LAYERS; i++) {
            double last = edge[i - 1];
            edge[i] = Math.sqrt(-2 * StrictMath.log(LAYER_AREA / last + StrictMath.exp(-last * last / 2)));
        }
        return edge;
    }

    private static long mix(long value) {
        long z = (value ^ (value >>> 30)) * 0xbf58476d1ce4e5b9L;
        z = (z ^ (z >>> 27)) * 0x94d049bb133111ebL;
        return z ^ (z >>> 31);
    }
}
