package dev.graunt.engine.check;

import static dev.graunt.engine.scale.Windows.through;
import static dev.graunt.engine.scale.Windows.times;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.graunt.engine.check.Attribution.Cause;
import dev.graunt.engine.data.MortalityData;
import dev.graunt.engine.data.Surface;
import dev.graunt.engine.data.TestData;
import dev.graunt.engine.data.YearRange;
import dev.graunt.engine.data.YearSet;
import dev.graunt.engine.scale.Scale;
import dev.graunt.engine.scale.Scales;
import dev.graunt.engine.scale.Windows;
import dev.graunt.engine.setting.Calibration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class HoldingChecksTest {
    private static final MortalityData DENMARK = TestData.denmark("male");

    private static HoldingChecks.Result run(Calibration current, Calibration candidate) {
        HoldingChecks.Result result = HoldingChecks.run(
                candidate, Scales.central(candidate), current, Scales.central(current), YearSet.NONE, YearSet.NONE);
        assertThat(result.attribution().parts().stream()
                        .mapToDouble(Attribution.Part::move)
                        .sum())
                .isCloseTo(result.valueMove(), within(1e-14));
        return result;
    }

    private static Finding finding(HoldingChecks.Result result, Check check) {
        return result.findings().stream()
                .filter(found -> found.check().equals(check.name()))
                .findFirst()
                .orElseThrow();
    }

    @Test
    void theAnnuityHasItsClosedFormUnderLevelRates() {
        Calibration level = through(Windows.exact((x, t) -> Math.log(0.02)), 2020, "");
        Scale once = new Scale(
                "halving in 2021",
                Surface.of(level.window().ages(), new YearRange(2020, 2022), (x, t) -> t == 2021 ? 0.5 : 0));
        double r = 0.99 / 1.04;
        assertThat(new ReferenceAnnuity(level, level).value(once))
                .isCloseTo(r * (1 - Math.pow(r, 30)) / (1 - r), within(1e-8));
    }

    @Test
    void the2020PandemicMovesUsMalesBeyondTheLimitAndItsExclusionDoesNot() {
        MortalityData usa = TestData.shared("data/tidy/usa.csv", "male");
        HoldingChecks.Result held = run(through(usa, 2019, ""), through(usa, 2020, ""));
        // An independent implementation gives -3.1%.
        assertThat(held.valueMove()).isCloseTo(-0.031, within(0.0005));
        assertThat(finding(held, HoldingChecks.VALUE_MOVE).verdict()).isEqualTo(Finding.Verdict.HOLD);
        assertThat(run(through(usa, 2019, ""), through(usa, 2021, "")).shockYears())
                .isEqualTo(YearSet.of(2020, 2021));
        assertThat(run(through(usa, 2019, ""), through(usa, 2021, "--exclude-years 2020-2021"))
                        .holds())
                .isFalse();
    }

    @ParameterizedTest
    @ValueSource(strings = {"male", "female"})
    void noYearOfDenmarkIsHeld(String sex) {
        MortalityData series = TestData.denmark(sex);
        Calibration first = through(series, 2002, "");
        HoldingChecks.Result result = HoldingChecks.first(first, Scales.central(first));
        assertThat(result.holds()).isFalse();
        assertThat(result.valueMove()).isNull();
        for (int last = 2003; last <= 2012; last++) {
            assertThat(run(through(series, last - 1, ""), through(series, last, ""))
                            .findings())
                    .allMatch(found -> found.verdict() == Finding.Verdict.PASS);
        }
    }

    @ParameterizedTest
    @CsvSource({"male, mp-2020", "female, mp-2020", "female, mi-2017"})
    void icelandIsHeldAsThinAndThenServedByTheSettingsSuggested(String sex, String method) {
        MortalityData iceland = TestData.shared("data/tidy/iceland.csv", sex);
        Calibration standard = through(iceland, 2017, "--method " + method);
        Finding thin = finding(HoldingChecks.first(standard, Scales.central(standard)), HoldingChecks.THIN_DATA);
        assertThat(thin.verdict()).isEqualTo(Finding.Verdict.HOLD);
        String options = "--method " + method + " "
                + thin.message().substring(thin.message().indexOf("--"));
        assertThat(run(through(iceland, 2016, options), through(iceland, 2017, options))
                        .holds())
                .isFalse();
    }

    @Test
    void aHeatWaveScaleWhoseMortalityRisesForEverWarns() {
        Calibration usa = through(TestData.shared("data/tidy/usa.csv", "male"), 2019, "--method heat-wave");
        Finding worsening = finding(HoldingChecks.first(usa, Scales.central(usa)), HoldingChecks.WORSENING);
        assertThat(worsening.verdict()).isEqualTo(Finding.Verdict.WARN);
        assertThat(worsening.message()).contains("mortality rises");
    }

    @Test
    void eachCauseAloneTakesTheWholeMove() {
        Calibration current = through(DENMARK, 2011, "");
        assertThat(run(current, current).attribution()).isEqualTo(Attribution.NONE);
        assertCauses(current, through(TestData.cut(DENMARK, "0-98", "1990-2011"), 2011, ""), Cause.YEARS_DROPPED);
        assertCauses(current, through(times(DENMARK, (x, t) -> t == 2010 ? 1.01 : 1), 2011, ""), Cause.REVISED_CELLS);
        assertCauses(current, through(DENMARK, 2012, ""), Cause.YEARS_ADDED);
        for (String options :
                new String[] {"--long-term-rate 2%", "--window-years 25", "--ages 30-90", "--ages 0-98"}) {
            assertCauses(current, through(DENMARK, 2011, options), Cause.SETTINGS);
        }
        for (String options :
                List.of("--exclude-years 2011", "--overlay-years 2011", "--loads 2012:5%", "--year-weights 2011:50%")) {
            assertCauses(current, through(DENMARK, 2011, options), Cause.SHOCK_TREATMENT);
        }
        assertCauses(through(DENMARK, 2011, "--window-years 25"), current, Cause.SETTINGS);
    }

    @Test
    void allCausesComeInOrderAndARevisionKeepsItsSize() {
        MortalityData revised = times(DENMARK, (x, t) -> t == 2010 ? 1.03 : 1);
        Calibration current = through(DENMARK, 2011, "--window-years 30");
        HoldingChecks.Result all = run(current, through(revised, 2012, "--window-years 30 --long-term-rate 2%"));
        assertThat(all.attribution().parts())
                .extracting(Attribution.Part::cause)
                .containsExactly(Cause.YEARS_DROPPED, Cause.REVISED_CELLS, Cause.YEARS_ADDED, Cause.SETTINGS);
        double alone = run(current, through(revised, 2011, "--window-years 30")).valueMove();
        assertThat(alone).isNegative();
        assertThat(all.attribution().parts().get(1).move()).isCloseTo(alone, within(-0.05 * alone));
        assertThat(all.attribution().parts().get(3).move()).isPositive();
    }

    @Test
    void windowsThatBarelyOverlapOrMissTheAnnuitysAgesStillCompare() {
        assertCauses(
                through(DENMARK, 1993, "--window-years 20"),
                through(DENMARK, 2012, "--window-years 20"),
                Cause.YEARS_ADDED);
        HoldingChecks.Result young =
                run(through(DENMARK, 2011, "--ages 20-60"), through(DENMARK, 2012, "--ages 70-90"));
        assertThat(finding(young, HoldingChecks.VALUE_MOVE).message()).contains("30-year annuity at 31");
        assertThat(run(through(DENMARK, 2012, ""), through(DENMARK, 2005, "")).valueMove())
                .isFinite();
    }

    private static void assertCauses(Calibration current, Calibration candidate, Cause... causes) {
        assertThat(run(current, candidate).attribution().parts())
                .extracting(Attribution.Part::cause)
                .containsExactly(causes);
    }
}
