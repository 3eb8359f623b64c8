package dev.graunt.engine.valuation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import dev.graunt.engine.data.AgeRange;
import dev.graunt.engine.data.MortalityData;
import dev.graunt.engine.data.Surface;
import dev.graunt.engine.data.YearRange;
import dev.graunt.engine.scale.Scale;
import java.util.function.IntToDoubleFunction;
import org.junit.jupiter.api.Test;

class ObservedTableTest {
    private static final YearRange YEARS = new YearRange(2010, 2014);
    private static final double FALL = 0.02;

    private static double kannisto(int age) {
        return -Math.expm1(-1 / (1 + Math.exp(11 - 0.105 * age)));
    }

    /** From deaths that follow these probabilities of 2012 exactly, with a steady fall. */
    private static ObservedTable table(AgeRange ages, IntToDoubleFunction q) {
        Surface exposure = Surface.of(ages, YEARS, (age, year) -> 1000.0 * (year - 2000));
        Surface deaths = Surface.of(
                ages,
                YEARS,
                (age, year) ->
                        -Math.log1p(-q.applyAsDouble(age) * Math.pow(1 - FALL, year - 2012)) * exposure.at(age, year));
        return ObservedTable.of(
                "test",
                new MortalityData(deaths, exposure),
                YEARS,
                new Scale("steady", Surface.of(ages, YEARS, (age, year) -> FALL)));
    }

    @Test
    void recoversKannistosLawAndExtendsIt() {
        ObservedTable observed = table(new AgeRange(50, 89), ObservedTableTest::kannisto);

        assertThat(observed.year()).isEqualTo(2012);
        assertThat(observed.oldestObserved()).isEqualTo(89);
        assertThat(observed.table().ages()).isEqualTo(new AgeRange(50, 120));
        for (int age = 50; age < 120; age++) {
            assertThat(observed.table().q(age)).isCloseTo(kannisto(age), within(1e-10));
        }
        assertThat(observed.table().q(120)).isEqualTo(1);
    }

    @Test
    void refusesDataThatSayNothingOfOldAge() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> table(new AgeRange(20, 70), ObservedTableTest::kannisto))
                .withMessageContaining("up to age 75");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> table(new AgeRange(50, 89), age -> kannisto(140 - age)))
                .withMessageContaining("do not rise with age");
    }
}
