package dev.graunt.engine.check;

import static dev.graunt.engine.scale.Windows.through;
import static dev.graunt.engine.scale.Windows.times;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.graunt.engine.data.MortalityData;
import dev.graunt.engine.data.Surface;
import dev.graunt.engine.data.TestData;
import dev.graunt.engine.data.YearRange;
import dev.graunt.engine.data.YearSet;
import dev.graunt.engine.scale.Scale;
import dev.graunt.engine.scale.Scales;
import dev.graunt.engine.setting.Calibration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ScaleMoveTest {
    private static final MortalityData DENMARK = TestData.denmark("male");

    private static Finding move(Calibration current, Calibration candidate) {
        return HoldingChecks.run(
                        candidate,
                        Scales.central(candidate),
                        current,
                        Scales.central(current),
                        YearSet.NONE,
                        YearSet.NONE)
                .findings()
                .stream()
                .filter(finding -> finding.check().equals("scale-move"))
                .findFirst()
                .orElseThrow();
    }

    private static MortalityData uk() {
        return TestData.shared("data/tidy/uk.csv", "male");
    }

    private static MortalityData wrong(MortalityData series, int year, int firstAge, int lastAge, double factor) {
        return times(series, (x, t) -> t == year && x >= firstAge && x <= lastAge ? factor : 1);
    }

    @Test
    void theMeasureIsTheFiveYearMeanBeyondTheAllowanceAndTheMessageNamesTheCell() {
        Calibration before = through(DENMARK, 2008, "--window-years 30");
        Calibration after = through(DENMARK, 2012, "--window-years 30");
        Surface flat = Surface.of(before.window().ages(), new YearRange(1990, 2030), (x, t) -> 0.01);
        Scale current = new Scale("test", flat, 2006, null, List.of());
        Surface moved = Surface.of(
                flat.ages(), flat.years(), (x, t) -> x != 30 ? 0.01 : t == 2008 ? -0.29 : t == 2009 ? -0.09 : 0.01);
        Finding finding = new ScaleMove(current, new Scale("test", moved, 2010, null, List.of()), null)
                .judge(before, after, between -> current);
        // Four new years are allowed 2.5 points times the root of 4.
        assertThat(finding.measure()).isCloseTo((0.3 + 0.1) / 5 - 0.05, within(1e-12));
        assertThat(finding.message()).startsWith("Improvement at age 30 in 2008 goes from 1.00% to -29.00%.");
    }

    @ParameterizedTest
    @CsvSource({
        "2020, 20, 49, 10",
        "2020, 20, 49, 1.5",
        "2020, 20, 49, 0.5",
        "2020, 25, 29, 1.5",
        "2020, 85, 95, 1.5",
        "2016, 20, 49, 2",
        "2000, 20, 49, 2",
        "2000, 85, 95, 10"
    })
    void aWrongRevisionIsHeldWithoutTheShockCheck(int year, int firstAge, int lastAge, double factor) {
        Finding finding = move(
                through(uk(), 2020, "--check-shock off"),
                through(wrong(uk(), year, firstAge, lastAge, factor), 2020, "--check-shock off"));
        assertThat(finding.verdict()).isEqualTo(Finding.Verdict.HOLD);
        assertThat(finding.message()).contains("revised data");
    }

    @Test
    void neitherANewYearNorAChangeOfSettingsLetsAWrongRevisionThrough() {
        MortalityData revised = wrong(DENMARK, 2000, 20, 49, 4);
        Calibration current = through(DENMARK, 2011, "");
        for (Calibration candidate :
                List.of(through(revised, 2012, ""), through(revised, 2011, "--long-term-rate 1.5%"))) {
            Finding finding = move(current, candidate);
            assertThat(finding.verdict()).isEqualTo(Finding.Verdict.HOLD);
            assertThat(finding.message()).contains("revised data");
        }
    }

    @Test
    void wrongFiguresAtAgesThatTheCurrentScaleLacksAreHeld() {
        Calibration current = through(uk(), 2019, "--ages 50-95");

        assertThat(move(current, through(uk(), 2019, "")).verdict()).isEqualTo(Finding.Verdict.PASS);
        assertThat(move(current, through(wrong(uk(), 2019, 20, 29, 3), 2019, ""))
                        .verdict())
                .isEqualTo(Finding.Verdict.HOLD);
    }

    @Test
    void aWrongNewYearAndAMistypedLongTermRateAreHeld() {
        Calibration current = through(DENMARK, 2011, "");
        assertThat(move(current, through(wrong(DENMARK, 2012, 20, 49, 3), 2012, ""))
                        .verdict())
                .isEqualTo(Finding.Verdict.HOLD);
        assertThat(move(current, through(DENMARK, 2011, "--long-term-rate 40:9%,50:1.35%"))
                        .verdict())
                .isEqualTo(Finding.Verdict.HOLD);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "--method cmi",
                "--method constant",
                "--method model",
                "--method mi-2017",
                "--ages 50-95",
                "--ages 0-98",
                "--window-years 25",
                "--long-term-rate 2.5%",
                "--exclude-years 2011-2012"
            })
    void anOrdinaryChangeOfSettingsPasses(String options) {
        assertThat(move(through(DENMARK, 2012, ""), through(DENMARK, 2012, options))
                        .verdict())
                .isEqualTo(Finding.Verdict.PASS);
    }

    @ParameterizedTest
    @ValueSource(ints = {2020, 2021, 2022})
    void excludingThePandemicPasses(int lastYear) {
        MortalityData uk = TestData.shared("data/countries/uk.csv", "male");
        assertThat(move(through(uk, 2019, ""), through(uk, lastYear, "--exclude-years 2020-2021"))
                        .verdict())
                .isEqualTo(Finding.Verdict.PASS);
    }
}
