package dev.graunt.engine.smooth;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.graunt.engine.data.AgeRange;
import dev.graunt.engine.data.MortalityData;
import dev.graunt.engine.data.Surface;
import dev.graunt.engine.data.TestData;
import dev.graunt.engine.data.YearRange;
import dev.graunt.engine.data.YearSet;
import dev.graunt.engine.numeric.RandomStream;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class WhittakerHendersonTest {
    private static final WhittakerHenderson STANDARD = new WhittakerHenderson(3, 400, 100);

    @Test
    void matchesADirectSparseSolveInR() {
        JsonNode reference = TestData.reference("smoothing.json").get("whittakerHenderson");
        Surface logQ = STANDARD.graduate(
                        TestData.cut(TestData.shared("data/tidy/ew-male.csv", "male"), "40-89", "1961-2011"))
                .logProbabilities();
        assertThat(reference.get("cells")).isNotEmpty();
        for (JsonNode cell : reference.get("cells")) {
            assertThat(logQ.at(cell.get("age").asInt(), cell.get("year").asInt()))
                    .isCloseTo(cell.get("logQ").asDouble(), within(1e-8));
        }
    }

    @Property(tries = 25, seed = "1")
    void aQuadraticPassesUnchangedAndFillsAnExcludedYear(
            @ForAll @IntRange(min = 1, max = 15) int ages, @ForAll @IntRange(min = 5, max = 15) int years) {
        AgeRange ageRange = new AgeRange(60, 59 + ages);
        YearRange yearRange = new YearRange(2000, 1999 + years);
        Surface logQ = Surface.of(
                ageRange,
                yearRange,
                (x, t) -> -9 + 0.001 * x * x - 0.0002 * x * (t - 2000) + 0.001 * (t - 2005) * (t - 2005));
        Surface exposure = Surface.of(ageRange, yearRange, (x, t) -> 1000.0 * (x + t % 7));
        Surface deaths = Surface.of(
                ageRange,
                yearRange,
                (x, t) -> t == 2002 ? 0 : -Math.log1p(-Math.exp(logQ.at(x, t))) * exposure.at(x, t));
        Graduation graduation = STANDARD.graduate(new MortalityData(deaths, exposure, YearSet.of(2002)));
        assertThat(graduation.cellsWithoutDeaths()).isZero();
        assertThat(graduation.logProbabilities().toArray()).containsExactly(logQ.toArray(), within(1e-8));
    }

    @Test
    void withCellsWithoutDeathsTheWeightedRatioOfActualToGraduatedDeathsIsOne() {
        // At the minimum the gradient w (1 - D / F) is orthogonal to every polynomial that the penalties leave free.
        MortalityData data = TestData.cut(TestData.denmark("female"), "3-30", "1990-2012");
        Graduation graduation = STANDARD.graduate(data);
        assertThat(graduation.cellsWithoutDeaths()).isPositive();
        Surface logQ = graduation.logProbabilities();
        for (int degree = 0; degree < 3; degree++) {
            double gap = 0;
            double total = 0;
            for (int age = 3; age <= 30; age++) {
                for (int year = 1990; year <= 2012; year++) {
                    double weight = Math.pow(age * (year - 1989), degree);
                    gap += weight
                            * (data.exposure().at(age, year)
                                    + data.deaths().at(age, year) / Math.log1p(-Math.exp(logQ.at(age, year))));
                    total += weight * data.exposure().at(age, year);
                }
            }
            assertThat(gap / total).isCloseTo(0, within(1e-7));
        }
    }

    @Test
    void standardErrorsAndReplicatesMatchGraduationsOfFreshDeaths() {
        AgeRange ages = new AgeRange(60, 79);
        YearRange years = new YearRange(2000, 2019);
        Surface exposure = Surface.of(ages, years, (x, t) -> 500.0 * (90 - x));
        Surface expected =
                Surface.of(ages, years, (x, t) -> exposure.at(x, t) * Math.exp(-10 + 0.09 * x - 0.02 * (t - 2000)));
        Graduation exact = STANDARD.graduate(new MortalityData(expected, exposure));
        int runs = 400;
        List<Surface> replicates = exact.replicates(1, 0, runs);
        double truth = fall(exact.logProbabilities());
        double fresh = 0;
        double replicated = 0;
        for (int run = 0; run < runs; run++) {
            RandomStream random = RandomStream.of(7, "test", run);
            Surface deaths = Surface.of(ages, years, (x, t) -> random.poisson(expected.at(x, t)));
            fresh += Math.pow(
                    fall(STANDARD.graduate(new MortalityData(deaths, exposure)).logProbabilities()) - truth, 2);
            replicated += Math.pow(fall(replicates.get(run)) - truth, 2);
        }
        // The standard deviation of 400 runs has a standard error of 3.5%.
        double error = exact.improvementErrors(new AgeRange(70, 70), 2017, age -> 1)[0];
        assertThat(Math.sqrt(fresh / runs) / error).isCloseTo(1, within(0.12));
        assertThat(Math.sqrt(replicated / runs) / error).isCloseTo(1, within(0.12));
        assertThat(exact.replicates(1, 17, 1)).containsExactly(replicates.get(17));
    }

    @Test
    void dataWithHardlyAnyDeathsAreRefusedByName() {
        MortalityData data = TestData.cut(TestData.denmark("male"), "20-40", "1990-2012");
        for (int deaths = 0; deaths < 2; deaths++) {
            int inOneCell = deaths;
            MortalityData empty = data.withDeaths(
                    Surface.of(data.ages(), data.years(), (x, t) -> x == 30 && t == 2000 ? inOneCell : 0));
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> STANDARD.graduate(empty))
                    .withMessageContaining("ages 20-40 in 1990-2012 have too few deaths");
        }
    }

    private static double fall(Surface logQ) {
        return logQ.at(70, 2016) - logQ.at(70, 2017);
    }
}
