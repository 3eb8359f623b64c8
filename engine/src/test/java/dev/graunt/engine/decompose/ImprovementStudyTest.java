package dev.graunt.engine.decompose;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import dev.graunt.engine.data.AgeRange;
import dev.graunt.engine.data.Basis;
import dev.graunt.engine.data.MortalityData;
import dev.graunt.engine.data.Surface;
import dev.graunt.engine.data.TestData;
import dev.graunt.engine.data.YearRange;
import dev.graunt.engine.data.YearSet;
import dev.graunt.engine.fit.Fit;
import dev.graunt.engine.fit.FitOptions;
import dev.graunt.engine.fit.Models;
import dev.graunt.engine.model.Likelihood;
import dev.graunt.engine.setting.Calibration;
import dev.graunt.engine.setting.Settings;
import dev.graunt.engine.setting.WindowSettings;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class ImprovementStudyTest {
    private static final AgeRange AGES = new AgeRange(50, 79);
    private static final YearRange YEARS = new YearRange(1980, 2009);

    private static MortalityData danishMales() {
        return TestData.denmark("male").slice(AGES, YEARS);
    }

    private static MortalityData noiseFree(Surface.Formula logRate) {
        return new MortalityData(
                Surface.of(AGES, YEARS, (age, year) -> 1e6 * Math.exp(logRate.at(age, year))),
                Surface.of(AGES, YEARS, (age, year) -> 1e6));
    }

    private static Decomposition decompose(MortalityData data, Map<String, String> settings) {
        return ImprovementStudy.of(data, Settings.parse(settings, DecompositionSettings.ALL))
                .decomposition()
                .orElseThrow();
    }

    /** At a least-squares solution the residuals are orthogonal to each term, so each part is all that it can be. */
    @ParameterizedTest
    @EnumSource(ImprovementStructure.class)
    void routeALeavesResidualsOrthogonalToItsParts(ImprovementStructure structure) {
        Decomposition parts = decompose(danishMales(), Map.of("structure", structure.label(), "penalties", "1,1"));
        double[] residual = parts.residual().toArray();
        for (Part part : Part.values()) {
            double[] values = parts.part(part).toArray();
            double product = IntStream.range(0, values.length)
                    .mapToDouble(i -> values[i] * residual[i])
                    .sum();
            assertThat(product / length(residual))
                    .isCloseTo(0, within((structure == ImprovementStructure.M2 ? 1e-3 : 1e-8) * length(values)));
        }
        assertThat(length(residual)).isLessThan(0.5 * length(parts.total().toArray()));
        assertThat(Arrays.stream(parts.age().toArray()).sum()).isCloseTo(0, within(1e-8));
    }

    private static double length(double[] values) {
        return Math.sqrt(Arrays.stream(values).map(value -> value * value).sum());
    }

    @Test
    void improvementTakesQAsMOverOnePlusHalfM() {
        Surface.Formula logRate = (age, year) -> -8 + 0.1 * age - 0.02 * (year - 1980);
        double earlier = Math.exp(logRate.at(79, 1980));
        double later = Math.exp(logRate.at(79, 1981));
        Decomposition parts = decompose(noiseFree(logRate), Map.of());
        assertThat(parts.basis()).isEqualTo(Basis.Q);
        assertThat(parts.total().at(79, 1981))
                .isCloseTo(1 - later * (2 + earlier) / (earlier * (2 + later)), within(1e-8));
    }

    @Test
    void routeBPutsAShockInThePeriodAndSteadyImprovementInTheAge() {
        // The dip in 1990 and 1999 is symmetric about the middle year, so it has no trend.
        Decomposition parts = decompose(
                noiseFree((age, year) -> -10
                        + 0.1 * age
                        - (0.06 - 0.0005 * age) * (year - 1980)
                        - (year == 1990 || year == 1999 ? 0.05 : 0)),
                Map.of("route", "b", "structure", "apci"));
        assertThat(parts.basis()).isEqualTo(Basis.LOG_M);
        assertThat(parts.age().at(60, 1985)).isCloseTo(0.03, within(1e-8));
        assertThat(parts.period().at(60, 1990)).isCloseTo(0.05, within(1e-8));
        assertThat(parts.period().at(60, 1991)).isCloseTo(-0.05, within(1e-8));
        assertThat(length(parts.cohort().toArray())).isLessThan(1e-7);
        assertThat(length(parts.residual().toArray())).isLessThan(1e-7);
    }

    @ParameterizedTest
    @ValueSource(strings = {"m1", "m6", "plat", "apca", "api-two-stage", "imp-apc-ci"})
    void routeBsPartsAddUpToTheFittedImprovement(String model) {
        Decomposition parts = decompose(danishMales(), Map.of("route", "b", "structure", model));
        Fit fit = Models.named(model).fit(danishMales(), FitOptions.DEFAULTS.withLikelihood(Likelihood.POISSON_LOG));
        Surface level = fit.predictor();
        assertThat(parts.age().at(65, 2000)
                        + parts.period().at(65, 2000)
                        + parts.cohort().at(65, 2000))
                .isCloseTo(level.at(65, 1999) - level.at(65, 2000), within(1e-10));
        assertThat(parts.age().at(65, 2000)).isEqualTo(parts.age().at(65, 1985));
    }

    @Test
    void aBreakpointFitsTheTwoRangesApart() {
        Map<String, String> together = Map.of("route", "one-stage", "roughness", "100,10,10");
        Decomposition split =
                decompose(danishMales(), Map.of("route", "one-stage", "roughness", "100,10,10", "breakpoint", "62"));
        Decomposition older = decompose(danishMales().slice(new AgeRange(63, 79), YEARS), together);
        assertThat(split.breakpoint()).hasValue(62);
        assertThat(split.period().at(63, 2000)).isEqualTo(older.period().at(63, 2000));
        assertThat(split.period().at(62, 2000)).isNotEqualTo(split.period().at(63, 2000));
    }

    @Test
    void theBestBreakpointHasTheMostNormalResiduals() {
        assertThat(Breakpoint.candidates(new AgeRange(20, 95))).containsExactly(45, 50, 55, 60, 65, 70);
        Decomposition best = decompose(danishMales(), Map.of("route", "cmi-09", "breakpoint", "best"));
        double[] statistics = IntStream.of(60, 65)
                .mapToObj(age -> decompose(danishMales(), Map.of("route", "cmi-09", "breakpoint", "" + age)))
                .mapToDouble(parts -> parts.diagnostics().andersonDarling().statistic())
                .toArray();
        assertThat(best.breakpoint()).hasValue(statistics[0] < statistics[1] ? 60 : 65);
    }

    @ParameterizedTest
    @ValueSource(strings = {"a", "b", "cmi-09", "one-stage"})
    void excludedYearsCountForNothing(String route) {
        MortalityData data = danishMales().excluding(YearSet.of(1995, 2009));
        MortalityData shocked = data.withDeaths(Surface.of(
                AGES, YEARS, (age, year) -> data.deaths().at(age, year) * (data.hasWeight(age, year) ? 1 : 2)));
        Decomposition parts = decompose(data, Map.of("route", route));
        assertThat(decompose(shocked, Map.of("route", route))).isEqualTo(parts);
        assertThat(parts.total().years()).isEqualTo(new YearRange(1981, 2008));
        assertThat(parts.diagnostics().andersonDarling().statistic()).isFinite();
    }

    @Test
    void refusesWhatATinyPopulationCannotCarry() {
        MortalityData iceland = TestData.cut(TestData.shared("data/tidy/iceland.csv", "female"), "0-40", "1981-2017");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> decompose(iceland, Map.of("route", "one-stage")))
                .withMessageContaining("deaths a year, too few");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> decompose(iceland, Map.of("penalties", "0.000001,0.000001")))
                .withMessageContaining("penalties");
        assertThat(decompose(iceland, Map.of()).diagnostics().standardDeviation())
                .isLessThan(0.01);
    }

    @Test
    void thePlanIsThePapersOnItsRangesAndShrinksOnShortOnes() {
        RobustnessPlan paper = RobustnessPlan.of(new AgeRange(20, 95), new YearRange(1968, 2014));
        assertThat(paper.windows()).hasToString("[1968-2004, 1973-2009, 1978-2014]");
        assertThat(paper.ages()).hasToString("[20-95, 30-85, 40-75]");
        assertThat(paper.clippedCohorts()).containsExactly(0, 5, 10);
        RobustnessPlan older = RobustnessPlan.of(new AgeRange(55, 95), new YearRange(1968, 2014));
        assertThat(older.ages()).hasToString("[55-95, 60-90, 65-85]");
        assertThat(older.clippedCohorts()).containsExactly(0, 5, 10);
        RobustnessPlan twenty = RobustnessPlan.of(new AgeRange(20, 95), new YearRange(1974, 1993));
        assertThat(twenty.windows()).hasToString("[1974-1987, 1977-1990, 1980-1993]");
        assertThat(twenty.clippedCohorts()).containsExactly(0, 3, 6);
    }

    @Test
    void ratingsChangeAboveTenAndTwentyPercent() {
        assertThat(Rating.of(0.1)).isEqualTo(Rating.HIGH);
        assertThat(Rating.of(0.101)).isEqualTo(Rating.MEDIUM);
        assertThat(Rating.of(0.2)).isEqualTo(Rating.MEDIUM);
        assertThat(Rating.of(0.211)).isEqualTo(Rating.LOW);
    }

    @Test
    void aShortestWindowGetsEverythingOrNothingAsItsSettingsSay() {
        Settings twenty = Settings.DEFAULTS.with(WindowSettings.WINDOW_YEARS, "20");
        ImprovementStudy study = ImprovementStudy.of(
                Calibration.latest(TestData.denmark("female"), twenty).orElseThrow());
        assertThat(study.robustness().orElseThrow().results()).hasSize(15).allMatch(RobustnessResult::converged);
        assertThat(study.decomposition().orElseThrow().method()).isEqualTo("Route A with plat-simple");
        ImprovementStudy off = ImprovementStudy.of(
                danishMales(),
                Settings.parse(Map.of("route", "none", "robustness-models", "none"), DecompositionSettings.ALL));
        assertThat(off.decomposition()).isEmpty();
        assertThat(off.robustness()).isEmpty();
    }

    @Test
    void twoFitsDifferByTheLargestChangeInADifferencedTerm() {
        Surface.Formula steady = (age, year) -> -10 + 0.1 * age - 0.02 * (year - 1980);
        Fit before = Models.named("m1").fit(noiseFree(steady).slice(AGES, new YearRange(1980, 2005)));
        Fit after = Models.named("m1")
                .fit(noiseFree(
                        (age, year) -> steady.at(age, year) - (year >= 2000 ? 0.01 : 0) - (year > 2005 ? 1 : 0)));
        TermChange change = TermChange.between(before, after, 0.05);
        assertThat(change.measure()).isCloseTo(0.2, within(1e-6));
        assertThat(change.part()).isEqualTo(Part.PERIOD);
        assertThat(change.year()).isEqualTo(2000);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> TermChange.between(before, Models.named("m3").fit(danishMales()), 0.05))
                .withMessageContaining("same terms");
    }

    @Test
    void cornerCohortsCanBeLeftOutOfAChange() {
        MortalityData data = danishMales();
        MortalityData revised = data.withDeaths(Surface.of(
                AGES, YEARS, (age, year) -> data.deaths().at(age, year) * (age == 50 && year == 2009 ? 1.1 : 1)));
        Fit before = Models.named("m3").fit(data);
        Fit after = Models.named("m3").fit(revised);
        assertThat(TermChange.between(before, after, 1).measure()).isCloseTo(Math.log(1.1), within(0.001));
        assertThat(TermChange.between(before, after, 1, 1).measure()).isLessThan(0.001);
    }
}
