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
import dev.graunt.engine.timeseries.ArimaOrder.Level;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ArimaTest {
    /** R 4.2.2, stats::arima, the best of 40 starts. Its forecast errors use the maximum-likelihood variance. */
    @Test
    void matchesR() {
        JsonNode cases = TestData.reference("time-series.json").get("arima");
        assertThat(cases).hasSize(14);
        for (JsonNode expected : cases) {
            JsonNode pdq = expected.get("order");
            Level level = expected.get("constant").asText().equals("none") ? Level.NONE : Level.MEAN;
            Arima arima = Arima.estimate(
                    Processes.reference(expected.get("series").asText()).get(0),
                    new ArimaOrder(
                            pdq.get(0).asInt(), pdq.get(1).asInt(), pdq.get(2).asInt(), level));
            String name = arima.kind() + " for " + arima.names();
            assertThat(arima.logLikelihood())
                    .as(name)
                    .isCloseTo(expected.get("loglik").asDouble(), within(1e-5));
            assertThat(-2 * arima.bic()).as(name).isCloseTo(expected.get("bic").asDouble(), within(2e-5));
            if (expected.get("nearUnitRoot").asBoolean()) {
                continue;
            }
            expected.get("coefficients")
                    .properties()
                    .forEach(entry -> assertThat(estimate(arima, entry.getKey()))
                            .as(name)
                            .isCloseTo(entry.getValue().asDouble(), within(1e-4)));
            FittedProcess asInR = arima.with(0, Lever.VOLATILITY, Math.sqrt(arima.variance()));
            for (int step = 1; step <= 10; step++) {
                double error = expected.get("forecastSe").get(step - 1).asDouble();
                assertThat(arima.central(10)[0][step - 1])
                        .as(name)
                        .isCloseTo(expected.get("forecastMean").get(step - 1).asDouble(), within(1e-3 * error));
                assertThat(Math.sqrt(variance(asInR, 0, step, false))).as(name).isCloseTo(error, within(1e-3 * error));
            }
        }
    }

    /** An AR(1) is Markov: across a gap of g the coefficient is rho^g and the variance (1 - rho^2g) / (1 - rho^2). */
    @Test
    void likelihoodWithGapsIsThatOfTheObservedValues() {
        double[] values = {0.3, 0.5, GAP, GAP, 0.9, 0.7, 0.2, GAP, -0.4, -0.6, -0.1, GAP, 0.2};
        Arima arima = Arima.estimate(new IndexSeries("g", 0, values), new ArimaOrder(1, 0, 0, Level.NONE));
        double rho = estimate(arima, "ar1");
        int[] seen = IntStream.range(0, values.length)
                .filter(t -> !Double.isNaN(values[t]))
                .toArray();
        double expected = 0;
        for (int k = 0; k < seen.length; k++) {
            double carried = k == 0 ? 0 : Math.pow(rho, seen[k] - seen[k - 1]);
            double variance = arima.variance() * (1 - carried * carried) / (1 - rho * rho);
            double error = values[seen[k]] - carried * values[seen[Math.max(0, k - 1)]];
            expected -= (Math.log(2 * Math.PI * variance) + error * error / variance) / 2;
        }
        assertThat(arima.logLikelihood()).isCloseTo(expected, within(1e-10));
        assertThat(arima.central(1)[0][0]).isCloseTo(0.2 * rho, within(1e-12));
    }

    @Test
    void orderZeroOneZeroWithGapsIsTheRandomWalk() {
        IndexSeries series = new IndexSeries("k", 2000, 0, -1.2, -2, GAP, GAP, -4.4, -6, GAP, -8.3);
        Arima arima = Arima.estimate(series, ArimaOrder.of(0, 1, 0));
        RandomWalk walk = RandomWalk.estimate(List.of(series));
        assertThat(arima.central(5)[0]).containsExactly(walk.central(5)[0], within(1e-12));
        assertThat(variance(arima, 0, 5, true)).isCloseTo(variance(walk, 0, 5, true), withinPercentage(1e-8));
    }

    /** With y = 0, 1, 4, x, 10 the second differences 2, x - 7, 14 - 2x are least at x = 7, with variance s^2 / 5. */
    @Test
    void aGapBeforeTheLastValueEntersTheSlopeWithItsUncertainty() {
        Arima arima = Arima.estimate(new IndexSeries("k", 0, 0, 1, 4, GAP, 10), ArimaOrder.of(0, 2, 0));
        assertThat(arima.central(2)[0]).containsExactly(new double[] {13, 16}, within(1e-12));
        assertThat(variance(arima, 0, 1, false)).isCloseTo(2 * (1 + 1 / 5.0), within(1e-12));
    }

    @Test
    void aroundATrendItFindsTheLine() {
        RandomStream random = RandomStream.of(1, "test", 0);
        double[] values = new double[400];
        double deviation = 0;
        for (int t = 0; t < values.length; t++) {
            deviation = 0.5 * deviation + random.normal();
            values[t] = 3 - 0.2 * t + deviation;
        }
        Arima arima = Arima.estimate(new IndexSeries("g", 0, values), new ArimaOrder(1, 0, 0, Level.TREND));
        assertThat(estimate(arima, "ar1")).isCloseTo(0.5, within(0.13));
        assertThat(arima.central(50)[0][49]).isCloseTo(3 - 0.2 * 449, within(0.8));
    }

    @Test
    void bicFindsTheOrderOfASimulatedSeriesWhateverItsUnit() {
        for (double unit : new double[] {1, 1e-4}) {
            RandomStream random = RandomStream.of(2, "test", 0);
            double[] values = new double[80];
            double change = 0;
            for (int t = 1; t < values.length; t++) {
                change = -0.7 * change + unit * random.normal();
                values[t] = values[t - 1] + change;
            }
            assertThat(Arima.select(new IndexSeries("g", 0, values), 0, 2).order())
                    .isEqualTo(ArimaOrder.of(1, 1, 0));
        }
    }

    @Test
    void anOverDifferencedSeriesIsHeldInvertibleWithAWarning() {
        double[] values = IntStream.range(0, 30).mapToDouble(t -> t % 3).toArray();
        Arima arima = Arima.estimate(new IndexSeries("g", 0, values), ArimaOrder.of(0, 2, 1));
        assertThat(estimate(arima, "ma1")).isBetween(-1.0, -0.999);
        assertThat(arima.warnings()).singleElement().asString().contains("invertibility");
    }

    @Test
    void aStraightLineIsContinuedWithoutNoise() {
        Arima arima = Arima.estimate(new IndexSeries("k", 0, 0, 2, 4, 6, 8, 10, 12), ArimaOrder.of(1, 1, 1));
        assertThat(arima.central(2)[0]).containsExactly(new double[] {14, 16}, within(1e-9));
        assertThat(arima.warnings()).singleElement().asString().contains("fits exactly");
    }

    @Test
    void leversSetTheLevelAndTheSpeedOfReversion() {
        Arima arima = Arima.estimate(new IndexSeries("g", 0, 1, 2, 1.5, 0, -1, 0.5, 3), ArimaOrder.of(1, 0, 0));
        FittedProcess set = arima.with(0, Lever.DRIFT, 1).with(0, Lever.MEAN_REVERSION, 0.5);
        assertThat(set.central(2)[0]).containsExactly(new double[] {2, 1.5}, within(1e-12));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> arima.with(0, Lever.MEAN_REVERSION, 1))
                .withMessageContaining("explosive");
    }

    @Test
    void aSeriesTooShortForItsOrderIsRefused() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Arima.estimate(new IndexSeries("g", 0, 1, 2, GAP, 4), ArimaOrder.of(1, 1, 0)))
                .withMessageContaining("needs 5 values of g or more, and there are 3");
    }

    @Test
    void choicesReadBackAsTheyPrint() {
        for (String text : List.of("auto", "var-trend", "bic", "bic:1", "arima:1,1,0:none", "arima:1,0,0:trend")) {
            assertThat(ProcessChoice.parse(text)).hasToString(text);
        }
        assertThat(ProcessChoice.parse("ARIMA(1, 1, 0)+drift")).hasToString("arima:1,1,0");
        assertThatIllegalArgumentException().isThrownBy(() -> ProcessChoice.parse("arima:5,1,0"));
    }
}
