package dev.graunt.engine.scale;

import static dev.graunt.engine.scale.Windows.exact;
import static dev.graunt.engine.scale.Windows.through;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import dev.graunt.engine.data.AgeRange;
import dev.graunt.engine.data.MortalityData;
import dev.graunt.engine.data.Surface;
import dev.graunt.engine.data.TestData;
import dev.graunt.engine.data.YearRange;
import dev.graunt.engine.numeric.RandomStream;
import java.util.Objects;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The data here are polynomials that the graduation leaves unchanged, so every rate has a closed form. */
class GraduatedScalesTest {
    private static final MortalityData BY_AGE = exact((x, t) -> -10 + 0.09 * x - 0.0003 * x * (t - 2000));

    private static double history(int age) {
        return -Math.expm1(-0.0003 * age);
    }

    @Test
    void mp2020IsTheMeanOfTwoCubics() {
        Scale scale = Scales.central(through(BY_AGE, 2020, ""));
        assertThat(scale.ages()).isEqualTo(new AgeRange(20, 120));
        assertThat(scale.years()).isEqualTo(new YearRange(1981, 2038));
        assertThat(scale.jumpOffYear()).isEqualTo(2018);
        assertThat(scale.rate(70, 2018)).isCloseTo(history(70), within(1e-9));
        assertThat(scale.rate(100, 1990)).isCloseTo(0.75 * history(95), within(1e-9));
        assertThat(scale.rate(115, 1990)).isZero();
        // Five years on, the cubics have gone 1/2 and 5/32 of the way. The cohort now 62 was 57, and ends at 77.
        double atAge = (history(62) + 0.0135) / 2;
        double alongCohort = history(57) + (0.0135 - 0.0025 * 15 / 18 - history(57)) * 5 / 32;
        assertThat(scale.rate(62, 2023)).isCloseTo((atAge + alongCohort) / 2, within(1e-9));
        // The cohort now 22 was below the lowest age, and takes that age's history.
        assertThat(scale.rate(22, 2028)).isCloseTo((0.0135 + (history(20) + 0.0135) / 2) / 2, within(1e-9));
    }

    @ParameterizedTest
    @CsvSource({
        "--method mp-2017, 90, 0.00925", "--method mp-2017, 105, 0.00425", "--method mp-2020, 71, 0.01225",
        "--method mp-2020, 116, 0", "--method mi-2017, 95, 0.006", "--method mp-2017 --long-term-rate 2%, 95, 0.017",
        "--long-term-rate 60:2%;100:0, 90, 0.005"
    })
    void theLastColumnIsTheLongTermRate(String options, int age, double rate) {
        assertThat(Scales.central(through(BY_AGE, 2020, options)).rate(age, 2100))
                .isCloseTo(rate, within(1e-15));
    }

    @ParameterizedTest
    @CsvSource({"30, 10, 0.01", "40, 10, 0.01", "50, 15, 0.01", "60, 20, 0.01", "95, 20, 0.006", "100, 20, 0.002"})
    void mi2017IsOneCubicFromTheLastValueAndSlopeToTheLongTermRate(int age, int length, double longTerm) {
        for (double curvature : new double[] {0.0004, -0.002, 0.004}) {
            Scale scale = Scales.central(through(
                    exact((x, t) -> -12 + 0.09 * x - curvature * (t - 2000) * (t - 2000) / 2),
                    2020,
                    "--method mi-2017"));
            double share = age == 100 ? 0.5 : 1;
            double start = -share * Math.expm1(-curvature * 17.5);
            double slope = start + share * Math.expm1(-curvature * 16.5);
            Cubics.assertConverges(
                    s -> scale.rate(age, 2018 + s), length, start, Math.max(-0.003, Math.min(0.003, slope)), longTerm);
            assertThat(scale.rate(105, 2018)).isZero();
        }
    }

    @Test
    void yearsExcludedAtTheEndCountAsYearsThatHaveNotCome() {
        MortalityData denmark = TestData.denmark("male");
        assertThat(Scales.central(through(denmark, 2012, "--exclude-years 2011-2012")))
                .isEqualTo(Scales.central(through(denmark, 2010, "")));
    }

    @Test
    void tooFewYearsAreRefusedWithTheCount() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Scales.central(through(BY_AGE, 1985, "--exclude-years 1981-1982")))
                .withMessageContaining("needs 5 years")
                .withMessageContaining("1980-1985 has 4");
    }

    @Test
    void theHistoryIsUnbiasedOnIcelandsExposures() {
        for (String sex : new String[] {"male", "female"}) {
            MortalityData iceland = TestData.cut(TestData.shared("data/tidy/iceland.csv", sex), "20-95", "1981-2017");
            double error = 0;
            int count = 0;
            for (int run = 0; run < 40; run++) {
                RandomStream random = RandomStream.of(1, sex, run);
                Surface deaths = Surface.of(iceland.ages(), iceland.years(), (x, t) -> {
                    double q = (0.0004 + 0.00002 * Math.exp(0.1 * x)) * Math.pow(0.98, t - 1981);
                    return random.poisson(-Math.log1p(-q) * iceland.exposure().at(x, t));
                });
                Scale scale = Scales.central(through(iceland.withDeaths(deaths), 2017, ""));
                assertThat(scale.notes()).first().asString().contains("no deaths");
                for (double rate : scale.rates()
                        .slice(iceland.ages(), new YearRange(1982, 2015))
                        .toArray()) {
                    error += rate - 0.02;
                    count++;
                }
            }
            assertThat(error / count).isCloseTo(0, within(0.001));
        }
    }

    @Test
    void theBandCoversTheTrueHistoryAtItsLevelAndClosesAtTheLongTermRate() {
        MortalityData expected =
                TestData.cut(exact((x, t) -> -13 + 0.09 * x + (t - 2000) * Math.log(0.98)), "60-85", "1996-2020");
        int covered = 0;
        int count = 0;
        for (int run = 0; run < 30; run++) {
            RandomStream random = RandomStream.of(2, "coverage", run);
            Surface deaths = Surface.of(
                    expected.ages(),
                    expected.years(),
                    (x, t) -> random.poisson(expected.deaths().at(x, t)));
            Scale scale = Scales.build(through(expected.withDeaths(deaths), 2020, ""));
            Scale.Band band = Objects.requireNonNull(scale.band());
            for (int age = 60; age <= 85; age++) {
                for (int year = 1997; year <= 2018; year++) {
                    covered += band.low().at(age, year) < 0.02
                                    && 0.02 < band.high().at(age, year)
                            ? 1
                            : 0;
                    count++;
                }
            }
            assertThat(band.low().at(70, 2038)).isEqualTo(band.high().at(70, 2038));
        }
        // A run has some 20 independent features, so the share has a standard error near 0.012.
        assertThat((double) covered / count).isCloseTo(0.9, within(0.035));
    }
}
