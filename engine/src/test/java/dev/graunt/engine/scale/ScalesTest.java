package dev.graunt.engine.scale;

import static dev.graunt.engine.scale.Windows.through;
import static dev.graunt.engine.scale.Windows.times;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.graunt.engine.data.AgeRange;
import dev.graunt.engine.data.DeathProbabilities;
import dev.graunt.engine.data.MortalityData;
import dev.graunt.engine.data.Surface;
import dev.graunt.engine.data.TestData;
import dev.graunt.engine.data.YearRange;
import dev.graunt.engine.fit.Fit;
import dev.graunt.engine.fit.FitOptions;
import dev.graunt.engine.fit.Models;
import dev.graunt.engine.forecast.Projection;
import dev.graunt.engine.setting.Calibration;
import dev.graunt.engine.wave.HeatWave;
import dev.graunt.engine.wave.WaveEstimator;
import dev.graunt.engine.wave.WaveProjection;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

class ScalesTest {
    private static final MortalityData DENMARK = TestData.denmark("male");

    @ParameterizedTest
    @EnumSource
    void everyMethodIgnoresExcludedYearsAndGivesAWholeScaleInsideItsBand(ScaleMethod method) {
        String options = "--ages 60-89 --band-replicates 20 --paths 100 --exclude-years 1974,1995,2012 --method "
                + method.label();
        Scale scale = Scales.build(through(DENMARK, 2012, options));
        assertThat(Scales.build(through(
                        times(DENMARK, (x, t) -> t == 1974 || t == 1995 || t == 2012 ? 3 : 1), 2012, options)))
                .isEqualTo(scale);
        assertThat(Scales.central(through(DENMARK, 2012, options))).isEqualTo(scale.withBand(null));
        assertThat(scale.method()).isEqualTo(method.label());
        assertThat(scale.ages()).isEqualTo(new AgeRange(60, 120));
        assertThat(scale.years().first()).isEqualTo(1975);
        assertThat(scale.rate(120, 2200)).isZero();
        Scale.Band band = Objects.requireNonNull(scale.band());
        double[] low = band.low().toArray();
        double[] central = scale.rates().toArray();
        double[] high = band.high().toArray();
        assertThat(IntStream.range(0, low.length).filter(i -> !(low[i] <= central[i] && central[i] <= high[i])))
                .isEmpty();
        assertThat(band.high().at(70, 2012)).isGreaterThan(band.low().at(70, 2012));
    }

    @Test
    void aWildRateInTheHistoryIsNamed() {
        // At such small rates m5 fits this closely: q is halved in 2000 and doubles, a rate of -100%, in 2001.
        MortalityData dip = Windows.exact((x, t) -> -12 + 0.05 * x - (t == 2000 ? Math.log(2) : 0));
        String options = "--method model --model m5 --ages 60-89";
        assertThat(Scales.central(through(dip, 2020, options)).notes())
                .anyMatch(note -> note.contains("in 2001 is -100%"));
        assertThat(Scales.central(through(DENMARK, 2012, options)).notes())
                .noneMatch(note -> note.startsWith("The rate at age"));
    }

    @Test
    void onlyAModelWithoutAFreeAgeShapeIsSaidToMissTheYoung() {
        assertThat(Stream.of("m5 --ages 20-60", "m5 --ages 40-80", "m1 --ages 20-60", "m4 --ages 30-50")
                        .filter(model ->
                                Scales.central(through(DENMARK, 2012, "--method model --model " + model))
                                        .notes()
                                        .stream()
                                        .anyMatch(note -> note.contains("ages below 40"))))
                .containsExactly("m5 --ages 20-60");
    }

    @Test
    void constantRecoversASteadyFallAndTheErrorOfItsSlope() {
        MortalityData steady =
                Windows.exact((x, t) -> Math.log(-Math.expm1(-Math.exp(-10 + 0.09 * x - 0.0003 * x * (t - 2020)))));
        Scale scale = Scales.build(through(steady, 2020, "--method constant --ages 60-69"));
        double m = Math.exp(-10 + 0.09 * 65);
        double rate = 1 - Math.expm1(-m) / Math.expm1(-m * Math.exp(0.0195));
        assertThat(List.of(scale.rate(65, 1981), scale.rate(65, 2100)))
                .allSatisfy(f -> assertThat(f).isCloseTo(rate, within(1e-9)));
        // The slope of a Poisson regression has the variance 1 / sum D (t - mean t)^2.
        double total = IntStream.rangeClosed(1980, 2020)
                .mapToDouble(t -> steady.deaths().at(65, t))
                .sum();
        double mean = IntStream.rangeClosed(1980, 2020)
                        .mapToDouble(t -> t * steady.deaths().at(65, t))
                        .sum()
                / total;
        double information = IntStream.rangeClosed(1980, 2020)
                .mapToDouble(t -> steady.deaths().at(65, t) * (t - mean) * (t - mean))
                .sum();
        assertThat(Objects.requireNonNull(scale.band()).high().at(65, 2020) - rate)
                .isCloseTo(1.645 / Math.sqrt(information), withinPercentage(15));
    }

    static List<String> models() {
        return Models.names();
    }

