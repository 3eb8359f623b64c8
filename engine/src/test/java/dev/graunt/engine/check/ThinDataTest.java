package dev.graunt.engine.check;

import static dev.graunt.engine.scale.Windows.inUnitsOf;
import static dev.graunt.engine.scale.Windows.through;
import static org.assertj.core.api.Assertions.assertThat;

import dev.graunt.engine.data.MortalityData;
import dev.graunt.engine.data.Surface;
import dev.graunt.engine.data.TestData;
import dev.graunt.engine.numeric.RandomStream;
import dev.graunt.engine.setting.Calibration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ThinDataTest {
    private static Finding thin(MortalityData series, String options) {
        Calibration window = through(series, series.years().last(), options);
        return ThinData.run(window, ThinData.errorsOf(window));
    }

    /** A twentieth of the Danish men, drawn afresh. */
    private static MortalityData scheme() {
        MortalityData small = inUnitsOf(TestData.cut(TestData.denmark("male"), "55-89", "1988-2012"), (x, t) -> 0.05);
        RandomStream random = RandomStream.of(1, "test", 0);
        return small.withDeaths(Surface.of(
                small.ages(),
                small.years(),
                (x, t) -> random.poisson(small.deaths().at(x, t))));
    }

    @Test
    void aSchemeByAmountsIsHeldAndGetsTheRemedyOfTheSameSchemeByLives() {
        Finding lives = thin(TestData.shared("faults/scheme-by-lives.csv", "male"), "");
        MortalityData byAmounts = TestData.shared("faults/scheme-by-amounts.csv", "male");
        Finding amounts = thin(byAmounts, "");
        assertThat(amounts.verdict()).isEqualTo(Finding.Verdict.HOLD);
        assertThat(amounts.measure() / lives.measure()).isBetween(1.0, 1.2);
        String remedy = amounts.message().substring(amounts.message().indexOf("--"));
        assertThat(lives.message()).endsWith(remedy);
        assertThat(thin(byAmounts, remedy).verdict()).isEqualTo(Finding.Verdict.PASS);
    }

    /** Poisson's law alone would divide the error by the root of the unit. The slack is for the mere 20 refits. */
    @ParameterizedTest
    @ValueSource(strings = {"mp-2020", "mi-2017", "cmi", "constant", "model", "heat-wave"})
    void noUnitMakesASeriesLookThicker(String method) {
        MortalityData lives = scheme();
        double error = thin(lives, "--method " + method).measure();
        for (double unit : new double[] {50, 12_000, 1e7}) {
            assertThat(thin(inUnitsOf(lives, (x, t) -> unit), "--method " + method)
                            .measure())
                    .as("in units of %s", unit)
                    .isGreaterThan(0.8 * error);
        }
    }

    /** Smooth single ages hide their noise, so in amounts they would pass for a nation. */
    @ParameterizedTest
    @CsvSource({"5, 1", "5, 12000", "10, 12000"})
    void ungroupingMakesNoSeriesLookThicker(int width, double unit) {
        MortalityData lives = scheme();

        assertThat(thin(TestData.ungrouped(inUnitsOf(lives, (x, t) -> unit), width), "")
                                .measure()
                        / thin(lives, "").measure())
                .isBetween(0.8, 1.6);
    }

    @ParameterizedTest
    @CsvSource({"usa, 1", "japan, 1", "uk, 1", "uk, 12000"})
    void aNationIsNotThinInAnyUnit(String nation, double unit) {
        MortalityData series = TestData.shared("data/tidy/" + nation + ".csv", "male");
        assertThat(thin(inUnitsOf(series, (x, t) -> unit), "").measure()).isLessThan(0.005);
    }
}
