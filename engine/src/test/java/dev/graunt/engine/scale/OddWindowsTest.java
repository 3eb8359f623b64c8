package dev.graunt.engine.scale;

import static org.assertj.core.api.Assertions.assertThat;

import dev.graunt.engine.data.AgeRange;
import dev.graunt.engine.data.MortalityData;
import dev.graunt.engine.data.Surface;
import dev.graunt.engine.data.YearRange;
import dev.graunt.engine.numeric.RandomStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Populations of any size, ages and years, with holes, under any treatment of a shock. */
class OddWindowsTest {
    static IntStream seeds() {
        return IntStream.range(0, Integer.getInteger("graunt.seeds", 40));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void aScaleIsWholeAndNearTheTrueTrend(int seed) {
        Random random = new Random(7919L * seed);
        int youngest = pick(random, 0, 20, 20, 40, 55, 65);
        AgeRange ages = new AgeRange(youngest, pick(random, 84, 89, 95, 100, 105));
        int last = 1975 + random.nextInt(55);
        YearRange years = new YearRange(last - 22 - random.nextInt(25), last);
        double lives = Math.pow(10, 3.3 + 3.5 * random.nextDouble());
        int shock = last - random.nextInt(6);
        int hole = random.nextInt(4) == 0 ? shock - 2 - random.nextInt(12) : 0;
        double halfLife = pick(random, 0.0, 1.0, 2.0);
        double lasting = pick(random, 0.0, 0.0, 0.2);
        Surface exposure =
                Surface.of(ages, years, (x, t) -> t == hole ? 0 : lives * Math.exp(-Math.exp(0.09 * (x - 84))));
        RandomStream deaths = RandomStream.of(seed, "deaths", 0);
        MortalityData data = new MortalityData(
                Surface.of(
                        ages,
                        years,
                        (x, t) -> deaths.poisson(exposure.at(x, t)
                                * Math.exp(-10 + 0.088 * x - 0.015 * (t - 2000))
                                * Math.exp(
                                        t < shock
                                                ? 0
                                                : 0.2
                                                        * (t == shock
                                                                ? 1
                                                                : lasting
                                                                        + (1 - lasting)
                                                                                * Math.pow(
                                                                                        2, (shock - t) / halfLife))))),
                exposure);
        List<String> options = new ArrayList<>(List.of(
                "--ages " + ages,
                "--band-replicates 20",
                "--method " + pick(random, "blend", "blend", "blend", "mp-2020", "cmi", "constant"),
                halfLife + lasting == 0 && random.nextBoolean()
                        ? "--exclude-years " + shock
                        : "--overlay-years " + shock + " --overlay-half-life " + halfLife + " --overlay-lasting "
                                + lasting));
        if (random.nextInt(4) == 0) {
            options.add("--loads " + (last + 1) + ":10%," + (last + 3) + ":0");
        }

        Scale scale = Scales.build(Windows.through(data, last, String.join(" ", options)));

        String what = options + " on " + data.years() + " with " + (int) lives + " lives";
        assertThat(scale.ages().last()).as(what).isEqualTo(120);
        int end = scale.years().last();
        for (int age = scale.ages().first(); age <= 120; age++) {
            double low = 0;
            double high = 0;
            for (int year = scale.years().first(); year <= end; year++) {
                low += Math.log((1 - scale.range().low().at(age, year)) / (1 - scale.rate(age, year)));
                high += Math.log((1 - scale.range().high().at(age, year)) / (1 - scale.rate(age, year)));
                assertThat(low).as(what).isGreaterThan(-1e-12);
                assertThat(high).as(what).isLessThan(1e-12);
            }
        }
        double fall = 0;
        for (int year = last + 1; year <= last + 20; year++) {
            fall -= Math.log(1 - scale.withoutOverlay().rate(75, year)) / 20;
        }
        assertThat(fall).as(what).isBetween(0.0, 0.03);
    }

    @SafeVarargs
    private static <T> T pick(Random random, T... choices) {
        return choices[random.nextInt(choices.length)];
    }
}
