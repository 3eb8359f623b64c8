package dev.graunt.engine.forecast;

import static dev.graunt.engine.forecast.Examples.englishMen;
import static dev.graunt.engine.forecast.Examples.fit;
import static dev.graunt.engine.forecast.Examples.settings;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import dev.graunt.engine.data.AgeRange;
import dev.graunt.engine.data.TestData;
import dev.graunt.engine.data.YearRange;
import dev.graunt.engine.fit.Fit;
import dev.graunt.engine.timeseries.FittedProcess;
import dev.graunt.engine.timeseries.RandomWalk;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Against StMoMo 0.4.1 and forecast 8.20. Simulated figures must lie within four of their own standard errors. */
class ForecastReferenceTest {
    private static final int PATHS = 20_000;

    static IntStream cases() {
        return IntStream.range(0, 6);
    }

    @ParameterizedTest
    @MethodSource("cases")
    void matchesStMoMo(int number) {
        JsonNode expected = TestData.reference("forecasts-ew.json").get("cases").get(number);
        Fit fit = fit(
                expected.get("model").asText(),
                englishMen(expected.get("ages").asText(), expected.get("years").asText()),
                "clip-cohorts=4 likelihood=" + expected.get("variant").asText());
        boolean integratedCohort = expected.at("/cohortArima/order/1").asInt() == 1;
        Projection projection = Projection.of(
                fit,
                settings("quantiles=0.05,0.5,0.95 paths=" + PATHS
                        + (integratedCohort ? " cohort-process=arima:1,1,0" : "")));
        Simulation simulation = projection.simulate();

        assertProcesses(projection, expected);
        assertCells(simulation, expected);
        Measure annuity = simulation.lifeMeasures().annuity();
        double sd = expected.at("/annuity/millionPaths/sd").asDouble();
        assertThat(annuity.central())
                .isEqualTo(projection.centralAnnuity())
                .isCloseTo(expected.at("/annuity/onCentralRates").asDouble(), withinPercentage(1e-3));
        assertThat(annuity.mean())
                .isCloseTo(expected.at("/annuity/millionPaths/mean").asDouble(), within(4 * sd / Math.sqrt(PATHS)));
        assertThat(annuity.sd()).isCloseTo(sd, within(4 * sd / Math.sqrt(2 * PATHS)));
    }

    private static void assertProcesses(Projection projection, JsonNode expected) {
        RandomWalk walk = (RandomWalk) projection.processes().get(0);
        for (int i = 0; i < walk.names().size(); i++) {
            assertThat(walk.drift(i))
                    .isCloseTo(expected.at("/randomWalk/drift/" + i).asDouble(), withinPercentage(1e-3));
            for (int j = 0; j < walk.names().size(); j++) {
                assertThat(walk.covariance(i, j))
                        .isCloseTo(
                                expected.at("/randomWalk/covariance/" + i + "/" + j)
                                        .asDouble(),
                                withinPercentage(1e-3));
            }
        }
        JsonNode cohort = expected.path("cohortArima");
        assertThat(projection.processes()).hasSize(cohort.isMissingNode() ? 1 : 2);
        if (!cohort.isMissingNode()) {
            for (FittedProcess.Estimate estimate : projection.processes().get(1).estimates()) {
                if (estimate.parameter().equals("volatility")) {
                    assertThat(estimate.value())
                            .isCloseTo(Math.sqrt(cohort.get("sigma2").asDouble()), withinPercentage(0.05));
                } else {
                    assertThat(estimate.value())
                            .isCloseTo(
                                    cohort.get("coefficients")
                                            .get(estimate.parameter())
                                            .asDouble(),
                                    within(5e-4));
                }
            }
        }
    }

    private static void assertCells(Simulation simulation, JsonNode expected) {
        DoubleUnaryOperator rate = expected.get("rate").asText().equals("q") ? m -> -Math.expm1(-m) : m -> m;
        assertThat(expected.get("cells")).hasSize(12);
        for (JsonNode cell : expected.get("cells")) {
            int age = cell.get("age").asInt();
            int year = cell.get("year").asInt();
            boolean projectedCohort = expected.has("cohortArima") && year - age > 1940;
            assertThat(rate.applyAsDouble(simulation.projection().central().at(age, year)))
                    .isCloseTo(cell.get("central").asDouble(), withinPercentage(projectedCohort ? 0.05 : 1e-3));
            Fan fan = simulation.rates(new AgeRange(age, age), new YearRange(year, year));
            for (int level = 0; level < 3; level++) {
                double error = cell.get("quantileStandardErrors").get(level).asDouble() * Math.sqrt(5000.0 / PATHS);
                assertThat(rate.applyAsDouble(fan.quantiles().get(level).at(age, year)))
                        .as("age %d in %d", age, year)
                        .isCloseTo(cell.get("exactQuantiles").get(level).asDouble(), within(4 * error));
            }
        }
    }
}
