package dev.graunt.engine.numeric;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import org.hipparchus.distribution.continuous.ChiSquaredDistribution;
import org.hipparchus.distribution.continuous.NormalDistribution;
import org.hipparchus.distribution.discrete.PoissonDistribution;
import org.junit.jupiter.api.Test;

/** Draws are compared with Hipparchus's distribution functions, to four binomial standard errors. */
class RandomStreamTest {
    private static void assertFollows(
            ToDoubleFunction<RandomStream> draw, DoubleUnaryOperator distribution, int draws, double... points) {
        int[] below = new int[points.length];
        for (int i = 0; i < draws; i++) {
            double value = draw.applyAsDouble(RandomStream.of(1, "test", i));
            for (int j = 0; j < points.length; j++) {
                below[j] += value <= points[j] ? 1 : 0;
            }
        }
        for (int j = 0; j < points.length; j++) {
            double p = distribution.applyAsDouble(points[j]);
            assertThat(Math.abs(below[j] - draws * p))
                    .as("at %s", points[j])
                    .isLessThan(4 * Math.sqrt(draws * p * (1 - p)));
        }
    }

    @Test
    void normalDrawsAreRightInTheBodyAndInTheTails() {
        double[] points = {-4, -3.5, -2, -1, -0.1, 0, 0.2, 1.645, 3, 3.8};
        assertFollows(RandomStream::normal, new NormalDistribution()::cumulativeProbability, 2_000_000, points);
    }

    @Test
    void poissonDrawsAreRightForSmallAndLargeMeans() {
        for (double mean : new double[] {0.3, 9.9, 10, 47.5, 12_000}) {
            double sd = Math.sqrt(mean);
            assertFollows(
                    stream -> stream.poisson(mean),
                    x -> new PoissonDistribution(mean).cumulativeProbability((int) x),
                    100_000,
                    Math.max(0, mean - 2 * sd),
                    mean,
                    mean + 2 * sd);
        }
        assertThat(RandomStream.of(1, "test", 0).poisson(0)).isZero();
    }

    @Test
    void chiSquaredAndWholeNumberDrawsAreRight() {
        for (int degrees : new int[] {1, 2, 39}) {
            assertFollows(
                    stream -> stream.chiSquared(degrees),
                    new ChiSquaredDistribution(degrees)::cumulativeProbability,
                    50_000,
                    0.7 * degrees,
                    1.5 * degrees);
        }
        assertFollows(stream -> stream.below(7), x -> (x + 1) / 7, 50_000, 0, 3, 5);
    }

    @Test
    void aStreamDependsOnItsSeedPurposeAndIndex() {
        assertThat(RandomStream.of(1, "a", 2).nextLong())
                .isEqualTo(RandomStream.of(1, "a", 2).nextLong());
        assertThat(List.of(
                        RandomStream.of(1, "a", 2).nextLong(),
                        RandomStream.of(2, "a", 1).nextLong(),
                        RandomStream.of(1, "b", 2).nextLong(),
                        RandomStream.of(1, "a", 3).nextLong()))
                .doesNotHaveDuplicates();
    }
}
