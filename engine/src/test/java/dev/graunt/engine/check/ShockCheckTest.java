package dev.graunt.engine.check;

import static dev.graunt.engine.scale.Windows.through;
import static dev.graunt.engine.scale.Windows.times;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.graunt.engine.data.MortalityData;
import dev.graunt.engine.data.TestData;
import dev.graunt.engine.data.YearSet;
import dev.graunt.engine.scale.Windows;
import dev.graunt.engine.setting.Calibration;
import dev.graunt.engine.shock.Shocks;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ShockCheckTest {
    private static final MortalityData DENMARK = TestData.denmark("male");

    private static ShockCheck check(Calibration candidate, int... cleared) {
        return ShockCheck.run(candidate, null, YearSet.of(cleared), YearSet.NONE);
    }

    private static MortalityData spike(int year, double factor) {
        return times(DENMARK, (x, t) -> t == year ? factor : 1);
    }

    /** The scores are those of an independent implementation, to one decimal. */
    @ParameterizedTest
    @CsvSource({
        "usa, 15.6, 11.7",
        "uk, 7.6, 4.7",
        "spain, 6.7, 5.7",
        "canada, 6.3, 4.3",
        "sweden, 5.7, 3.6",
        "japan, -0.3, -0.5"
    })
    void scores2020AndFindsNoShockBeforeIt(String country, double male, double female) {
        for (String sex : new String[] {"male", "female"}) {
            MortalityData series = TestData.shared("data/tidy/" + country + ".csv", sex);
            assertThat(Shocks.score(
                                    through(series, 2020, "").scaleData(),
                                    YearSet.NONE,
                                    year -> year == 2020,
                                    year -> 3.5)
                            .get(0)
                            .z())
                    .isCloseTo(sex.equals("male") ? male : female, within(0.05));
            for (int last = 1990; last <= 2019; last++) {
                assertThat(check(through(series, last, "")).finding().verdict())
                        .as("%s %d", sex, last)
                        .isEqualTo(Finding.Verdict.PASS);
            }
        }
    }

    @Test
    void aShockHoldsLaterRefreshesUntilItIsClearedOrExcluded() {
        MortalityData series = spike(2009, 1.15);
        for (int last = 2009; last <= 2012; last++) {
            // The return to normal in 2010 is no shock, as it is measured from 2008.
            assertThat(check(through(series, last, "")).years()).isEqualTo(YearSet.of(2009));
            assertThat(check(through(series, last, ""), 2009).finding().fired()).isFalse();
            assertThat(check(through(series, last, "--exclude-years 2009"))
                            .finding()
                            .fired())
                    .isFalse();
        }
        assertThat(check(through(series, 2012, "--exclude-years 1990"))
                        .finding()
                        .message())
                .contains("--exclude-years 1990,2009");
    }

    @Test
    void aClearedYearNeitherWidensTheYardstickNorBecomesTheNewLevel() {
        MortalityData series = times(DENMARK, (x, t) -> t == 1998 ? 2 : t >= 2011 ? 1.3 : 1);
        assertThat(check(through(series, 2012, ""), 1998, 2011).years()).isEqualTo(YearSet.of(2012));
    }

    @Test
    void aWeightOfZeroExcludesAYearAndAnyOtherWeightDoesNot() {
        assertThat(check(through(spike(2012, 1.2), 2012, "--method cmi --year-weights 2012:0"))
                        .years())
                .isEqualTo(YearSet.NONE);
        assertThat(check(through(spike(2012, 1.2), 2012, "--method cmi --year-weights 2012:0.1"))
                        .years())
                .isEqualTo(YearSet.of(2012));
    }

    @Test
    void missingDeathsAreAShockToo() {
        assertThat(check(through(spike(2012, 0.85), 2012, "")).finding().message())
                .contains("2012", "below trend");
        assertThat(check(through(spike(2012, 0), 2012, "")).finding().measure())
                .isFinite()
                .isGreaterThan(3.5);
    }

    @Test
    void missingCellsNeitherFakeNorHideAShock() {
        for (double factor : new double[] {1, 1.15}) {
            MortalityData series = times(DENMARK, (x, t) -> t < 2012 ? 1 : x >= 78 && x < 84 ? Double.NaN : factor);
            assertThat(check(through(series, 2012, "")).years())
                    .isEqualTo(factor == 1 ? YearSet.NONE : YearSet.of(2012));
        }
    }

    @Test
    void aShockDoesNotExpireWithoutADecision() {
        MortalityData series = spike(2000, 1.2);
        Calibration late = through(series, 2012, "");
        assertThat(check(late).years()).isEqualTo(YearSet.NONE);
        assertThat(ShockCheck.run(late, null, YearSet.NONE, YearSet.of(2000)).years())
                .isEqualTo(YearSet.of(2000));
        assertThat(ShockCheck.run(late, through(series, 1999, ""), YearSet.NONE, YearSet.NONE)
                        .years())
                .isEqualTo(YearSet.of(2000));
        assertThat(ShockCheck.run(late, through(series, 2012, "--exclude-years 2000"), YearSet.NONE, YearSet.NONE)
                        .years())
                .isEqualTo(YearSet.of(2000));
    }

    @Test
    void anUndecidedShockSurvivesADriftOfItsScoreButNotACorrection() {
        Calibration drifted = through(spike(2012, 1.095), 2012, "");
        ShockCheck fresh = check(drifted);
        assertThat(fresh.finding().measure()).isBetween(2.8, 3.5);
        assertThat(ShockCheck.run(drifted, null, YearSet.NONE, YearSet.of(2012)).years())
                .isEqualTo(YearSet.of(2012));
        assertThat(ShockCheck.run(through(DENMARK, 2012, ""), null, YearSet.NONE, YearSet.of(2012))
                        .years())
                .isEqualTo(YearSet.NONE);
    }

    @Test
    void smoothDataHaveNoShockAndAShortWindowIsSkipped() {
        assertThat(check(through(Windows.exact((x, t) -> -10 + 0.09 * x - 0.02 * (t - 2000)), 2020, ""))
                        .finding()
                        .verdict())
                .isEqualTo(Finding.Verdict.PASS);
        assertThat(check(through(DENMARK, 1988, "")).finding().verdict()).isEqualTo(Finding.Verdict.SKIPPED);
    }
}
