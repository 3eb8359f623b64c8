package dev.graunt.engine.decompose;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.graunt.engine.data.AgeRange;
import dev.graunt.engine.data.Surface;
import dev.graunt.engine.data.TestData;
import dev.graunt.engine.data.YearRange;
import dev.graunt.engine.fit.LeastSquares;
import dev.graunt.engine.fit.Penalty;
import dev.graunt.engine.fit.StoppingRule;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class SmoothComponentsTest {
    private static final Roughness ROUGHNESS = new Roughness(50, 2, 7);

    private static Surface crude(String ages, String years) {
        return SmoothedImprovement.fallInQ(
                TestData.cut(TestData.denmark("male"), ages, years).crudeRates().surface());
    }

    /** The general solver, which shares no code with the class under test. */
    private static LeastSquares refit(Surface values) {
        return LeastSquares.fit(
                ImprovementStructure.M3.structure(),
                values,
                Surface.of(values.ages(), values.years(), (age, year) -> 1),
                List.of(
                        new Penalty("alpha", 2, ROUGHNESS.age()),
                        new Penalty("kappa", 2, ROUGHNESS.period()),
                        new Penalty("gamma", 2, ROUGHNESS.cohort())),
                StoppingRule.DEFAULT);
    }

    private static Surface without(Surface values, int age, int year) {
        return Surface.of(
                values.ages(), values.years(), (x, t) -> x == age && t == year ? Double.NaN : values.at(x, t));
    }

    @Test
    void theLeaveOneOutShortcutEqualsRealRefits() {
        Surface values = without(crude("60-67", "2000-2007"), 63, 2004);
        double expected = 0;
        for (int age = 60; age <= 67; age++) {
            for (int year = 2001; year <= 2007; year++) {
                if (!Double.isNaN(values.at(age, year))) {
                    double predicted =
                            refit(without(values, age, year)).fitted().at(age, year);
                    expected += Math.pow(values.at(age, year) - predicted, 2);
                }
            }
        }
        assertThat(new SmoothComponents(values).leaveOneOutError(ROUGHNESS))
                .isCloseTo(expected, withinPercentage(1e-8));
    }

    @Test
    void penalisedComponentsAreThoseOfTheGeneralSolver() {
        Surface values = crude("60-75", "1990-2007");
        assertThat(TermChange.between(new SmoothComponents(values).penalised(ROUGHNESS), Component.of(refit(values)), 1)
                        .measure())
                .isLessThan(1e-10);
    }

    @Test
    void crossValidationBeatsEveryPointOfAGrid() {
        SmoothComponents components = new SmoothComponents(crude("60-85", "1985-2012"));
        double best = components.leaveOneOutError(components.crossValidated());
        double[] grid = {0.1, 10, 1e3, 1e6};
        for (double age : grid) {
            for (double period : grid) {
                for (double cohort : grid) {
                    assertThat(best)
                            .isLessThan(1.00001 * components.leaveOneOutError(new Roughness(age, period, cohort)));
                }
            }
        }
    }

    /** A cubic spline holds any cubic, and these components meet the constraints. */
    @Property(tries = 25, seed = "9")
    void splinesRecoverPolynomialComponents(
            @ForAll @IntRange(min = 5, max = 30) int ages, @ForAll @IntRange(min = 5, max = 30) int years) {
        AgeRange ageRange = new AgeRange(40, 39 + ages);
        YearRange yearRange = new YearRange(1980, 1979 + years);
        int cohorts = ages + years - 1;
        Surface.Formula byAge = (x, t) -> 1e-6 * Math.pow(x - ageRange.mean(), 3);
        Surface.Formula byYear = (x, t) -> 0.02 - 1e-6 * Math.pow(t - 1985, 3);
        Surface.Formula byCohort = (x, t) ->
                1e-5 * (Math.pow(t - x - yearRange.mean() + ageRange.mean(), 2) - (cohorts * cohorts - 1) / 12.0);
        List<Component> found = new SmoothComponents(
                        Surface.of(ageRange, yearRange, (x, t) -> byAge.at(x, t) + byYear.at(x, t) + byCohort.at(x, t)))
                .inSplines(4);
        List<Surface.Formula> truth = List.of(byAge, byYear, byCohort);
        for (int i = 0; i < truth.size(); i++) {
            assertThat(found.get(i).values().toArray())
                    .containsExactly(
                            Surface.of(ageRange, yearRange, truth.get(i)).toArray(), within(1e-9));
        }
    }
}
