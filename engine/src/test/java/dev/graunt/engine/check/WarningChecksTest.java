package dev.graunt.engine.check;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.graunt.engine.check.Finding.Verdict;
import dev.graunt.engine.data.AgeRange;
import dev.graunt.engine.data.MortalityData;
import dev.graunt.engine.data.Surface;
import dev.graunt.engine.data.TestData;
import dev.graunt.engine.data.YearRange;
import dev.graunt.engine.fit.Fit;
import dev.graunt.engine.fit.FitOptions;
import dev.graunt.engine.fit.Models;
import dev.graunt.engine.forecast.Projection;
import dev.graunt.engine.refresh.AllSettings;
import dev.graunt.engine.setting.Settings;
import dev.graunt.testkit.Prerequisites;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Each check fires on the case that its paper describes, and stays quiet on the paper's counter-example. */
class WarningChecksTest {
    @Test
    void m2JumpsWhenTheEarlyYearsAreDroppedAndM7DoesNot() {
        assertThat(jump("m2").verdict()).isEqualTo(Verdict.WARN);
        assertThat(jump("m2").message())
                .startsWith("m2: the cohort term")
                .contains("of the range of improvement since the last refresh");
        assertThat(jump("m7").verdict()).isEqualTo(Verdict.PASS);
        assertThat(check("parameter-jump", "m7", england("60-89", "1961-2004"), null)
                        .verdict())
                .isEqualTo(Verdict.SKIPPED);
    }

    @Test
    void m5DependsOnNoEarlierYearAndApcaOnAllOfThem() {
        MortalityData data = TestData.cut(TestData.denmark("male"), "55-89", "1974-2012");
        // Each year of m5 is fitted apart, so the two fans that the check compares are the same one.
        assertThat(check("sample-robustness", "m5", data, null).measure()).isCloseTo(0, within(1e-5));
        assertThat(check("sample-robustness", "apca", data, null).verdict()).isEqualTo(Verdict.WARN);
    }

    @Test
    void theCrudeApproachJumpsAround2004AndTheFittedDoesNot() {
        Finding crude = check(
                "rolling-stability",
                "imp-ci",
                england("20-89", "1961-2004"),
                null,
                "approach",
                "crude",
                "rolling-windows",
                "2");
        assertThat(crude.verdict()).isEqualTo(Verdict.WARN);
        assertThat(crude.message()).contains("from 2003 to 2004");
        assertThat(check("rolling-stability", "imp-ci", england("20-89", "1961-2004"), null)
                        .verdict())
                .isEqualTo(Verdict.PASS);
        // Hunt and Villegas: from 0.19% to 1.35% at age 40.
        assertThat(check(
                                "rolling-stability",
                                "imp-ci",
                                england("40-40", "1961-2004"),
                                null,
                                "approach",
                                "crude",
                                "rolling-windows",
                                "2")
                        .measure())
                .isCloseTo(0.0135 - 0.0019, within(1e-4));
    }

    @Test
    void theApproachesPartOnRealDataAndAgreeWithoutNoise() {
        assertThat(check("approach-gap", "imp-lc", england("20-89", "1961-2011"), null)
                        .verdict())
                .isEqualTo(Verdict.WARN);
        assertThat(check("approach-gap", "imp-ci", made((age, year) -> -0.02 * year), null)
                        .measure())
                .isCloseTo(0, within(1e-7));
    }

    @Test
    void aTrendInTheVarMakesAgesCross() {
        MortalityData data = england("20-89", "1961-2011");
        assertThat(check("crossover", "imp-lc", data, null, "period-process", "var-trend")
                        .verdict())
                .isEqualTo(Verdict.WARN);
        assertThat(check("crossover", "imp-lc", data, null, "period-process", "var")
                        .verdict())
                .isEqualTo(Verdict.PASS);
        assertThat(check("crossover", "imp-cbd", data, null, "period-process", "var-trend")
                        .verdict())
                .isEqualTo(Verdict.PASS);
        assertThat(check("crossover", "imp-ci", made((age, year) -> -0.02 * year), null)
                        .measure())
                .isCloseTo(Math.exp(-5 * 0.1), within(1e-7));
    }

