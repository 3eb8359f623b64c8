package dev.graunt.engine.forecast;

import static dev.graunt.engine.forecast.Examples.danishMen;
import static dev.graunt.engine.forecast.Examples.fit;
import static dev.graunt.engine.forecast.Examples.settings;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.graunt.engine.data.AgeRange;
import dev.graunt.engine.data.Basis;
import dev.graunt.engine.data.CentralRates;
import dev.graunt.engine.data.MortalityData;
import dev.graunt.engine.data.Surface;
import dev.graunt.engine.data.YearRange;
import dev.graunt.engine.fit.Fit;
import dev.graunt.engine.fit.Models;
import dev.graunt.engine.numeric.Quantiles;
import dev.graunt.engine.numeric.Workers;
import dev.graunt.engine.timeseries.Lever;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.hipparchus.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class SimulationTest {
    static List<String> models() {
        return Models.names();
    }

    @ParameterizedTest
    @MethodSource("models")
    void everyModelHasAFanAroundItsCentralProjection(String model) {
        MortalityData data = Examples.englishMen("60-89", "1975-2004");
        for (String approach : model.startsWith("imp-") ? List.of("fitted", "crude") : List.of("fitted")) {
            Fit fit = fit(model, data, "clip-cohorts=4 approach=" + approach);
            Forecast forecast = Forecast.of(fit, settings("horizon=20 paths=200 quantiles=0.05,0.95"));
            double[] central = forecast.central().surface().toArray();
            double[] low = forecast.rates().at(0.05).toArray();
            double[] high = forecast.rates().at(0.95).toArray();
            for (int i = 0; i < central.length; i++) {
                assertThat(central[i]).isPositive().isBetween(low[i], high[i]);
            }
            assertThat(forecast.central().at(75, 2005))
                    .isCloseTo(data.crudeRates().at(75, 2004), withinPercentage(12));
            // Cairns and others (2008) have 11.3 to 11.8 on a longer window. A model far from that must say why.
            if (forecast.warnings().stream().noneMatch(warning -> warning.contains("hard to believe"))) {
                assertThat(forecast.measures().annuity().mean()).isBetween(11.0, 12.5);
            }
        }
    }

    @Test
    void anImplausiblePaceIsWarnedOf() {
        Fit fit = fit("m5", danishMen(), "likelihood=poisson-log");
        assertThat(Forecast.of(fit, settings("paths=2")).warnings()).isEmpty();
        Map.of(0.9, "fall by 10.0% a year until 2059", 1.03, "rise by 3.0% a year")
                .forEach((factor, words) -> {
                    List<Adjustment> set = List.of(
                            new Adjustment(Lever.DRIFT, "kappa1", Math.log(factor)),
                            new Adjustment(Lever.DRIFT, "kappa2", 0));
                    Simulation simulation = Projection.of(fit, settings("paths=2"), set, List.of())
                            .simulate();
                    assertThat(Forecast.of(simulation, List.of()).warnings())
                            .singleElement()
                            .asString()
                            .contains(words);
                });
    }

    @ParameterizedTest
    @ValueSource(strings = {"m7", "apci", "imp-apc-ci", "heat-wave"})
    void neitherThreadsNorMemoryChangeAnyNumber(String model) {
        Projection projection = Projection.of(
                fit(model, danishMen(), "clip-cohorts=3"), settings("horizon=6 paths=600 drift-uncertainty=on"));
        Simulation whole = new Simulation(projection, Workers.ONE, Long.MAX_VALUE);
        Simulation inPieces = new Simulation(projection, Workers.of(2), 600 * 50);
        assertThat(Forecast.of(inPieces, List.of())).isEqualTo(Forecast.of(whole, List.of()));
        AgeRange ages = projection.fit().ages();
        assertThat(inPieces.improvement(Basis.Q, ages, projection.years()))
                .isEqualTo(whole.improvement(Basis.Q, ages, projection.years()));
    }

    /** The fan is a closed form and the paths are simulated, so each checks the other, to four standard errors. */
    @Test
    void thePathsOfAModelThatProjectsItselfFillItsExactFan() {
        Fit fit = fit("heat-wave", danishMen(), "");
        Simulation simulation =
                Projection.of(fit, settings("paths=4000 jump-off=observed")).simulate();
        double limit = simulation.rates().at(0.75).at(70, 2030);
        assertThat(Arrays.stream(simulation.sample(70, 2030))
                                .filter(rate -> rate < limit)
                                .count()
                        / 4000.0)
                .isCloseTo(0.75, within(0.028));
        assertThat(simulation.projection().central().at(70, 2030)
                        / Projection.of(fit, settings("")).central().at(70, 2030))
                .isCloseTo(danishMen().crudeRates().at(70, 2009) / fit.rates().at(70, 2009), within(1e-12));
    }

    @Test
    void aPathDependsOnTheSeedAndItsNumberAlone() {
        Fit fit = fit("m7", danishMen(), "clip-cohorts=3");
        double[] few = sample(fit, "paths=10 horizon=12");
        assertThat(sample(fit, "paths=700 horizon=90")).startsWith(few);
        assertThat(sample(fit, "paths=10 horizon=12 seed=2")).doesNotContain(few);
    }

    private static double[] sample(Fit fit, String options) {
        return Projection.of(fit, settings(options)).simulate().sample(62, 2021);
    }

    @Test
    void exportedPathsGiveTheSameFansAndAnnuity() {
        Simulation simulation = Projection.of(
                        fit("m7", danishMen(), "clip-cohorts=3"),
                        settings("paths=520 horizon=10 annuity=60:10 quantiles=0.1"))
                .simulate();
        List<CentralRates> paths = new ArrayList<>();
        simulation.forEachPath((rates, number) -> paths.add(number, rates));
        assertThat(simulation.rates().at(0.1).at(61, 2019))
                .isEqualTo(
                        Quantiles.of(
                                paths.stream()
                                        .mapToDouble(path -> path.at(61, 2019))
                                        .toArray(),
                                0.1)[0]);
        double[] falls = paths.stream()
                .mapToDouble(path -> Basis.Q.between(path.at(61, 2018), path.at(61, 2019)))
                .toArray();
        assertThat(simulation
                        .improvement(Basis.Q, new AgeRange(61, 61), new YearRange(2019, 2019))
                        .at(0.1)
                        .at(61, 2019))
                .isCloseTo(Quantiles.of(falls, 0.1)[0], within(1e-11));
        double[] annuities =
                paths.stream().mapToDouble(SimulationTest::tenYearAnnuity).toArray();
        Measure annuity = simulation.lifeMeasures().annuity();
        assertThat(annuity.mean()).isCloseTo(StatUtils.mean(annuities), within(1e-11));
        assertThat(annuity.sd()).isCloseTo(Math.sqrt(StatUtils.variance(annuities)), within(1e-11));
    }

    private static double tenYearAnnuity(CentralRates path) {
        double value = 0;
        for (int k = 9; k >= 0; k--) {
            value = Math.exp(-path.at(60 + k, 2010 + k)) * (1 + value) / 1.04;
        }
        return value;
    }

    /** With 29 yearly changes, the variance 29 years on doubles: h s^2 (1 + h / 29). */
    @Test
    void driftUncertaintyWidensTheFanAsTheFormulaSays() {
        Fit fit = fit("m1", danishMen(), "");
        double[] variances = new double[2];
        Arrays.setAll(
                variances,
                on -> StatUtils.variance(Arrays.stream(Projection.of(
                                        fit, settings("paths=10000 drift-uncertainty=" + (on == 1 ? "on" : "off")))
                                .simulate()
                                .sample(70, 2038))
                        .map(Math::log)
                        .toArray()));
        assertThat(variances[1] / variances[0]).isCloseTo(2, within(0.12));
    }

    @Test
    void experienceSetsANewYearAgainstTheEarlierForecast() {
        Fit fit = fit("m1", danishMen(), "");
        CentralRates central = Projection.of(fit, settings("")).central();
        YearRange years = new YearRange(2010, 2012);
        Surface exposure = Surface.of(fit.ages(), years, (age, year) -> age == 64 ? Double.NaN : 20_000);
        double[] multiple = {1, 1.3, 0.7};
        Surface deaths =
                Surface.of(fit.ages(), years, (age, year) -> 20_000 * central.at(age, year) * multiple[year - 2010]);

        List<Experience> bands = Experience.of(fit, settings("horizon=1"), new MortalityData(deaths, exposure));

        assertThat(bands).hasSize(12);
        assertThat(bands.subList(0, 4))
                .extracting(band -> band.ages().toString())
                .containsExactly("60-69", "70-79", "80-89", "60-89");
        for (Experience band : bands) {
            assertThat(band.ratio()).isCloseTo(multiple[band.year() - 2010], within(1e-12));
            assertThat(band.percentile()).isCloseTo(new double[] {0.5, 1, 0}[band.year() - 2010], within(0.06));
        }
        assertThat(Experience.of(fit, settings(""), danishMen())).isEmpty();
    }

    /** Constant improvement has no fan, so all that is left is Poisson: P(N < 13) + P(N = 13) / 2 = 0.828 for a mean of 10. */
    @Test
    void experienceAllowsForPoissonNoise() {
        Fit fit = fit("imp-ci", danishMen(), "");
        double rate = Projection.of(fit, settings("")).central().at(60, 2010);
        AgeRange age = new AgeRange(60, 60);
        YearRange year = new YearRange(2010, 2010);
        MortalityData data = new MortalityData(
                Surface.of(age, year, new double[] {13}), Surface.of(age, year, new double[] {10 / rate}));
        assertThat(Experience.of(fit, settings("paths=10000"), data).get(0).percentile())
                .isCloseTo(0.828, within(0.015));
    }
}
