package dev.graunt.engine.check;

import static dev.graunt.engine.scale.Windows.through;
import static dev.graunt.engine.scale.Windows.times;
import static org.assertj.core.api.Assertions.assertThat;

import dev.graunt.engine.data.MortalityData;
import dev.graunt.engine.data.TestData;
import dev.graunt.engine.data.YearSet;
import dev.graunt.engine.scale.Scales;
import dev.graunt.engine.setting.Calibration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MissingYearsTest {
    private static final MortalityData DENMARK = TestData.denmark("male");
    private static final MortalityData GAP = times(DENMARK, (x, t) -> t >= 2007 && t <= 2011 ? Double.NaN : 1);

    private static Finding check(Calibration window, YearSet approved) {
        return HoldingChecks.run(window, Scales.central(window), null, null, YearSet.NONE, YearSet.NONE, approved)
                .findings()
                .stream()
                .filter(finding -> finding.check().equals("missing-years"))
                .findFirst()
                .orElseThrow();
    }

    @Test
    void aYearThatComesAloneAfterAGapIsHeldAndTheGapIsNamed() {
        Calibration window = through(GAP, 2012, "--exclude-years 1980");
        assertThat(window.missingYears()).hasToString("2007-2011");
        assertThat(HoldingChecks.first(window, Scales.central(window)).holds()).isTrue();
        Finding finding = check(window, YearSet.NONE);
        assertThat(finding.measure()).isEqualTo(5);
        assertThat(finding.message()).contains("lacks data in 2007-2011", "--exclude-years 1980,2007-2011");
        assertThat(Scales.central(window).notes())
                .anyMatch(note -> note.contains("2007-2011 are missing"))
                .anyMatch(note -> note.contains("jump-off year, 2010, is missing"));
    }

    @Test
    void approvedYearsHoldNoMoreButOthersDo() {
        Calibration window = through(GAP, 2012, "");
        assertThat(check(window, YearSet.parse("2007-2011")).verdict()).isEqualTo(Finding.Verdict.PASS);
        Finding partly = check(window, YearSet.parse("2007-2010"));
        assertThat(partly.verdict()).isEqualTo(Finding.Verdict.HOLD);
        assertThat(partly.message()).contains("lacks data in 2011.");
    }

    @Test
    void yearsThatAreLeftOutByChoiceAreNotMissing() {
        Calibration excluded = through(GAP, 2012, "--exclude-years 2007-2011");
        assertThat(check(excluded, YearSet.NONE).verdict()).isEqualTo(Finding.Verdict.PASS);
        assertThat(Scales.central(excluded).notes())
                .anyMatch(note -> note.contains("jump-off year, 2010, is excluded"));
        assertThat(through(GAP, 2012, "--method cmi --year-weights 2007-2010:0,2011:0.5")
                        .missingYears())
                .isEqualTo(YearSet.of(2011));
    }

    @Test
    void aYearOfZerosIsMissingThoughItIsTooOldForTheShockCheck() {
        Calibration zeros = through(times(DENMARK, (x, t) -> t == 1990 ? 0 : 1), 2012, "");
        assertThat(zeros.missingYears()).isEqualTo(YearSet.of(1990));
        assertThat(check(zeros, YearSet.NONE).message()).contains("0 at every age in 1990", "--exclude-years 1990.");
        MortalityData fewDeaths = times(DENMARK, (x, t) -> x > 90 && t != 1990 ? 1 : 0);
        assertThat(through(fewDeaths, 2012, "").missingYears()).isEqualTo(YearSet.NONE);
    }

    @ParameterizedTest
    @CsvSource({"20, 26, 27-95", "90, 95, 20-89"})
    void latestYearsThatCountAsCompleteButLackTheEndAgesAreMissing(int first, int last, String reached) {
        MortalityData cut = times(DENMARK, (x, t) -> t >= 2010 && x >= first && x <= last ? Double.NaN : 1);
        assertThat(through(cut, 2011, "").missingYears()).isEqualTo(YearSet.NONE);
        Calibration window = through(cut, 2012, "");
        assertThat(window.missingYears()).hasToString("2010-2012");
        assertThat(check(window, YearSet.NONE).message()).endsWith("set --ages " + reached + ".");
        assertThat(through(cut, 2012, "--ages " + reached).missingYears()).isEqualTo(YearSet.NONE);
    }

    @Test
    void halfAYearIsMissingToo() {
        MortalityData half = times(DENMARK, (x, t) -> t == 2000 && x > 60 ? Double.NaN : 1);
        assertThat(through(half, 2012, "").missingYears()).isEqualTo(YearSet.of(2000));
    }
}