    @Test
    void m1HasNarrowFansAt85AndM7WideOnes() {
        assertThat(check("fan-plausibility", "m1", england("60-89", "1961-2004"), null)
                        .verdict())
                .isEqualTo(Verdict.WARN);
        assertThat(check("fan-plausibility", "m7", england("60-89", "1961-2004"), null)
                        .verdict())
                .isEqualTo(Verdict.PASS);
    }

    @Test
    void m8ReversesImprovementForUsMales() {
        MortalityData data = TestData.cut(TestData.shared("data/tidy/usa.csv", "male"), "60-84", "1968-2003");
        Finding m8 = check("reversal", "m8", data, null, "xc", "estimate", "clip-cohorts", "4");
        assertThat(m8.verdict()).isEqualTo(Verdict.WARN);
        // Cairns et al., section 7: a sharp increase at age 75 up to 2014.
        assertThat(m8.message()).contains("age 75").contains("2004-2014");
        assertThat(check("reversal", "m5", data, null).verdict()).isEqualTo(Verdict.PASS);
    }

    @Test
    void apciMissesTheSpanishAccelerationAndApcaDoesNot() {
        MortalityData data = TestData.cut(TestData.shared("data/tidy/spain.csv", "male"), "20-95", "1975-2017");
        for (String name : List.of("acceleration", "long-term-worsening")) {
            assertThat(check(name, "apci", data, null).verdict()).as(name).isEqualTo(Verdict.WARN);
            assertThat(check(name, "apca", data, null).verdict()).as(name).isEqualTo(Verdict.PASS);
        }
    }

    @Test
    void theAccelerationIsTheChangeInImprovementOverTheWindow() {
        // The yearly fall in ln m is 0.02 + 0.001 t, over 40 years.
        MortalityData data =
                made((age, year) -> -0.02 * year - 0.0005 * year * year + 0.002 * Math.cos(Math.PI * year));
        assertThat(check("acceleration", "imp-cbd-ci", data, null, "period-process", "random-walk")
                        .measure())
                .isCloseTo(0.04, within(2e-4));
    }

    @Test
    void theHeatWaveWorsensForUsMales() {
        MortalityData data = TestData.cut(TestData.shared("data/tidy/usa.csv", "male"), "55-89", "1979-2019");
        assertThat(check("long-term-worsening", "heat-wave", data, null).verdict())
                .isEqualTo(Verdict.WARN);
    }

    @Test
    void modelRiskIsTheRangeOverTheMedian() {
        assertThat(WarningChecks.acrossModels(
                                List.of(outlook("a", 12, 0), outlook("b", 11.5, 0), outlook("c", 12.7, 0)),
                                Settings.DEFAULTS)
                        .get(0))
                .returns(Verdict.WARN, Finding::verdict)
                .extracting(Finding::message)
                .asString()
                .contains("from 11.50 (b) to 12.70 (c), a spread of 10%");
        assertThat(WarningChecks.acrossModels(List.of(outlook("a", 12, 0), outlook("b", 12.1, 0)), Settings.DEFAULTS)
                        .get(0)
                        .verdict())
                .isEqualTo(Verdict.PASS);
    }

    @Test
    void catchUpComparesTheSameModelAndYear() {
        List<Finding> findings = WarningChecks.acrossSexes(
                List.of(outlook("a", 12, 18, 19, 20.5), outlook("b", 12, 18, 19, 19.5), outlook("c", 12, 30)),
                List.of(outlook("b", 12, 20, 20, 20), outlook("a", 12, 20, 20, 20)),
                Settings.DEFAULTS);
        assertThat(findings)
                .extracting(finding -> finding.subject() + " " + finding.verdict() + " " + finding.measure())
                .containsExactly("a WARN 0.5", "b PASS -0.5");
    }

    @Test
    void onlyARatingThatFallsFires() {
        List<Rated> before =
                List.of(new Rated("m3", "window", 0.09), new Rated("m6", "window", 0.25), new Rated("m6", "ages", 0.3));
        List<Rated> now = List.of(
                new Rated("m3", "window", 0.25),
                new Rated("m6", "window", 0.6),
                new Rated("m6", "ages", 0.05),
                new Rated("m7", "ages", 0.9));
        List<Finding> findings = WarningChecks.onRatings(now, before, Settings.DEFAULTS);
        assertThat(findings).extracting(Finding::verdict).containsExactly(Verdict.WARN, Verdict.PASS, Verdict.SKIPPED);
        assertThat(findings.get(0).message()).contains("window test fell from high to low");
    }

