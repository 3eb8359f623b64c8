package dev.graunt.engine.smooth;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import dev.graunt.engine.data.AgeRange;
import dev.graunt.engine.data.MortalityData;
import dev.graunt.engine.data.Surface;
import dev.graunt.engine.data.TestData;
import dev.graunt.engine.data.YearRange;
import dev.graunt.engine.data.YearSet;
import dev.graunt.engine.smooth.PSpline.Layout;
import java.util.Arrays;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PSplineTest {
    private static MortalityData englandAndWales() {
        return TestData.cut(TestData.shared("data/tidy/ew-male.csv", "male"), "40-89", "1961-2011");
    }

    private static SplineBasis basis(JsonNode knots) {
        return new SplineBasis(
                knots.get(3).asDouble(), knots.get(1).asDouble() - knots.get(0).asDouble(), knots.size() - 7);
    }

    private static PSpline spline(JsonNode reference) {
        return new PSpline(
                Layout.AGE_PERIOD,
                basis(reference.get("ageKnots")),
                basis(reference.get("yearKnots")),
                Response.POISSON_LOG);
    }

    /** The expected values are MortalitySmooth 2.3.4's. */
    @ParameterizedTest
    @ValueSource(strings = {"pSplineFiveYearKnots", "pSplinePackageKnots"})
    void matchesMortalitySmoothAtGivenPenalties(String knots) {
        JsonNode reference = TestData.reference("smoothing.json").get(knots);
        for (String path : new String[] {"/fixed/0", "/fixed/1", "/bicOptimum"}) {
            JsonNode expected = reference.at(path);
            PSplineFit fit = spline(reference)
                    .fit(
                            englandAndWales(),
                            new SplinePenalties(
                                    expected.get("lambdaAge").asDouble(),
                                    expected.get("lambdaYear").asDouble()));
            assertThat(fit.converged()).isTrue();
            assertThat(fit.deviance()).isCloseTo(expected.get("deviance").asDouble(), withinPercentage(1e-4));
            assertThat(fit.effectiveDimension())
                    .isCloseTo(expected.get("effectiveDimension").asDouble(), withinPercentage(1e-4));
            assertThat(fit.devianceBic()).isCloseTo(expected.get("bic").asDouble(), withinPercentage(1e-4));
            Surface logRates = fit.predictor();
            assertThat(expected.get("cells"))
                    .hasSize(30)
                    .allSatisfy(cell -> assertThat(logRates.at(
                                    cell.get("age").asInt(), cell.get("year").asInt()))
                            .isCloseTo(cell.get("logRate").asDouble(), within(1e-6)));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"pSplineFiveYearKnots", "pSplinePackageKnots"})
    void findsABicAsGoodAsMortalitySmooths(String knots) {
        JsonNode reference = TestData.reference("smoothing.json").get(knots);
        assertThat(spline(reference).fitByBic(englandAndWales()).devianceBic())
                .isLessThan(reference.at("/bicOptimum/bic").asDouble() + 0.05);
    }

    @Test
    void knotsStartAtTheFirstAgeAndYear() {
        assertThat(PSpline.covering(englandAndWales(), Layout.AGE_PERIOD, 5))
                .isEqualTo(spline(TestData.reference("smoothing.json").get("pSplineFiveYearKnots")));
    }

    @Test
    void aLongRangeGetsFortyIntervals() {
        assertThat(SplineBasis.covering(1751, 2001, 4)).isEqualTo(new SplineBasis(1751, 6.25, 40));
    }

    /** The penalty is 0 on a + bx + cs + dxs, so any penalties give it back, in cells without weight too. */
    @Property(tries = 30, seed = "4")
    void reproducesABilinearSurface(
            @ForAll Layout layout,
            @ForAll @IntRange(min = 3, max = 30) int ages,
            @ForAll @IntRange(min = 5, max = 30) int years,
            @ForAll @DoubleRange(min = -2, max = 6) double exponent) {
        Surface truth = Surface.of(new AgeRange(50, 49 + ages), new YearRange(1990, 1989 + years), (age, year) -> {
            int time = layout == Layout.AGE_PERIOD ? year - 1990 : year - age - 1930;
            return -10 + 0.09 * age - 0.03 * time + 0.0002 * age * time;
        });
        MortalityData data = new MortalityData(
                Surface.of(truth.ages(), truth.years(), (age, year) -> 1e5 * Math.exp(truth.at(age, year))),
                Surface.of(truth.ages(), truth.years(), (age, year) -> 1e5),
                YearSet.of(1991, 1989 + years));
        PSplineFit fit = PSpline.covering(data, layout, 4).fit(data, new SplinePenalties(Math.pow(10, exponent), 10));
        assertThat(fit.predictor().toArray()).containsExactly(truth.toArray(), within(1e-7));
    }

    @Test
    void ageCohortIsAgePeriodOnShearedData() {
        MortalityData data = TestData.cut(TestData.denmark("male"), "60-80", "1980-2005");
        YearRange cohorts = new YearRange(1900, 1945);
        MortalityData sheared = new MortalityData(shear(data.deaths(), cohorts), shear(data.exposure(), cohorts));
        SplinePenalties penalties = new SplinePenalties(3, 40);
        PSplineFit fit = PSpline.covering(data, Layout.AGE_COHORT, 4).fit(data, penalties);
        PSplineFit expected = PSpline.covering(sheared, Layout.AGE_PERIOD, 4).fit(sheared, penalties);
        assertThat(fit.deviance()).isCloseTo(expected.deviance(), within(1e-7));
        assertThat(fit.effectiveDimension()).isCloseTo(expected.effectiveDimension(), within(1e-7));
        assertThat(fit.predictor().at(61, 2005)).isCloseTo(expected.predictor().at(61, 1944), within(1e-9));
    }

    private static Surface shear(Surface counts, YearRange cohorts) {
        return Surface.of(
                counts.ages(),
                cohorts,
                (age, cohort) -> counts.covers(age, cohort + age) ? counts.at(age, cohort + age) : Double.NaN);
    }

    /** The hat matrix has fitted deaths times the variance on its diagonal. */
    @Test
    void standardErrorsAgreeWithTheHatMatrixAndWithTheLoadings() {
        MortalityData data = TestData.cut(TestData.denmark("female"), "60-80", "1990-2005");
        PSplineFit fit = PSpline.covering(data, Layout.AGE_PERIOD, 5).fit(data, new SplinePenalties(30, 100));
        double[] errors = fit.standardErrors().toArray();
        double[] rates = fit.rates().surface().toArray();
        double[] exposure = data.exposure().toArray();
        double trace = 0;
        for (int i = 0; i < errors.length; i++) {
            trace += rates[i] * exposure[i] * errors[i] * errors[i];
        }
        assertThat(trace).isCloseTo(fit.effectiveDimension(), within(1e-8));
        assertThat(Math.sqrt(
                        Arrays.stream(fit.loadings(60, 2005)).map(x -> x * x).sum()))
                .isCloseTo(fit.standardErrors().at(60, 2005), within(1e-12));
    }

    @ParameterizedTest
    @CsvSource({"iceland, female, AGE_PERIOD", "iceland, male, AGE_COHORT", "estonia, female, AGE_PERIOD"})
    void keepsTheTotalDeathsWhereManyCellsHaveNone(String population, String sex, Layout layout) {
        MortalityData series = TestData.shared("data/tidy/" + population + ".csv", sex);
        MortalityData data = series.slice(new AgeRange(0, 100), series.years());
        PSplineFit fit = PSpline.covering(data, layout, 5).fitByBic(data);
        assertThat(fit.converged()).isTrue();
        double[] weights = data.weights();
        double[] deaths = data.deaths().toArray();
        double[] exposure = data.exposure().toArray();
        double[] rates = fit.rates().surface().toArray();
        double surplus = 0;
        for (int i = 0; i < weights.length; i++) {
            surplus += weights[i] > 0 ? deaths[i] - exposure[i] * rates[i] : 0;
        }
        assertThat(surplus).isCloseTo(0, within(1e-4));
    }

    @Test
    void refusesDataThatFixNoSurface() {
        MortalityData oneYear = TestData.cut(TestData.denmark("male"), "60-80", "2000");
        assertThatIllegalArgumentException()
                .isThrownBy(
                        () -> PSpline.covering(oneYear, Layout.AGE_PERIOD, 4).fitByBic(oneYear))
                .withMessageContaining("two years or more");
        MortalityData data = TestData.cut(TestData.denmark("male"), "60-80", "2000-2005");
        MortalityData noDeaths = data.withDeaths(Surface.of(data.ages(), data.years(), (age, year) -> 0));
        assertThatIllegalArgumentException()
                .isThrownBy(
                        () -> PSpline.covering(noDeaths, Layout.AGE_PERIOD, 4).fitByBic(noDeaths))
                .withMessageContaining("no deaths");
    }
}
