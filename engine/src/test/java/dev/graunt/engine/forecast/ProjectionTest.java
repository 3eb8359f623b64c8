package dev.graunt.engine.forecast;

import static dev.graunt.engine.forecast.Examples.danishMen;
import static dev.graunt.engine.forecast.Examples.fit;
import static dev.graunt.engine.forecast.Examples.settings;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.graunt.engine.data.AgeRange;
import dev.graunt.engine.data.Basis;
import dev.graunt.engine.data.CentralRates;
import dev.graunt.engine.data.Improvement;
import dev.graunt.engine.data.MortalityData;
import dev.graunt.engine.data.Surface;
import dev.graunt.engine.data.YearRange;
import dev.graunt.engine.data.YearSet;
import dev.graunt.engine.fit.Fit;
import dev.graunt.engine.fit.FitOptions;
import dev.graunt.engine.fit.Models;
import dev.graunt.engine.fit.StoppingRule;
import dev.graunt.engine.setting.Settings;
import dev.graunt.engine.timeseries.Lever;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Central projections, against closed forms. */
class ProjectionTest {
    private static final AgeRange AGES = new AgeRange(60, 79);
    private static final YearRange YEARS = new YearRange(1990, 2019);

    /** Gompertz mortality that falls by 2% a year at 60 and by less at each older age. */
    private static double law(int age, int year) {
        return Math.exp(-4.5 + 0.1 * (age - 60) - (0.02 - 0.0005 * (age - 60)) * (year - 2000));
    }

    private static MortalityData exact(Surface.Formula rates) {
        return new MortalityData(
                Surface.of(AGES, YEARS, (age, year) -> 1e5 * rates.at(age, year)),
                Surface.of(AGES, YEARS, (age, year) -> 1e5));
    }