    @Test
    void anExposureTenTimesTooLargeIsNamedWhereverItLies() {
        MortalityData sound = TestData.cut(TestData.denmark("male"), "20-95", "1974-2012");
        assertThat(WarningChecks.onData(sound, Settings.DEFAULTS)).hasSize(2).noneMatch(Finding::fired);
        for (int[] cell : new int[][] {{65, 1990}, {20, 1974}, {95, 2012}, {21, 2011}, {94, 1974}, {30, 2000}}) {
            Surface exposure = Surface.of(
                    sound.ages(),
                    sound.years(),
                    (age, year) -> sound.exposure().at(age, year) * (age == cell[0] && year == cell[1] ? 10 : 1));
            assertThat(WarningChecks.onData(new MortalityData(sound.deaths(), exposure), Settings.DEFAULTS))
                    .filteredOn(Finding::fired)
                    .extracting(Finding::subject)
                    .containsExactly("age " + cell[0] + " in " + cell[1]);
        }
    }

    @Test
    void aDistortedCohortIsNamedAsOneAndAShockYearIsNoOutlier() {
        MortalityData sound = TestData.cut(TestData.denmark("male"), "55-89", "1974-2012");
        Surface deaths = Surface.of(
                sound.ages(),
                sound.years(),
                (age, year) ->
                        sound.deaths().at(age, year) * (year - age == 1920 ? 1.4 : 1) * (year == 2000 ? 1.5 : 1));
        assertThat(WarningChecks.onData(sound.withDeaths(deaths), Settings.DEFAULTS))
                .filteredOn(Finding::fired)
                .extracting(Finding::subject)
                .containsExactly("born 1920");
    }

    @Test
    void theManualGivesEveryChecksDefaultLimit() throws IOException {
        String manual = Files.readString(Prerequisites.projectFile("docs/checks.md"));
        Stream.concat(HoldingChecks.ALL.stream(), WarningChecks.ALL.stream())
                .filter(setting -> setting.key().startsWith("limit-"))
                .forEach(limit -> assertThat(manual)
                        .contains("| `" + limit.key().substring("limit-".length()) + "` | " + limit.defaultText()
                                + " |"));
    }

    private static Finding jump(String model) {
        return check(
                "parameter-jump",
                model,
                england("60-89", "1981-2004"),
                england("60-89", "1961-2004"),
                "clip-cohorts",
                "4");
    }

    /** Runs one check with the others off. */
    private static Finding check(
            String name, String model, MortalityData data, MortalityData before, String... keysAndValues) {
        Map<String, String> values = new HashMap<>();
        WarningChecks.ALL.stream()
                .filter(setting -> setting.key().startsWith("check-"))
                .forEach(setting -> values.put(setting.key(), "off"));
        values.remove("check-" + name);
        for (int i = 0; i < keysAndValues.length; i += 2) {
            values.put(keysAndValues[i], keysAndValues[i + 1]);
        }
        Settings settings = AllSettings.parse(values);
        Fit fit = Models.named(model).fit(data, FitOptions.of(settings));
        Fit earlier = before == null ? null : Models.named(model).fit(before, FitOptions.of(settings));
        List<Finding> findings = WarningChecks.onModel(Projection.of(fit, settings), earlier);
        assertThat(findings).extracting(Finding::check).containsExactly(name);
        return findings.get(0);
    }

    private static MortalityData england(String ages, String years) {
        return TestData.cut(TestData.shared("data/tidy/ew-male.csv", "male"), ages, years);
    }

    /** Deaths without noise, where ln m is a Gompertz line plus a trend in the years from 1990. */
    private static MortalityData made(Surface.Formula trend) {
        AgeRange ages = new AgeRange(60, 89);
        YearRange years = new YearRange(1970, 2010);
        return new MortalityData(
                Surface.of(ages, years, (age, year) -> 1e5 * Math.exp(-11 + 0.1 * age + trend.at(age, year - 1990))),
                Surface.of(ages, years, (age, year) -> 1e5));
    }

    private static Outlook outlook(String model, double annuity, double... lifeExpectancy) {
        return new Outlook(
                model, annuity, 65, 2020, Arrays.stream(lifeExpectancy).boxed().toList());
    }
}