    @ParameterizedTest
    @MethodSource("models")
    void aModelsScaleFollowsItsFitAndThenItsCentralForecast(String model) {
        Calibration calibration = through(
                DENMARK, 2012, "--method model --ages 60-84 --exclude-years 2000 --horizon 20 --model " + model);
        Fit fit = Models.named(model).fit(calibration.scaleData(), FitOptions.DEFAULTS);
        Scale scale = Scales.central(calibration);
        DeathProbabilities fitted = fit.rates().toProbabilities();
        DeathProbabilities forecast =
                Projection.of(fit, calibration.settings()).central().toProbabilities();
        assertThat(factor(scale.rates(), 70, 1990, 2012))
                .isCloseTo(fitted.at(70, 2012) / fitted.at(70, 1990), within(1e-12));
        assertThat(factor(scale.rates(), 70, 2013, 2032))
                .isCloseTo(forecast.at(70, 2032) / forecast.at(70, 2013), within(1e-12));
    }

    @Test
    void aModelsLowScaleLeadsToTheEdgeOfItsFan() {
        Calibration calibration = through(DENMARK, 2012, "--method model --ages 60-84 --horizon 25 --paths 4000");
        Fit fit = Models.named("m1").fit(calibration.scaleData(), FitOptions.DEFAULTS);
        double[] kappa = fit.parameter("kappa").values();
        double[] steps = IntStream.range(1, kappa.length)
                .mapToDouble(t -> kappa[t] - kappa[t - 1])
                .toArray();
        // A random walk's 95% point is 1.645 sd sqrt(h) from its centre; 4000 paths give the sd to 1.1%.
        double edge = 1.645 * fit.parameter("beta").at(65) * Math.sqrt(25 * StatUtils.variance(steps));
        Scale scale = Scales.build(calibration);
        Surface low = Objects.requireNonNull(scale.band()).low();
        assertThat(Math.log(factor(low, 65, 2012, 2037) / factor(scale.rates(), 65, 2012, 2037)))
                .isCloseTo(edge, withinPercentage(4));
    }

    @Test
    void aModelIsFittedOnTheModelsAgesUnlessOnlyTheScalesAreSet() {
        Scale standard = Scales.central(through(DENMARK, 2012, "--method model"));
        assertThat(standard.notes()).anyMatch(note -> note.contains("55-89"));
        assertThat(standard.rate(20, 2020)).isEqualTo(standard.rate(55, 2020));
        assertThat(standard.rate(102, 2020)).isEqualTo(standard.rate(89, 2020) / 2);
        Scale wide = Scales.central(through(DENMARK, 2012, "--method model --ages 30-95"));
        assertThat(wide.rate(30, 2020)).isNotEqualTo(wide.rate(55, 2020));
    }

    @Test
    void theHeatWavesScaleIsItsExpectedImprovementUntilTheWaveHasPassed() {
        Calibration canada = Calibration.of(
                TestData.shared("data/tidy/canada.csv", "male"),
                new YearRange(1950, 2011),
                Windows.settings("--method heat-wave --ages 60-89"));
        WaveProjection expected =
                HeatWave.estimate(canada.scaleData(), WaveEstimator.RANDOM_WALK).projection();
        Scale scale = Scales.build(canada);
        // At 60, m is near 0.01, so the falls in ln q and ln m differ by half a percent of themselves.
        assertThat(-Math.log1p(-scale.rate(60, 2012))).isCloseTo(expected.improvement(60, 2012), withinPercentage(1));
        assertThat(scale.rate(60, 2300)).isCloseTo(expected.longTermImprovement(60), within(2e-5));
        Scale.Band band = Objects.requireNonNull(scale.band());
        assertThat(band.source()).isEqualTo("delta-method");
        assertThat(band.high().at(60, 2012) - band.low().at(60, 2012))
                .isCloseTo(2 * 1.645 * expected.standardError(60, 2012), withinPercentage(3));
    }

    @ParameterizedTest
    @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "HEAT_WAVE")
    void eachSettingChangesTheRatesOrIsNotedAsUnused(ScaleMethod method) {
        String options = "--ages 60-75 --window-years 20 --method " + method.label();
        Surface standard = Scales.central(through(DENMARK, 2012, options)).rates();
        for (String change : List.of(
                "long-term-rate 2%",
                "convergence-years 7",
                "cohort-convergence-years 7",
                "cohort-share 1",
                "slope-limit 0",
                "gap-closing 0",
                "step-back-years 1",
                "graduation-order 2",
                "graduation-age-penalty 1",
                "graduation-year-penalty 1",
                "level-below-age 65",
                "taper-from-age 70",
                "taper-to-age 100",
                "cmi-smoothing 7,9,8,7",
                "cmi-orders 3,3,2,2",
                "model m5")) {
            Scale changed = Scales.central(through(DENMARK, 2012, options + " --" + change));
            assertThat(changed.notes().toString().contains("does not use " + change.split(" ")[0]))
                    .as(change)
                    .isEqualTo(changed.rates().equals(standard));
        }
    }

    @Test
    void clippedCohortsAndAnAgeWithoutDataLeaveNoHole() {
        Scale scale = Scales.central(
                through(times(DENMARK, (x, t) -> x == 70 ? Double.NaN : 1), 2012, "--method constant --ages 60-89"));
        assertThat(scale.rate(70, 2012)).isCloseTo((scale.rate(69, 2012) + scale.rate(71, 2012)) / 2, within(1e-15));
        Scale clipped =
                Scales.central(through(DENMARK, 2012, "--method model --model m3 --ages 60-89 --clip-cohorts 3"));
        assertThat(clipped.rate(60, 2012)).isEqualTo(clipped.rate(60, 2009));
    }

    private static double factor(Surface rates, int age, int baseYear, int year) {
        return IntStream.rangeClosed(baseYear + 1, year)
                .mapToDouble(t -> 1 - rates.at(age, t))
                .reduce(1, (a, b) -> a * b);
    }
}
