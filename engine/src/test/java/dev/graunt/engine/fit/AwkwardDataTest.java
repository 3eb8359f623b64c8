package dev.graunt.engine.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import dev.graunt.engine.data.AgeRange;
import dev.graunt.engine.data.MortalityData;
import dev.graunt.engine.data.Surface;
import dev.graunt.engine.data.TestData;
import dev.graunt.engine.data.YearRange;
import dev.graunt.engine.data.YearSet;
import dev.graunt.engine.model.Approach;
import dev.graunt.engine.model.Family;
import dev.graunt.engine.model.Likelihood;
import dev.graunt.engine.model.ModelSpec;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AwkwardDataTest {
    private static final MortalityData DATA = Samples.denmark();

    @ParameterizedTest
    @CsvSource({
        "m1, 60-84, 2000, too few years for m1",
        "m7, 60-62, 1980-2012, too few ages for m7",
        "apca, 60-84, 2000-2002, too few years for apca",
        "m5, 60, 1980-2012, too few ages for m5",
        "imp-ci, 60-84, 2000, too few years for imp-ci",
        "api-two-stage, 60-84, 2000-2001, too few years for api-two-stage",
        "m8, 60-61, 2000-2012, too few ages for m8"
    })
    void tooSmallAGridIsRefusedByName(String model, String ages, String years, String message) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Models.named(model).fit(Samples.denmark(ages, years)))
                .withMessageContaining(message);
    }

    @Test
    void dataWithoutDeathsOrWithoutWeightAreRefused() {
        Model model = Models.named("m3");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> model.fit(Samples.withDeaths(DATA, 0, (age, year) -> true)))
                .withMessageContaining("no deaths");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> model.fit(DATA, FitOptions.DEFAULTS.withClipCohorts(27)))
                .withMessageContaining("no cell has weight");
    }

    @Test
    void anExcludedYearEqualsAMissingOneAndKeepsItsPlace() {
        for (ModelSpec spec : List.of(Family.M1, Family.M7, Family.APCI, Family.IMP_CBD_CI)) {
            Fit excluded = Model.of(spec).fit(DATA.excluding(YearSet.of(2000, 2012)));
            Fit missing = Model.of(spec)
                    .fit(Samples.withDeaths(DATA, Double.NaN, (age, year) -> year == 2000 || year == 2012));
            assertThat(excluded.predictor()).isEqualTo(missing.predictor());
            assertThat(excluded.observations()).isEqualTo(25 * 28);
            assertThat(excluded.lastWeightedYear()).isEqualTo(2011);
            assertThat(excluded.rates().at(70, 2000)).isNaN();
            assertThat(excluded.rates().at(70, 2001)).isBetween(0.02, 0.05);
        }
    }

    @Test
    void cohortsAreClippedFromThoseThatHaveWeight() {
        Fit fit = Models.named("m3").fit(DATA.excluding(YearSet.of(2012)), FitOptions.DEFAULTS.withClipCohorts(2));
        assertThat(fit.observations()).isEqualTo(25 * 29 - 2 * 3);
        assertThat(fit.parameter("gamma").at(2011 - 60 - 1)).isNaN();
        assertThat(fit.parameter("gamma").at(2011 - 60 - 2)).isFinite();
    }

    @Test
    void aCellWithoutDeathsCountsAndAddsTwiceItsFittedDeaths() {
        Fit fit = Models.named("m1").fit(Samples.withDeaths(DATA, 0, (age, year) -> age == 70 && year == 2000));
        assertThat(fit.observations()).isEqualTo(25 * 30);
        assertThat(fit.residuals().at(70, 2000))
                .isCloseTo(-Math.sqrt(2 * fit.fittedDeaths().at(70, 2000)), within(1e-12));
    }

    @Test
    void anAgeWithoutDeathsGetsFiniteRatesAndAWarning() {
        Fit fit = Models.named("m1").fit(Samples.withDeaths(DATA, 0, (age, year) -> age == 60));
        assertThat(fit.converged()).isTrue();
        assertThat(fit.warnings()).anyMatch(warning -> warning.contains("no deaths at age 60"));
        assertThat(fit.rates().at(60, 2000)).isBetween(1e-8, 1e-5);
        assertThat(fit.deviance())
                .isCloseTo(
                        Models.named("m1")
                                .fit(Samples.denmark("61-84", "1983-2012"))
                                .deviance(),
                        within(1e-7));
    }

    @Test
    void aCohortOrAYearWithoutDeathsIsLeftOutWithAWarning() {
        Fit cohort = Models.named("m7").fit(Samples.withDeaths(DATA, 0, (age, year) -> year - age == 1920));
        assertThat(cohort.converged()).isTrue();
        assertThat(cohort.warnings()).singleElement().asString().contains("born in 1920");
        assertThat(cohort.parameter("gamma").at(1920)).isNaN();
        Fit year = Models.named("m5").fit(Samples.withDeaths(DATA, 0, (age, when) -> when == 1990));
        assertThat(year.warnings()).singleElement().asString().contains("no deaths in 1990");
        assertThat(year.observations()).isEqualTo(25 * 29);
    }

    @Test
    void aSlopeThatRunsToInfinityIsNotCalledConverged() {
        Fit fit = Models.named("imp-ci").fit(Samples.withDeaths(DATA, 0, (age, year) -> age == 65 && year > 1983));
        assertThat(fit.converged()).isFalse();
        assertThat(fit.convergence().reason()).contains("too few deaths", "age 65");
    }

    @Test
    void aSingularSystemGivesTheSameRatesAndRankWithAWarning() {
        for (ModelSpec spec : List.of(Family.M1, Family.M3, Family.M7, Family.PLAT, Family.APCI, Family.APCA)) {
            Fit constrained = Model.of(spec).fit(DATA);
            Fit free = Model.of(spec.withStructure(spec.structure().withConstraints(List.of())))
                    .fit(DATA);
            assertThat(free.converged()).as(spec.name()).isTrue();
            assertThat(free.warnings()).singleElement().asString().contains("singular");
            assertThat(free.effectiveParameters()).as(spec.name()).isEqualTo(constrained.effectiveParameters());
            assertThat(free.deviance()).isCloseTo(constrained.deviance(), within(1e-7));
        }
    }

    @Test
    void deathsAboveExposureAreFittedButNotByABinomial() {
        MortalityData data =
                Samples.withDeaths(DATA, 3 * DATA.exposure().at(84, 2000), (age, year) -> age == 84 && year == 2000);
        assertThat(Models.named("m5").fit(data).observations()).isEqualTo(750);
        Fit binomial = Models.named("m5").fit(data, FitOptions.DEFAULTS.withLikelihood(Likelihood.BINOMIAL_LOGIT));
        assertThat(binomial.observations()).isEqualTo(749);
        assertThat(binomial.warnings()).singleElement().asString().contains("age 84 in 2000", "initial exposure");
    }

    @Test
    void theCrudeApproachDropsACellAfterOneWithoutDeathsOrAnExcludedYear() {
        MortalityData data = Samples.withDeaths(DATA, 0, (age, year) -> age == 70 && year == 2000)
                .excluding(YearSet.of(2005));
        Fit fit = Models.named("imp-cbd").fit(data, FitOptions.DEFAULTS.withApproach(Approach.CRUDE));
        assertThat(fit.weights().at(70, 2000)).isEqualTo(1);
        assertThat(fit.weights().at(70, 2001)).isZero();
        assertThat(fit.observations()).isEqualTo(25 * 27 - 1);
    }

    @Test
    void runningOutOfIterationsIsReported() {
        Fit fit = Models.named("m1").fit(DATA, FitOptions.DEFAULTS.withStoppingRule(new StoppingRule(1e-12, 1)));
        assertThat(fit.converged()).isFalse();
        assertThat(fit.convergence().reason()).contains("still improving");
    }

    @Test
    void trendsThatCancelAreWarnedOf() {
        Fit fit = Models.named("rh").fit(Samples.denmark("55-89", "1974-2012"));
        assertThat(fit.warnings()).singleElement().asString().contains("cancel each other");
        assertThat(fit.convergence().reason()).contains("starts led here");
    }

    @ParameterizedTest
    @CsvSource({"iceland, male", "iceland, female", "estonia, male"})
    void everyDeclaredModelRunsOnASmallPopulation(String population, String sex) {
        MortalityData all = TestData.shared("data/tidy/" + population + ".csv", sex);
        MortalityData data = all.slice(new AgeRange(0, 100), all.years());
        for (ModelSpec spec : Samples.DECLARED) {
            for (Approach approach : spec.improvement() ? List.of(Approach.values()) : List.of(Approach.FITTED)) {
                Fit fit = Model.of(spec).fit(data, FitOptions.DEFAULTS.withApproach(approach));
                assertSound(fit);
                if (spec.structure().terms().stream()
                        .allMatch(term -> term.parameters().size() == 1)) {
                    assertThat(fit.converged())
                            .as("%s: %s", fit, fit.convergence())
                            .isTrue();
                }
            }
        }
    }

    @Property(tries = 400, seed = "1", shrinking = ShrinkingMode.OFF)
    void anyTinySparseGridGivesFiniteFiguresOrASentence(@ForAll long seed) {
        Random random = new Random(seed);
        AgeRange ages = new AgeRange(90, 90 + random.nextInt(9));
        YearRange years = new YearRange(2000, 2000 + random.nextInt(9));
        double size = Math.pow(10, random.nextInt(9) - 2);
        int mostDeaths = 1 + random.nextInt(6);
        MortalityData data = new MortalityData(
                Surface.of(
                        ages, years, (age, year) -> random.nextInt(15) == 0 ? Double.NaN : random.nextInt(mostDeaths)),
                Surface.of(ages, years, (age, year) -> size * random.nextInt(12)));
        FitOptions options = FitOptions.DEFAULTS
                .withClipCohorts(random.nextInt(3))
                .withApproach(List.of(Approach.values()).get(random.nextInt(2)))
                .withLikelihood(List.of(Likelihood.values()).get(random.nextInt(3)));
        int pick = random.nextInt(Samples.DECLARED.size() + 1);
        Model model = pick == 0 ? Models.named("api-two-stage") : Model.of(Samples.DECLARED.get(pick - 1));
        try {
            assertSound(model.fit(data, options));
        } catch (IllegalArgumentException e) {
            assertThat(e).hasMessageMatching("(too few|there are no deaths).*");
        }
    }

    private static void assertSound(Fit fit) {
        assertThat(List.of(fit.deviance(), fit.logLikelihood(), fit.bic(), fit.dispersion()))
                .as("%s %s %s", fit, fit.likelihood(), fit.convergence())
                .allMatch(Double::isFinite);
        assertThat(fit.effectiveParameters()).isBetween(1.0, (double) fit.observations());
        assertThat(Samples.largestGap(fit, fit.residuals(), fit.fittedDeaths()))
                .as("%s", fit)
                .isFinite();
        assertThat(fit.convergence().reason()).isNotBlank();
    }
}
