package dev.graunt.engine.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class DataTest {
    private static final MortalityData SMALL = MortalityData.of(List.of(
            new Cell(2000, 98, 0, 10),
            new Cell(2001, 98, 3, 0),
            new Cell(2002, 98, Double.NaN, 10),
            new Cell(2002, 99, 5, 2),
            new Cell(2002, 100, 9, 9, true)));

    @Test
    void aCellHasWeightWithBothCountsAndSomeExposure() {
        assertThat(SMALL.ages()).as("the open group is no single age").isEqualTo(new AgeRange(98, 99));
        assertThat(SMALL.weights()).containsExactly(1, 0, 0, 0, 0, 1);
        assertThat(SMALL.excluding(YearSet.of(2002)).weightedYears()).containsExactly(2000);
    }

    @Test
    void moreDeathsThanExposureGiveAProbabilityBelowOne() {
        assertThat(SMALL.crudeRates().toProbabilities().at(99, 2002)).isCloseTo(1 - Math.exp(-2.5), within(1e-15));
    }

    @Test
    void improvementIsLabelledWithTheLaterYear() {
        CentralRates rates = new DeathProbabilities(
                        Surface.of(new AgeRange(65, 65), new YearRange(2020, 2021), new double[] {0.01, 0.0098}))
                .toCentralRates();
        assertThat(Improvement.of(Basis.Q, rates).at(65, 2021)).isCloseTo(0.02, within(1e-14));
        assertThat(Basis.M.between(0.5, 0.4)).isCloseTo(0.2, within(1e-15));
        assertThat(Basis.LOG_M.between(0.5, 0.4)).isCloseTo(Math.log(1.25), within(1e-15));
    }

    @Test
    void theHashFollowsTheCountsAndNotTheExclusions() {
        assertThat(SMALL.excluding(YearSet.of(2000)).hash()).isEqualTo(SMALL.hash());
        Surface revised = Surface.of(
                SMALL.ages(),
                SMALL.years(),
                (age, year) -> Math.nextUp(SMALL.deaths().at(age, year)));
        assertThat(SMALL.withDeaths(revised).hash()).isNotEqualTo(SMALL.hash());
    }

    @Test
    void badValuesAreNamed() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> new Cell(2000, 65, -1, 5))
                .withMessageContaining("-1.0 at age 65 in 2000");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> AgeRange.parse("89-55"))
                .withMessageContaining("89-55");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> YearRange.parse("1961..2011"))
                .withMessageContaining("such as 1961-2011");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> MortalityData.of(List.of(new Cell(2000, 65, 1, 5), new Cell(2000, 65, 2, 5))))
                .withMessageContaining("twice");
    }

    @Property(seed = "1", tries = 200)
    void aSetOfYearsReadsBackFromItsText(@ForAll List<@IntRange(min = 1990, max = 2025) Integer> years) {
        assertThat(YearSet.parse(new YearSet(years).toString()).years())
                .containsExactlyElementsOf(years.stream().distinct().sorted().toList());
    }
}
