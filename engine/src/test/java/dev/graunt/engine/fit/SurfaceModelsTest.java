package dev.graunt.engine.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import dev.graunt.engine.data.AgeRange;
import dev.graunt.engine.data.MortalityData;
import dev.graunt.engine.data.Surface;
import dev.graunt.engine.data.TestData;
import dev.graunt.engine.data.YearRange;
import dev.graunt.engine.data.YearSet;
import dev.graunt.engine.model.Likelihood;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** M4 and the heat wave as members of the catalogue. */
class SurfaceModelsTest {
    private static MortalityData danishMales() {
        return TestData.cut(TestData.denmark("male"), "60-79", "1980-2012");
    }

    @Test
    void m4MatchesMortalitySmooth() {
        JsonNode expected = TestData.reference("smoothing.json").at("/pSplineFiveYearKnots/fixed/0");
        Fit fit = Models.named("m4")
                .fit(
                        TestData.cut(TestData.shared("data/tidy/ew-male.csv", "male"), "40-89", "1961-2011"),
                        FitOptions.DEFAULTS.with(SplineModel.PENALTIES, "10,100"));
        assertThat(fit.deviance()).isCloseTo(expected.get("deviance").asDouble(), withinPercentage(1e-4));
        assertThat(fit.effectiveParameters())
                .isCloseTo(expected.get("effectiveDimension").asDouble(), withinPercentage(1e-4));
    }

    @Test
    void m4CarriesASteadyTrendForwardInAWideningFan() {
        AgeRange ages = new AgeRange(60, 79);
        YearRange years = new YearRange(1980, 2009);
        Surface.Formula logRate = (age, year) -> -10 + 0.1 * age - (0.05 - 0.0004 * age) * (year - 1980);
        Fit fit = Models.named("m4")
                .fit(new MortalityData(
                        Surface.of(ages, years, (age, year) -> 1e5 * Math.exp(logRate.at(age, year))),
                        Surface.of(ages, years, (age, year) -> 1e5)));
        OwnProjection future = fit.ownProjection(30).orElseThrow();
        assertThat(future.central(65, 2039)).isCloseTo(logRate.at(65, 2039), within(1e-6));
        assertThat(fit.terms().get(0).over(new YearRange(2005, 2020)).at(65, 2020))
                .isCloseTo(logRate.at(65, 2020), within(1e-6));
        assertThat(variance(future.loadings(65, 2039))).isGreaterThan(4 * variance(future.loadings(65, 2010)));
    }

    @Test
    void theHeatWavesTermsGiveItsLikelihoodAndItsProjection() {
        Fit fit = Models.named("heat-wave")
                .fit(TestData.cut(TestData.shared("data/tidy/canada.csv", "male"), "60-89", "1950-2011"));
        assertThat(fit.logLikelihood()).isCloseTo(-10202.1, within(0.1));
        double kappa = fit.parameter("kappa").at(2011) + 20 * fit.scalars().getOrDefault("drift", Double.NaN);
        double expected = fit.parameter("alpha").at(70)
                + fit.parameter("beta").at(70) * kappa
                + fit.terms().get(2).over(new YearRange(2031, 2031)).at(70, 2031);
        assertThat(fit.ownProjection(20).orElseThrow().central(70, 2031)).isCloseTo(expected, within(1e-12));
    }

    /** With a free level, the score of the level is 0; for a canonical link that says that the deaths add up. */
    @ParameterizedTest
    @CsvSource({
        "m4, POISSON_LOG",
        "m4, BINOMIAL_LOGIT",
        "m4, POISSON_LOGIT",
        "heat-wave, POISSON_LOG",
        "heat-wave, BINOMIAL_LOGIT",
        "heat-wave, POISSON_LOGIT"
    })
    void noShiftOfTheLevelFitsTheWeightedCellsBetter(String model, Likelihood likelihood) {
        MortalityData data = danishMales().excluding(YearSet.of(1995, 2012));
        Fit fit = Models.named(model)
                .fit(data, FitOptions.DEFAULTS.withLikelihood(likelihood).withClipCohorts(3));
        assertThat(fit.converged()).isTrue();
        assertThat(fit.observations()).isEqualTo(20 * 31 - 12);
        assertThat(shiftedDeviance(fit, 1e-5)).isGreaterThan(fit.deviance());
        assertThat(shiftedDeviance(fit, -1e-5)).isGreaterThan(fit.deviance());
        assertThat(fit.ownProjection(10).orElseThrow().loadings(79, 2022))
                .hasSameSizeAs(fit.ownProjection(10).orElseThrow().loadings(60, 2013));
    }

    @ParameterizedTest
    @ValueSource(strings = {"m4", "heat-wave"})
    void aRefitToTheSameDeathsIsTheSameFit(String model) {
        Fit fit = Models.named(model).fit(danishMales());
        assertThat(fit.refitter().refit(danishMales().deaths()).predictor().toArray())
                .containsExactly(fit.predictor().toArray(), within(1e-5));
    }

    @ParameterizedTest
    @CsvSource({"iceland, male", "estonia, female"})
    void bothConvergeOnSmallPopulationsAtAllAges(String population, String sex) {
        MortalityData series = TestData.shared("data/tidy/" + population + ".csv", sex);
        for (String model : new String[] {"m4", "heat-wave"}) {
            Fit fit = Models.named(model).fit(series.slice(new AgeRange(0, 100), series.years()));
            assertThat(fit.converged()).as(model).isTrue();
            assertThat(fit.bic()).isFinite();
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"m4", "heat-wave"})
    void aCellThatNoBinomialCanHaveIsLeftOutWithAWarning(String model) {
        MortalityData data = danishMales();
        Fit fit = Models.named(model)
                .fit(
                        data.withDeaths(Surface.of(
                                data.ages(),
                                data.years(),
                                (x, t) -> x == 70 && t == 2000
                                        ? 1e6
                                        : data.deaths().at(x, t))),
                        FitOptions.DEFAULTS.withLikelihood(Likelihood.BINOMIAL_LOGIT));
        assertThat(fit.weights().at(70, 2000)).isZero();
        assertThat(fit.dispersion()).isLessThan(2);
        assertThat(fit.warnings()).anyMatch(warning -> warning.contains("age 70 in 2000"));
    }

    private static double shiftedDeviance(Fit fit, double shift) {
        double[] predictor = fit.predictor().toArray();
        double[] weights = fit.weights().toArray();
        double[] deaths = fit.data().deaths().toArray();
        double[] exposure = fit.data().exposure().toArray();
        double sum = 0;
        for (int i = 0; i < weights.length; i++) {
            if (weights[i] > 0) {
                double fitted = fit.likelihood().fittedDeaths(deaths[i], exposure[i], predictor[i] + shift);
                sum += fit.likelihood().deviance(deaths[i], exposure[i], fitted);
            }
        }
        return sum;
    }

    private static double variance(double[] loadings) {
        return Arrays.stream(loadings).map(loading -> loading * loading).sum();
    }
}
