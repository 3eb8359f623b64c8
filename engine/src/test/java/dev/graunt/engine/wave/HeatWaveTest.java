package dev.graunt.engine.wave;

import static dev.graunt.engine.wave.WaveEstimator.PAPER;
import static dev.graunt.engine.wave.WaveEstimator.RANDOM_WALK;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import dev.graunt.engine.data.AgeRange;
import dev.graunt.engine.data.MortalityData;
import dev.graunt.engine.data.Surface;
import dev.graunt.engine.data.TestData;
import dev.graunt.engine.data.YearRange;
import dev.graunt.engine.data.YearSet;
import java.util.Arrays;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.hipparchus.special.Gamma;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The figures for Canadian males are those of an independent implementation on the same file. */
class HeatWaveTest {
    static MortalityData paperRange(String population, String sex) {
        MortalityData series = TestData.shared("data/tidy/" + population + ".csv", sex);
        return series.slice(
                new AgeRange(60, 89),
                new YearRange(Math.max(1950, series.years().first()), 2011));
    }

    private static double logLikelihood(HeatWave fit) {
        return Arrays.stream(fit.data().deaths().toArray())
                        .map(deaths -> deaths * Math.log(deaths) - deaths - Gamma.logGamma(deaths + 1))
                        .sum()
                - fit.deviance() / 2;
    }

    @Test
    void thePapersEstimatorFindsTheMaximumForCanadianMales() {
        HeatWave fit = HeatWave.estimate(paperRange("canada", "male"), PAPER);
        assertThat(fit.converged()).isTrue();
        assertThat(logLikelihood(fit)).isCloseTo(-10199.0, within(0.05));
        assertThat(fit.shape().toArray()).containsExactly(new double[] {45.65, 15.01, 0.770}, within(0.01));
        assertThat(fit.drift()).isCloseTo(-0.004, within(0.0005));
        // Li and Liu's BIC of -10819.3 at a log-likelihood of -10243.4 implies 153 parameters.
        assertThat(fit.parameterCount()).isEqualTo(153);
    }

    @Test
    void thePapersOwnShapeFitsNearlyAsWellWithTenTimesTheDrift() {
        HeatWave fit =
                HeatWave.estimateAt(paperRange("canada", "male"), PAPER, new WaveShape(44.5238, 14.4002, 0.7549));
        assertThat(logLikelihood(fit)).isCloseTo(-10202.1, within(0.05));
        assertThat(fit.drift()).isCloseTo(-0.039, within(0.0005));
    }

    @Test
    void theDefaultEstimatorStaysNearThatMaximum() {
        HeatWave fit = HeatWave.estimate(paperRange("canada", "male"), RANDOM_WALK);
        assertThat(logLikelihood(fit)).isCloseTo(-10202.1, within(0.1));
        assertThat(fit.shape().toArray()).containsExactly(new double[] {45.37, 15.07, 0.77}, within(0.005));
        assertThat(fit.warnings()).isEmpty();
        assertThat(fit.startGaps()).hasSize(36).isSorted().startsWith(0.0);
    }

    @Test
    void thePapersEstimatorSaysThatItRanAway() {
        HeatWave fit = HeatWave.estimate(paperRange("canada", "female"), PAPER);
        assertThat(fit.outcome()).isEqualTo(HeatWave.Outcome.RAN_AWAY);
        assertThat(fit.warnings()).singleElement().asString().contains("without limit");
    }

    @Test
    void warnsThatAmericanMalesWorsenInTheLongTerm() {
        HeatWave fit = HeatWave.estimate(paperRange("usa", "male"), RANDOM_WALK);
        assertThat(fit.projection().longTermImprovement(70)).isNegative();
        assertThat(fit.warnings()).anyMatch(warning -> warning.contains("worsens in the long term"));
    }

