package dev.graunt.engine.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import dev.graunt.engine.data.MortalityData;
import dev.graunt.engine.data.Surface;
import dev.graunt.engine.data.YearRange;
import dev.graunt.engine.model.AgeShape;
import dev.graunt.engine.model.Constraint;
import dev.graunt.engine.model.Family;
import dev.graunt.engine.model.Likelihood;
import dev.graunt.engine.model.ModelSpec;
import dev.graunt.engine.model.Structure;
import dev.graunt.engine.model.Term;
import dev.graunt.testkit.Prerequisites;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

class DeclarationsTest {
    private static final MortalityData DATA = Samples.denmark();

    @Test
    void aUserCanDeclareAModel() {
        MortalityData data = Samples.denmark("55-89", "1974-2012");
        // The example of docs/models.md starts here.
        AgeShape old = AgeShape.fixed("max(x - 80, 0)", (x, ages) -> Math.max(x - 80, 0));
        Structure structure = Structure.of(
                        Term.staticAge("alpha"),
                        Term.period("kappa1", AgeShape.ONE),
                        Term.period("kappa2", old),
                        Term.cohort("gamma", AgeShape.ONE))
                .subjectTo(Constraint.sumsTo("kappa1", 0), Constraint.sumsTo("kappa2", 0))
                .subjectTo(Constraint.noTrend("gamma", 1));
        Model model = Model.of(ModelSpec.ofRates("oldest-old", Likelihood.POISSON_LOG, structure));

        Fit fit = model.fit(data, FitOptions.DEFAULTS.withClipCohorts(3));
        double rate = fit.rates().at(85, 2012);
        // It ends here.
        // R 4.2.2: glm(deaths ~ x + t + t:pmax(age - 80, 0) + c, poisson, offset = log(exposure)).
        assertThat(fit.deviance()).isCloseTo(1269.5234441, within(1e-6));
        assertThat(fit.effectiveParameters()).isEqualTo(176);
        assertThat(rate).isCloseTo(0.114274703, within(1e-8));
        assertThat(fit.formula()).isEqualTo("ln m = alpha[x] + kappa1[t] + max(x - 80, 0) kappa2[t] + gamma[t-x]");
    }

    @Test
    void theDocsShowThatExampleAndEveryModel() throws IOException {
        String test = Files.readString(
                Prerequisites.projectFile("engine/src/test/java/dev/graunt/engine/fit/DeclarationsTest.java"));
        String example = test.split("starts here\\.|// It ends")[1];
        String page = Files.readString(Prerequisites.projectFile("docs/models.md"));
        assertThat(page.replaceAll("\\s", "")).contains(example.replaceAll("\\s", ""));
        Models.names().forEach(name -> assertThat(page).contains("| `" + name + "` |"));
    }

    @Test
    void aConstraintThatRestrictsTheModelIsMetAtItsOwnMaximum() {
        // Under a slope of zero, m5's age function drops out of a single year: the rate is all deaths over all
        // exposure.
        MortalityData year = Samples.denmark("60-84", "2000");
        Structure flat = Family.M5.structure().subjectTo(Constraint.sumsTo("kappa2", 0));
        Fit fit = Model.of(ModelSpec.ofRates("flat", Likelihood.POISSON_LOG, flat))
                .fit(year);
        double pooled = Arrays.stream(year.deaths().toArray()).sum()
                / Arrays.stream(year.exposure().toArray()).sum();
        assertThat(fit.rates().at(60, 2000)).isCloseTo(pooled, within(1e-7 * pooled));
        assertThat(fit.effectiveParameters()).isEqualTo(1);
    }

    @Test
    void faultyDeclarationsAreRefused() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Structure.of(Term.staticAge("a"), Term.period("a", AgeShape.ONE)))
                .withMessageContaining("named 'a'");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Family.M5.structure().subjectTo(Constraint.sumsTo("gamma", 0)))
                .withMessageContaining("'gamma'");
        ModelSpec contradictory =
                Family.M3.withStructure(Family.M3.structure().subjectTo(Constraint.sumsTo("kappa", 1)));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Model.of(contradictory).fit(DATA))
                .withMessageContaining("contradict");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Models.named("m9"))
                .withMessageContaining("m1, m2");
    }

    @Test
    void aFixedFunctionOfTimeExtendsBeyondTheData() {
        FittedTerm trend = Models.named("apci").fit(DATA).terms().get(1);
        assertThat(trend.isProjected()).isFalse();
        assertThat(trend.over(new YearRange(2020, 2020)).at(70, 2020))
                .isCloseTo(trend.ageFactor(70) * (2020 - 1997.5), within(1e-14));
    }

    @Test
    void theSecondStageGivesEachCohortItsRatioOfActualToExpectedDeaths() {
        Surface expected = Model.of(Family.API).fit(DATA).fittedDeaths();
        Fit fit = Models.named("api-two-stage").fit(DATA);
        for (int cohort : List.of(1899, 1910, 1925, 1952)) {
            double actual = 0;
            double sum = 0;
            for (int age = 60; age <= 84; age++) {
                if (expected.covers(age, cohort + age)) {
                    actual += DATA.deaths().at(age, cohort + age);
                    sum += expected.at(age, cohort + age);
                }
            }
            assertThat(fit.parameter("gamma").at(cohort)).isCloseTo(Math.log(actual / sum), within(1e-7));
        }
        Fit joint = Models.named("apci").fit(DATA);
        assertThat(fit.effectiveParameters()).isEqualTo(joint.effectiveParameters());
        assertThat(fit.deviance()).isGreaterThan(joint.deviance());
    }

    @Test
    void theProfileLikelihoodFindsThePivotThatTheDeathsWereMadeWith() {
        Model m8 = Models.named("m8");
        for (String pivot : List.of("100", "35.5")) {
            Fit source = m8.fit(DATA, FitOptions.DEFAULTS.with(ModelSettings.PIVOT_AGE, pivot));
            Fit fit = m8.fit(
                    DATA.withDeaths(source.fittedDeaths()),
                    FitOptions.DEFAULTS.with(ModelSettings.PIVOT_AGE, "estimate"));
            assertThat(fit.scalars().get("xc")).isCloseTo(Double.parseDouble(pivot), within(0.01));
            assertThat(fit.effectiveParameters()).isEqualTo(source.effectiveParameters() + 1);
        }
    }

    @Test
    void aComparisonRanksByBicOnTheCellsThatAllCanUse() {
        MortalityData data = Samples.withDeaths(DATA, 0, (age, year) -> year - age == 1900);
        List<Model> models = List.of(Models.named("m1"), Models.named("m6"), Models.named("imp-ci"));
        Comparison comparison = Comparison.of(models, data, FitOptions.DEFAULTS.withClipCohorts(1));
        assertThat(comparison.cellsGivenUp()).isEqualTo(2);
        assertThat(comparison.fits()).hasSize(3).allMatch(fit -> fit.observations() == 750 - 2 - 2);
        assertThat(comparison.fits().stream().map(fit -> -fit.bic()).toList()).isSorted();
        for (Fit fit : comparison.fits()) {
            assertThat(fit.bic())
                    .isCloseTo(fit.logLikelihood() - fit.effectiveParameters() * Math.log(746) / 2, within(1e-9));
        }
    }
}
