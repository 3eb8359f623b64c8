package dev.graunt.engine.bootstrap;

import static dev.graunt.engine.forecast.Examples.fit;
import static dev.graunt.engine.forecast.Examples.settings;
import static org.assertj.core.api.Assertions.assertThat;

import dev.graunt.engine.data.AgeRange;
import dev.graunt.engine.data.MortalityData;
import dev.graunt.engine.data.Surface;
import dev.graunt.engine.data.YearRange;
import dev.graunt.engine.fit.Fit;
import dev.graunt.engine.forecast.Fan;
import dev.graunt.engine.forecast.Projection;
import dev.graunt.engine.forecast.Replicate;
import dev.graunt.engine.numeric.RandomStream;
import dev.graunt.engine.numeric.Workers;
import dev.graunt.engine.setting.Settings;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Worlds are drawn from a known model, 40 years of each are fitted, and the 90% intervals are set against the world's
 * own later rates. The property graunt.worlds makes the study larger.
 */
class CoverageTest {
    private static final int WORLDS = Integer.getInteger("graunt.worlds", 400);
    private static final AgeRange AGES = new AgeRange(70, 79);
    private static final YearRange PAST = new YearRange(1, 40);
    private static final int[] HORIZONS = {1, 10, 30};
    private static final int[] SCORED_AGES = {70, 79};
    private static final double EXPOSURE = 200_000;

    @ParameterizedTest
    @ValueSource(strings = {"m1", "m5", "apci"})
    void ninetyPercentIntervalsCoverAboutNinetyPercent(String model) {
        double[] with = new double[HORIZONS.length];
        double[] without = new double[HORIZONS.length];
        for (int world = 0; world < WORLDS; world++) {
            RandomStream random = RandomStream.of(1, "worlds of " + model, world);
            Surface truth = world(model, random);
            Surface deaths = Surface.of(AGES, PAST, (age, year) -> random.poisson(EXPOSURE * truth.at(age, year)));
            Fit fit = fit(model, new MortalityData(deaths, Surface.of(AGES, PAST, (age, year) -> EXPOSURE)), "");
            Settings settings = settings("bootstrap=20 paths=300 horizon=30 quantiles=0.05,0.95 seed=" + world);
            score(
                    with,
                    truth,
                    fit,
                    settings,
                    Bootstrap.run(fit, settings, Workers.ONE).replicates());
            score(without, truth, fit, settings, List.of());
        }
        if (System.getProperty("graunt.worlds") != null) {
            for (int h = 0; h < HORIZONS.length; h++) {
                System.out.printf(
                        Locale.ROOT, "%s, year %d: %.3f with, %.3f without%n", model, HORIZONS[h], with[h], without[h]);
            }
        }
        assertThat((with[0] + with[1] + with[2]) / 3).isBetween(0.86, 0.94);
        assertThat(with[2]).isBetween(0.86, 0.94);
        assertThat(without[2]).as("a drift taken as known is too sure").isLessThan(0.84);
    }

    private static void score(double[] shares, Surface truth, Fit fit, Settings settings, List<Replicate> replicates) {
        var simulation = Projection.of(fit, settings, List.of(), replicates).simulate();
        for (int h = 0; h < HORIZONS.length; h++) {
            int year = PAST.last() + HORIZONS[h];
            for (int age : SCORED_AGES) {
                Fan fan = simulation.rates(new AgeRange(age, age), new YearRange(year, year));
                double rate = truth.at(age, year);
                boolean covered = fan.at(0.05).at(age, year) <= rate
                        && rate <= fan.at(0.95).at(age, year);
                shares[h] += covered ? 1.0 / (WORLDS * SCORED_AGES.length) : 0;
            }
        }
    }

    /** Central rates with drifts and volatilities near those of England and Wales. */
    private static Surface world(String model, RandomStream random) {
        double[] level = new double[71];
        double[] slope = new double[71];
        for (int year = 1; year < level.length; year++) {
            level[year] = level[year - 1] - 0.017 + 0.03 * random.normal();
            slope[year] = slope[year - 1] + 0.0004 + 0.002 * random.normal();
        }
        double[] cohort = new double[level.length + AGES.size()];
        for (int c = 1; c < cohort.length; c++) {
            cohort[c] = 0.6 * cohort[c - 1] + 0.015 * random.normal();
        }
        return Surface.of(AGES, new YearRange(1, 70), (age, year) -> {
            double x = age - AGES.mean();
            return switch (model) {
                case "m1" -> Math.exp(-2.7 + 0.09 * x + (1 - 0.04 * x) * level[year]);
                case "m5" -> Math.log1p(Math.exp(-2.7 + level[year] + (0.09 + slope[year]) * x));
                default -> Math.exp(-2.7 + (0.09 + 0.0004 * year) * x + level[year] + cohort[year - age + AGES.last()]);
            };
        });
    }
}