    @ParameterizedTest
    @CsvSource({
        "m1, ''", "m5, likelihood=poisson-log", "m7, likelihood=poisson-log clip-cohorts=3", "plat, ''", "apci, ''",
        "apca, clip-cohorts=3", "imp-ci, ''", "imp-ci, approach=crude", "imp-lc, ''", "imp-cbd, approach=crude",
        "imp-cbd-ci, ''", "imp-ci, clip-cohorts=3", "imp-cbd, approach=crude clip-cohorts=3"
    })
    void aLawThatTheModelHoldsIsContinuedOverGapsToo(String model, String options) {
        for (String excluded : List.of("none", "2005-2006", "2018-2019", "2017-2018")) {
            Fit fit = fit(model, exact(ProjectionTest::law).excluding(YearSet.parse(excluded)), options);
            for (String jumpOff : List.of("fitted", "observed")) {
                CentralRates central =
                        Projection.of(fit, settings("jump-off=" + jumpOff)).central();
                assertThat(central.surface().years()).isEqualTo(new YearRange(2020, 2069));
                assertThat(central.surface().toArray())
                        .as("without %s, from %s rates", excluded, jumpOff)
                        .containsExactly(
                                Surface.of(AGES, central.surface().years(), ProjectionTest::law)
                                        .toArray(),
                                within(1e-6));
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"fitted", "crude"})
    void improvementIsTheSumOfItsProjectedTerms(String approach) {
        Fit fit = fit("imp-apc-ci", danishMen(), "clip-cohorts=3 approach=" + approach);
        Projection projection = Projection.of(fit, settings("paths=2"));
        List<IndexFan> indexes = projection.simulate().indexes();
        IndexFan cohort = indexes.get(1);
        Improvement improvement = projection.centralImprovement(Basis.LOG_M);
        for (int[] cell : new int[][] {{60, 2010}, {61, 2010}, {75, 2015}, {75, 2040}, {89, 2059}}) {
            int born = cell[1] - cell[0];
            double gamma = born < cohort.first()
                    ? fit.parameter("gamma").at(born)
                    : cohort.central().get(born - cohort.first());
            double kappa = indexes.get(0).central().get(cell[1] - 2010);
            assertThat(improvement.at(cell[0], cell[1]))
                    .isCloseTo(fit.parameter("alpha").at(cell[0]) + kappa + gamma, within(1e-12));
        }
    }

    @Test
    void anObservedJumpOffMovesEachAgeByItsLastResidualButNeverToZero() {
        MortalityData men = danishMen();
        MortalityData data = men.withDeaths(Surface.of(
                men.ages(),
                men.years(),
                (age, year) -> age == 60 && year == 2009 ? 0 : men.deaths().at(age, year)));
        Fit fit = fit("m1", data, "");
        CentralRates fromFitted = Projection.of(fit, Settings.DEFAULTS).central();
        Projection fromObserved = Projection.of(fit, settings("jump-off=observed"));
        assertThat(fromObserved.central().at(70, 2030) / fromFitted.at(70, 2030))
                .isCloseTo(data.crudeRates().at(70, 2009) / fit.rates().at(70, 2009), within(1e-12));
        assertThat(fromObserved.central().at(60, 2030)).isEqualTo(fromFitted.at(60, 2030));
        assertThat(fromObserved.warnings()).singleElement().asString().contains("[60]", "fitted rates");
    }

    @Test
    void driftUncertaintyLeavesTheCentralProjectionOfADetrendedIndexAlone() {
        Fit fit = fit("apci", danishMen().excluding(YearSet.of(2008)), "");
        assertThat(Projection.of(fit, settings("drift-uncertainty=on"))
                        .central()
                        .surface()
                        .toArray())
                .containsExactly(
                        Projection.of(fit, Settings.DEFAULTS)
                                .central()
                                .surface()
                                .toArray(),
                        within(1e-12));
    }

    @Test
    void aCohortEffectKeepsItsAgeFactor() {
        Fit fit = fit("m8", danishMen(), "clip-cohorts=4");
        double logit = (110 - 80) * fit.parameter("gamma").at(1940);
        for (int i = 1; i <= 2; i++) {
            double last = fit.parameter("kappa" + i).at(2009);
            double drift = (last - fit.parameter("kappa" + i).at(1980)) / 29;
            logit += (i == 1 ? 1 : 80 - 74.5) * (last + 11 * drift);
        }
        assertThat(Projection.of(fit, Settings.DEFAULTS).central().at(80, 2020))
                .isCloseTo(Math.log1p(Math.exp(logit)), within(1e-12));
    }

    @ParameterizedTest
    @CsvSource({"m1, fitted", "apci, fitted", "imp-ci, fitted", "imp-cbd-ci, crude"})
    void anAgeWithoutDataLiesBetweenItsNeighbours(String model, String approach) {
        Fit fit = fit(model, exact((age, year) -> age == 70 ? Double.NaN : law(age, year)), "approach=" + approach);
        assertThat(Projection.of(fit, Settings.DEFAULTS).central().at(70, 2040)).isCloseTo(law(70, 2040), within(1e-6));
    }

    @Test
    void laterYearsAloneGiveTheDriftOfThoseYears() {
        Fit fit = fit("m1", danishMen(), "");
        double drift = (fit.parameter("kappa").at(2009) - fit.parameter("kappa").at(2000)) / 9;
        assertThat(Projection.of(fit, settings("process-years=10"))
                        .centralImprovement(Basis.LOG_M)
                        .at(70, 2020))
                .isCloseTo(-fit.parameter("beta").at(70) * drift, within(1e-12));
    }

    @Test
    void aDriftSetByHandIsTheRateOfImprovement() {
        Fit fit = fit("m5", danishMen(), "likelihood=poisson-log");
        List<Adjustment> set =
                List.of(new Adjustment(Lever.DRIFT, "kappa1", -0.03), new Adjustment(Lever.DRIFT, "kappa2", 0));
        assertThat(Projection.of(fit, Settings.DEFAULTS, set, List.of())
                        .centralImprovement(Basis.LOG_M)
                        .at(83, 2031))
                .isCloseTo(0.03, within(1e-12));
        assertThatIllegalArgumentException()
                .isThrownBy(() ->
                        Projection.of(fit, Settings.DEFAULTS, List.of(new Adjustment(Lever.DRIFT, "k", 0)), List.of()))
                .withMessageContaining("no projected index 'k'; it has kappa1, kappa2");
    }

    @Test
    void theClosureContinuesAGompertzLaw() {
        Projection projection = Projection.of(fit("m1", exact(ProjectionTest::law), ""), settings("annuity=70:40"));
        double cohort = 1;
        double period = 1;
        double annuity = 0;
        double cohortYears = 0.5;
        double periodYears = 0.5;
        for (int k = 0; k < 50; k++) {
            cohort *= Math.exp(-law(70 + k, 2020 + k));
            period *= Math.exp(-law(70 + k, 2069));
            annuity += k < 40 ? cohort / Math.pow(1.04, k + 1) : 0;
            cohortYears += cohort;
            periodYears += period;
        }
        Forecast forecast = Forecast.of(projection.simulate(), List.of());
        assertThat(forecast.measures().annuity().central()).isCloseTo(annuity, withinPercentage(1e-4));
        assertThat(forecast.measures().cohortLifeExpectancy().central()).isCloseTo(cohortYears, withinPercentage(1e-4));
        assertThat(forecast.measures().periodLifeExpectancy().central())
                .isEqualTo(projection.periodLifeExpectancy(70, 2069))
                .isCloseTo(periodYears, withinPercentage(1e-4));
        assertThat(forecast.warnings()).anyMatch(warning -> warning.contains("runs past the last fitted age, 79"));
    }

    @Test
    void anAnnuityMustStartAtAFittedAgeAndTheDefaultMovesToOne() {
        Fit fit = fit("m1", danishMen().slice(new AgeRange(70, 89), danishMen().years()), "");
        assertThat(Projection.of(fit, Settings.DEFAULTS).annuity()).isEqualTo(new TermAnnuity(70, 25));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Forecast.of(fit, settings("annuity=65:25")))
                .withMessage("the annuity starts at age 65, outside the fitted ages 70-89");
    }

    @Test
    void nothingIsForecastFromAFitThatDidNotConverge() {
        Fit cut = Models.named("m1").fit(danishMen(), FitOptions.DEFAULTS.withStoppingRule(new StoppingRule(1e-15, 1)));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Projection.of(cut, Settings.DEFAULTS))
                .withMessageContaining("did not converge");
    }
}