    @Test
    void passesOverAWaveThatPeaksAbsurdlyBeyondTheData() {
        MortalityData data = TestData.cut(TestData.denmark("female"), "55-89", "1974-2012");
        HeatWave fit = HeatWave.estimate(data, RANDOM_WALK);
        assertThat(fit.isPlausible()).isTrue();
        assertThat(fit.startGaps().get(0)).isNegative();
        assertThat(fit.warnings()).anyMatch(warning -> warning.contains("passed over"));
        HeatWave absurd = HeatWave.estimateAt(data, RANDOM_WALK, new WaveShape(24.64, 4, 0.626));
        assertThat(absurd.warnings()).anyMatch(warning -> warning.contains("not plausible"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"canada", "estonia", "ew-male", "iceland", "japan", "spain", "sweden", "uk", "usa", "usa-ssa"})
    void theDefaultEstimatorConvergesWithinItsBoundsOnEverySeries(String population) {
        for (String sex : population.equals("ew-male") ? new String[] {"male"} : new String[] {"male", "female"}) {
            MortalityData series = TestData.shared("data/tidy/" + population + ".csv", sex);
            assertSound(HeatWave.estimate(series.slice(new AgeRange(55, 89), series.years()), RANDOM_WALK));
        }
    }

    @ParameterizedTest
    @CsvSource({"iceland, female", "estonia, male"})
    void convergesWhereManyCellsHaveNoDeaths(String population, String sex) {
        MortalityData series = TestData.shared("data/tidy/" + population + ".csv", sex);
        assertSound(HeatWave.estimate(series.slice(new AgeRange(0, 100), series.years()), RANDOM_WALK));
    }

    private static void assertSound(HeatWave fit) {
        assertThat(fit.outcome()).isEqualTo(HeatWave.Outcome.CONVERGED);
        assertThat(Math.abs(fit.drift()) / fit.data().ages().size()).isLessThan(0.1);
        assertThat(Arrays.stream(fit.point.b).min().orElseThrow()).isPositive();
        assertThat(Arrays.stream(fit.point.c).max().orElseThrow()).isNegative();
        assertThat(Arrays.stream(fit.point.b).sum()).isCloseTo(1, within(1e-12));
        assertThat(Arrays.stream(fit.point.k).sum()).isCloseTo(0, within(1e-9));
        assertThat(fit.shape().sigma()).isStrictlyBetween(4.0, 30.0);
        assertThat(fit.shape().mu()).isStrictlyBetween(1.0, fit.data().years().size() - 1.0);
        assertThat(fit.shape().h()).isBetween(0.0, 1.0);
        // With a free a, fitted deaths add up to the observed at each age.
        assertThat(Arrays.asList(fit.point.score))
                .allSatisfy(row -> assertThat(Arrays.stream(row).sum()).isCloseTo(0, within(0.5)));
        assertThat(fit.projection().standardError(89, 2050)).isFinite().isPositive();
    }

    @Property(tries = 8, seed = "7")
    void recoversTheWaveThatNoiseFreeDataWereMadeFrom(
            @ForAll @DoubleRange(min = 10, max = 25) double mu,
            @ForAll @DoubleRange(min = 5, max = 10) double sigma,
            @ForAll @DoubleRange(min = 0.3, max = 0.9) double h) {
        AgeRange ages = new AgeRange(60, 74);
        YearRange years = new YearRange(1970, 2009);
        Surface deaths = Surface.of(ages, years, (age, year) -> {
            double k = -0.2 * (year - 1970) + 0.3 * Math.sin(year * 1.7);
            double g = IntStream.rangeClosed(1970, year)
                    .mapToDouble(j -> Math.exp(-Math.pow((j - 1970 - mu - h * (age - 60)) / sigma, 2) / 2))
                    .sum();
            return 1e6
                    * Math.exp(-10 + 0.1 * age + (87 - age) / 300.0 * k - 0.4 * g / (sigma * Math.sqrt(2 * Math.PI)));
        });
        MortalityData data =
                new MortalityData(deaths, Surface.of(ages, years, (age, year) -> 1e6), YearSet.of(1990, 1991));
        HeatWave fit = HeatWave.estimate(data, PAPER);
        assertThat(fit.deviance()).isLessThan(1e-5);
        assertThat(fit.shape().toArray()).containsExactly(new double[] {mu, sigma, h}, within(1e-3));
        assertThat(fit.c(65)).isCloseTo(-0.4, within(1e-4));
        assertThat(fit.k(1990)).isNaN();
        // The drift is taken over the 39 years elapsed, the two excluded among them.
        assertThat(fit.drift())
                .isCloseTo(-0.2 + 0.3 * (Math.sin(2009 * 1.7) - Math.sin(1970 * 1.7)) / 39, within(1e-4));
    }

    @Test
    void namesWhatTheDataLack() {
        MortalityData data = TestData.cut(TestData.denmark("male"), "60-70", "1990-2010");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> HeatWave.estimate(TestData.cut(data, "60-70", "2003-2010"), RANDOM_WALK))
                .withMessageContaining("10 years with weight, got 11 and 8");
        MortalityData hollow = data.withDeaths(Surface.of(
                data.ages(),
                data.years(),
                (age, year) -> age == 64 ? 0 : data.deaths().at(age, year)));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> HeatWave.estimate(hollow, RANDOM_WALK))
                .withMessageContaining("age 64 has no deaths");
    }
}
