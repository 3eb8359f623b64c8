package dev.graunt.engine.valuation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import dev.graunt.engine.data.AgeRange;
import dev.graunt.engine.data.Surface;
import dev.graunt.engine.data.YearRange;
import dev.graunt.engine.scale.Scale;
import dev.graunt.engine.valuation.LifeAnnuity.Timing;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class GenerationalTableTest {
    /** De Moivre's law: deaths are uniform up to age 100. */
    private static final BaseTable DE_MOIVRE = new BaseTable(
            "de Moivre",
            new AgeRange(20, 99),
            IntStream.rangeClosed(20, 99).mapToObj(x -> 1.0 / (100 - x)).toList());

    private static Scale level(double rate) {
        return new Scale("level", Surface.of(new AgeRange(30, 90), new YearRange(2001, 2010), (x, t) -> rate));
    }

    @Test
    void aYearBeyondTheCalendarIsRefusedAndNotCountedUpTo() {
        GenerationalTable table = new GenerationalTable(DE_MOIVRE, 2005, level(0.01));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> table.q(60, Integer.MAX_VALUE))
                .withMessageContaining("within 0-9999");
    }

    @Test
    void aRateIsLabelledWithTheLaterYearAndTheLastColumnRepeats() {
        Scale scale = new Scale(
                "steps", Surface.of(new AgeRange(60, 62), new YearRange(2020, 2022), (x, t) -> (t - 2019) / 100.0));
        GenerationalTable table =
                new GenerationalTable(new BaseTable("t", new AgeRange(60, 62), List.of(0.1, 0.5, 1.0)), 2020, scale);
        assertThat(table.q(60, 2021)).isCloseTo(0.098, within(1e-15));
        assertThat(table.factor(60, 2023)).isCloseTo(0.98 * 0.97 * 0.97, within(1e-15));
        assertThat(table.factor(60, 2019)).isCloseTo(1 / 0.99, within(1e-15));
        assertThat(table.q(62, 2030)).isEqualTo(1);
        double twoYears = 0.902 * (1 - 0.5 * 0.98 * 0.97);
        assertThat(table.annuity(60, 2021, LifeAnnuity.inArrears(0.25)))
                .isCloseTo(0.8 * 0.902 + 0.64 * twoYears, within(1e-15));
        assertThat(table.cohortLifeExpectancy(60, 2021)).isCloseTo(0.5 + 0.902 + twoYears, within(1e-15));
        assertThat(table.periodLifeExpectancy(60, 2021)).isCloseTo(0.5 + 0.902 + 0.902 * 0.51, within(1e-15));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> table.q(60, 2018))
                .withMessageContaining("steps starts in 2020");
    }

    @Property(tries = 40, seed = "1")
    void withoutImprovementDeMoivresClosedFormsHold(
            @ForAll @IntRange(min = 20, max = 99) int age, @ForAll @IntRange(min = 1, max = 12) int payments) {
        GenerationalTable table = new GenerationalTable(DE_MOIVRE, 2000, level(0));
        int left = 100 - age;
        assertThat(table.cohortLifeExpectancy(age, 2020)).isCloseTo(left / 2.0, within(1e-10));
        // The annuity-due is (1 - A) / d, with A the insurance that pays at the end of the period of death.
        double i = payments * (Math.pow(1.04, 1.0 / payments) - 1);
        double d = payments * (1 - Math.pow(1.04, -1.0 / payments));
        double due = (1 - (1 - Math.pow(1.04, -left)) / i / left) / d;
        assertThat(table.annuity(age, 2020, new LifeAnnuity(0.04, Timing.ADVANCE, payments, 0, LifeAnnuity.FOR_LIFE)))
                .isCloseTo(due, within(1e-10));
        assertThat(table.annuity(age, 2020, new LifeAnnuity(0.04, Timing.ARREARS, payments, 0, LifeAnnuity.FOR_LIFE)))
                .isCloseTo(due - 1.0 / payments, within(1e-10));
    }

    @Property(tries = 40, seed = "1")
    void aTemporaryAndADeferredAnnuityMakeAWholeOne(
            @ForAll @IntRange(min = 20, max = 99) int age, @ForAll @IntRange(min = 1, max = 30) int term) {
        GenerationalTable table = new GenerationalTable(DE_MOIVRE, 2000, level(0.02));
        double temporary = table.annuity(age, 2020, new LifeAnnuity(0.03, Timing.ARREARS, 1, 0, term));
        double deferred =
                table.annuity(age, 2020, new LifeAnnuity(0.03, Timing.ARREARS, 1, age + term, LifeAnnuity.FOR_LIFE));
        assertThat(temporary + deferred)
                .isCloseTo(table.annuity(age, 2020, LifeAnnuity.inArrears(0.03)), within(1e-12));
    }

    @Test
    void everyExtensionIsStatedAndWorseningStopsAtCertainDeath() {
        GenerationalTable table = new GenerationalTable(DE_MOIVRE, 2000, level(-0.1));
        assertThat(table.q(98, 2050)).isEqualTo(1);
        assertThat(table.extensions(20)).hasSize(2).allMatch(rule -> rule.contains("that age's rates"));
        GenerationalTable open =
                new GenerationalTable(new BaseTable("staff", new AgeRange(60, 60), List.of(0.1)), 2000, level(0));
        assertThat(open.extensions(60)).singleElement().asString().contains("staff ends at age 60", "die at age 61");
        assertThat(open.cohortLifeExpectancy(60, 2000)).isCloseTo(1.4, within(1e-15));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> open.cohortLifeExpectancy(70, 2000))
                .withMessageContaining("no rate for age 70");
    }
}
