package dev.graunt.engine.scale;

import static dev.graunt.engine.scale.Windows.inUnitsOf;
import static dev.graunt.engine.scale.Windows.times;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.graunt.engine.data.MortalityData;
import dev.graunt.engine.data.Surface;
import dev.graunt.engine.data.TestData;
import dev.graunt.engine.numeric.RandomStream;
import org.junit.jupiter.api.Test;

class DispersionTest {
    private static MortalityData poisson(Surface.Formula logQ) {
        MortalityData exact = Windows.exact(logQ);
        RandomStream random = RandomStream.of(1, "test", 0);
        return exact.withDeaths(Surface.of(
                exact.ages(),
                exact.years(),
                (x, t) -> random.poisson(exact.deaths().at(x, t))));
    }

    @Test
    void shocksAndCohortEffectsAreNoNoiseHoweverLargeThePopulation() {
        MortalityData data = poisson(
                (x, t) -> -10 + 0.07 * x - 0.01 * (t - 2000) + (t == 2015 ? 0.1 : 0) + ((t - x) % 7 == 0 ? 0.05 : 0));
        for (int age = 20; age <= 95; age++) {
            assertThat(new Dispersion(data).at(age)).as("age %d", age).isBetween(1.0, 1.5);
        }
    }

    @Test
    void amountsHaveTheDispersionOfTheirSizeAtEachAge() {
        // Poisson counts times c have the variance c times their mean. The allowance is a fifth more.
        Dispersion seen = new Dispersion(inUnitsOf(poisson((x, t) -> -14 + 0.07 * x), (x, t) -> x < 60 ? 20_000 : 500));
        assertThat(seen.at(30)).isCloseTo(1.2 * 20_000, withinPercentage(25));
        assertThat(seen.at(85)).isCloseTo(1.2 * 500, withinPercentage(25));
    }

    @Test
    void aSingleAgeHasADispersionToo() {
        MortalityData one = TestData.cut(inUnitsOf(poisson((x, t) -> -8), (x, t) -> 1000), "70-70", "1980-2020");
        assertThat(new Dispersion(one).at(70)).isBetween(400.0, 2500.0);
    }

    @Test
    void oneMistypedCellIsNoNoise() {
        MortalityData typo = times(poisson((x, t) -> -10 + 0.07 * x), (x, t) -> x == 60 && t == 2010 ? 10 : 1);
        assertThat(new Dispersion(typo).at(60)).isLessThan(2.5);
    }
}
