package dev.graunt.engine.timeseries;

import static dev.graunt.engine.timeseries.Processes.GAP;
import static dev.graunt.engine.timeseries.Processes.estimate;
import static dev.graunt.engine.timeseries.Processes.variance;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import dev.graunt.engine.data.TestData;
import dev.graunt.engine.numeric.RandomStream;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The random walk, the VAR and the Bayesian cohort. Expected values are closed forms unless they are R's. */
class FittedProcessTest {
    private static void assertClose(double actual, JsonNode expected) {
        assertThat(actual).isCloseTo(expected.asDouble(), withinPercentage(1e-6));
    }

    @Test
    void driftIsOverTheYearsElapsed() {
        RandomWalk walk =
                RandomWalk.estimate(List.of(new IndexSeries("k", 2000, 0, -1, -2, GAP, GAP, GAP, -6, -7, GAP)));
        assertThat(walk.drift(0)).isEqualTo(-1);
        assertThat(walk.origin()).isEqualTo(2007);
        assertThat(walk.central(2)[0]).containsExactly(-8, -9);
    }

    @Test
    void varianceAllowsForGapsAndForTheErrorInTheDrift() {
        RandomWalk walk = RandomWalk.estimate(List.of(new IndexSeries("k", 0, 0, 2, GAP, GAP, GAP, 4, 6)));
        double yearly = (1 + 4 / 4.0 + 1) / 2;
        assertThat(variance(walk, 0, 10, false)).isCloseTo(10 * yearly, within(1e-12));
        assertThat(variance(walk, 0, 10, true)).isCloseTo(10 * yearly * (1 + 10 / 6.0), within(1e-12));
    }

    @Test
    void indexesThatMovedTogetherGoOnDoingSo() {
        RandomWalk walk = RandomWalk.estimate(
                List.of(new IndexSeries("k1", 0, 0, 1, 3, 2), new IndexSeries("k2", 0, 0, 2, 6, 4)));
        double[][] path = walk.project(9, FittedProcess.Shocks.from(RandomStream.of(1, "test", 0), true, 1));
        assertThat(path[1][8]).isCloseTo(2 * path[0][8], within(1e-12));
        assertThat(walk.warnings()).singleElement().asString().contains("singular");
    }

    @Test
    void aVolatilitySetByHandKeepsTheCorrelation() {
        RandomWalk walk = RandomWalk.estimate(Processes.reference("multivariate"));
        RandomWalk doubled = (RandomWalk) walk.with(1, Lever.VOLATILITY, 2 * Math.sqrt(walk.covariance(1, 1)));
        assertThat(doubled.covariance(0, 1)).isCloseTo(2 * walk.covariance(0, 1), withinPercentage(1e-10));
        assertThat(variance(doubled, 2, 1, false)).isCloseTo(walk.covariance(2, 2), withinPercentage(1e-10));
    }

    /** The R package vars 1.6-1. */
    @Test
    void vectorAutoregressionMatchesR() {
        JsonNode cases = TestData.reference("time-series.json").get("var");
        assertThat(cases).hasSize(2);
        for (JsonNode expected : cases) {
            VectorAutoregression process =
                    VectorAutoregression.estimate(Processes.reference("multivariate"), expected.has("trend"));
            for (int i = 0; i < 3; i++) {
                assertClose(process.intercept(i, 1960), expected.get("constant").get(i));
                for (int j = 0; j < 3; j++) {
                    assertClose(
                            process.transition(i, j), expected.get("A").get(i).get(j));
                    assertClose(
                            process.covariance(i, j),
                            expected.get("covariance").get(i).get(j));
                }
                for (int step = 0; step < 10; step++) {
                    assertClose(
                            process.central(10)[i][step],
                            expected.get("forecastMean").get(i).get(step));
                    assertClose(
                            Math.sqrt(variance(process, i, step + 1, false)),
                            expected.get("forecastSe").get(i).get(step));
                }
            }
        }
    }

    @Test
    void anExplosiveVarIsScaledBack() {
        double[] growing =
                IntStream.range(0, 12).mapToDouble(t -> Math.pow(1.3, t)).toArray();
        VectorAutoregression process = VectorAutoregression.estimate(List.of(new IndexSeries("k", 0, growing)), false)
                .stabilised();
        assertThat(process.transition(0, 0)).isCloseTo(0.98, within(1e-9));
        assertThat(process.warnings()).singleElement().asString().contains("explosive", "1.300");
    }

    @Test
    void aVarRevertsToALevelSetByHand() {
        FittedProcess process = VectorAutoregression.estimate(Processes.reference("multivariate"), false)
                .stabilised()
                .with(0, Lever.DRIFT, -4);
        assertThat(process.central(3000)[0][2999]).isCloseTo(-4, within(1e-6));
    }

    @Test
    void shortSeriesAreRefused() {
        List<IndexSeries> two = List.of(new IndexSeries("k", 0, 1, GAP, 2));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> RandomWalk.estimate(two))
                .withMessageContaining("needs 3 values of k");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> VectorAutoregression.estimate(two, false))
                .withMessageContaining("needs 4 pairs");
    }

    @Test
    void bayesianCohortWeighsEachEstimateByWhatHasBeenSeen() {
        IndexSeries series = new IndexSeries("g", 1930, 0.1, 0.2, 0.15, 0, -0.1, -0.05, 0.1, 0.3, 9);
        BayesianCohort process = BayesianCohort.estimate(series, cohort -> cohort < 1938 ? 1 : 0.25, 1936);
        double rho = estimate(process, "ar1");
        double sigma = estimate(process, "volatility");
        double revised = 0.25 * 9 + 0.75 * rho * 0.3;
        assertThat(sigma).as("the barely seen outlier is left out").isLessThan(0.2);
        assertThat(process.central(3)[0]).containsExactly(new double[] {0.3, revised, rho * revised}, within(1e-12));
        assertThat(variance(process, 0, 1, false)).isZero();
        assertThat(variance(process, 0, 3, false)).isCloseTo(sigma * sigma * (1 + 0.75 * rho * rho), within(1e-12));
    }
}
