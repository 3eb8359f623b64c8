package dev.graunt.engine.wave;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.graunt.engine.data.Basis;
import dev.graunt.engine.data.MortalityData;
import dev.graunt.engine.data.Surface;
import dev.graunt.engine.data.TestData;
import dev.graunt.engine.data.YearRange;
import dev.graunt.engine.numeric.RandomStream;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.hipparchus.stat.StatUtils;
import org.junit.jupiter.api.Test;

class WaveProjectionTest {
    private static HeatWave danishMales() {
        return HeatWave.estimate(
                TestData.cut(TestData.denmark("male"), "60-79", "1974-2012"), WaveEstimator.RANDOM_WALK);
    }

    @Test
    void improvementIsEquationSevenOfThePaper() {
        HeatWave fit = danishMales();
        WaveShape shape = fit.shape();
        double z = (2020 - 1974 - shape.mu() - (70 - 60) * shape.h()) / shape.sigma();
        double change =
                fit.b(70) * fit.drift() + fit.c(70) * Math.exp(-z * z / 2) / (Math.sqrt(2 * Math.PI) * shape.sigma());
        WaveProjection projection = fit.projection();
        YearRange years = new YearRange(1975, 2150);
        assertThat(projection.improvement(Basis.M, years, 0).at(70, 2020))
                .isCloseTo(1 - Math.exp(change), within(1e-13));
        assertThat(projection.improvement(Basis.LOG_M, years, 0).at(70, 2150))
                .isCloseTo(projection.longTermImprovement(70), within(1e-10));
        assertThat(projection.improvement(Basis.LOG_M, years, 3).at(70, 2020))
                .isCloseTo(-change + 3 * projection.standardError(70, 2020), within(1e-13));
    }

    /** A year's change in the projected predictor is the expected improvement plus one innovation of the walk. */
    @Test
    void theLoadingsOfThePathAgreeWithTheErrorOfImprovement() {
        HeatWave fit = danishMales();
        WaveProjection projection = fit.projection();
        double[] earlier = projection.loadings(75, 2019, 2030);
        double[] later = projection.loadings(75, 2020, 2030);
        double variance = IntStream.range(0, later.length)
                .mapToDouble(i -> Math.pow(later[i] - earlier[i], 2))
                .sum();
        assertThat(variance)
                .isCloseTo(
                        Math.pow(projection.standardError(75, 2020), 2) + Math.pow(fit.b(75), 2) * fit.walkVariance(),
                        withinPercentage(1e-7));
    }

    /** The information is the sum over cells of fitted deaths times the product of the predictor's derivatives. */
    @Test
    void theInformationOnTheShapeMatchesNumericalDerivatives() {
        HeatWave fit = danishMales();
        List<String> names = fit.information().names();
        double[][] matrix = fit.information().matrix();
        for (int i = 0; i < WaveShape.SIZE; i++) {
            double[] up = fit.shape().toArray();
            double[] down = up.clone();
            up[i] += 1e-5;
            down[i] -= 1e-5;
            double expected = 0;
            for (int x = 0; x < 20; x++) {
                double[] above = WaveShape.of(up).cumulative(x, 39);
                double[] below = WaveShape.of(down).cumulative(x, 39);
                for (int t = 0; t < 39; t++) {
                    expected += fit.point.weight[x][t] * Math.pow(fit.c(60 + x) * (above[t] - below[t]) / 2e-5, 2);
                }
            }
            int at = names.indexOf(WaveShape.NAMES.get(i));
            assertThat(matrix[at][at]).isCloseTo(expected, withinPercentage(1e-4));
        }
        assertThat(IntStream.range(60, 80)
                        .mapToDouble(age -> fit.information().covariance("mu", "b[" + age + "]"))
                        .sum())
                .isCloseTo(0, within(1e-12));
    }

    /** The property graunt.replicates sets the size of the bootstrap, and prints the table of docs/heat-wave.md. */
    @Test
    void theDeltaMethodAgreesWithABootstrapOfTheSameFit() {
        int replicates = Integer.getInteger("graunt.replicates", 200);
        HeatWave fit = HeatWave.estimate(HeatWaveTest.paperRange("canada", "male"), WaveEstimator.RANDOM_WALK);
        List<HeatWave> whole = bootstrap(fit, replicates, true);
        List<HeatWave> deathsOnly = bootstrap(fit, replicates, false);
        WaveProjection projection = fit.projection();
        for (int age : new int[] {65, 75, 85}) {
            for (int year : new int[] {2012, 2030, 2060}) {
                double centre = projection.improvement(age, year);
                double error = projection.standardError(age, year);
                double[] wide = improvements(whole, age, year);
                double[] narrow = improvements(deathsOnly, age, year);
                if (Integer.getInteger("graunt.replicates") != null) {
                    System.out.printf(
                            Locale.ROOT,
                            "| %d | %d | %.2f | %.2f | %.2f | %.0f%% | %.2f | %.0f%% |%n",
                            age,
                            year,
                            100 * centre,
                            100 * error,
                            100 * Math.sqrt(StatUtils.variance(wide)),
                            100 * inBand(wide, centre, error),
                            100 * Math.sqrt(StatUtils.variance(narrow)),
                            100 * inBand(narrow, centre, error));
                }
                // The bootstrap has heavier tails than a normal, so the band is judged by what it holds, not by the
                // standard deviation. The margin is four standard errors of a share of 0.9 in 200 replicates.
                assertThat(inBand(wide, centre, error)).isCloseTo(0.9, within(0.085));
                assertThat(inBand(narrow, centre, error)).isGreaterThan(0.9);
            }
        }
    }

    /** The share of the values within the 90% band. */
    private static double inBand(double[] values, double centre, double error) {
        return Arrays.stream(values)
                        .filter(value -> Math.abs(value - centre) < 1.645 * error)
                        .count()
                / (double) values.length;
    }

    /** Refits to Poisson deaths around the fitted rates, with k as fitted or drawn afresh from its random walk. */
    private static List<HeatWave> bootstrap(HeatWave fit, int replicates, boolean newWalk) {
        MortalityData data = fit.data();
        Surface wave = fit.wave(data.years());
        int first = data.years().first();
        return IntStream.range(0, replicates)
                .mapToObj(replicate -> {
                    RandomStream random = RandomStream.of(1, "wave", replicate);
                    double[] k = fit.point.k.clone();
                    for (int t = 1; newWalk && t < k.length; t++) {
                        k[t] = k[t - 1] + fit.drift() + Math.sqrt(fit.walkVariance()) * random.normal();
                    }
                    return fit.refit(data.withDeaths(Surface.of(
                            data.ages(),
                            data.years(),
                            (x, t) -> random.poisson(data.exposure().at(x, t)
                                    * Math.exp(fit.a(x) + fit.b(x) * k[t - first] + fit.c(x) * wave.at(x, t))))));
                })
                .toList();
    }

    private static double[] improvements(List<HeatWave> fits, int age, int year) {
        return fits.stream()
                .mapToDouble(fit ->
                        -fit.b(age) * fit.drift() - fit.c(age) * fit.shape().density(age - 60, year - 1950))
                .toArray();
    }
}
