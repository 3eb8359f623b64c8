package dev.graunt.engine.scale;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.graunt.engine.data.MortalityData;
import dev.graunt.engine.data.Surface;
import dev.graunt.engine.data.TestData;
import dev.graunt.engine.fit.Models;
import dev.graunt.engine.numeric.RandomStream;
import dev.graunt.engine.setting.Calibration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class RangeTest {
    private static final MortalityData DENMARK = TestData.denmark("male");

    private static double reach(Scale scale, Surface edge, int year) {
        double sum = 0;
        for (int t = scale.years().first(); t <= year; t++) {
            sum += Math.log((1 - edge.at(70, Math.min(t, scale.years().last()))) / (1 - scale.rate(70, t)));
        }
        return sum;
    }

    private static double reach(MortalityData data, String options, int year) {
        Scale scale = Scales.central(Windows.through(data, 2012, options));
        return reach(scale, scale.range().low(), year);
    }

    @ParameterizedTest
    @EnumSource
    void everyMethodsRangeOpensAfterTheDataAndNeverCloses(ScaleMethod method) {
        Calibration window =
                Windows.through(DENMARK, 2012, "--ages 60-89 --band-replicates 0 --method " + method.label());
        Scale scale = Scales.build(window);
        Scale.Range range = scale.range();
        assertThat(reach(scale, range.low(), 2012)).isZero();
        for (int year = 2013; year < 2100; year++) {
            assertThat(reach(scale, range.low(), year))
                    .isGreaterThan(reach(scale, range.low(), year - 1))
                    .isCloseTo(-reach(scale, range.high(), year), within(1e-12));
        }
        assertThat(reach(scale, range.low(), 2022))
                .isCloseTo(RangeWidth.of(window.settings()).reach(10, Volatility.of(window)), within(1e-12));
    }

    @Test
    void everyModelHasAWidth() {
        for (String model : Models.names()) {
            assertThat(RangeWidth.of(Windows.settings("--method model --model " + model))
                            .reach(10, 0.02))
                    .isPositive();
        }
    }

    @Test
    void volatilityIsTheDistanceFromASteadyFall() {
        MortalityData flat = Windows.exact((x, t) -> -10 + 0.09 * x);
        assertThat(Volatility.of(Windows.through(flat, 2020, ""))).isCloseTo(0.015 * Math.sqrt(5), within(1e-12));
        assertThat(Volatility.of(Windows.through(
                        Windows.times(flat, (x, t) -> Math.exp(-0.015 * (t - 2000)) * (t == 2019 ? 2 : 1)),
                        2020,
                        "--overlay-years 2019")))
                .isCloseTo(0, within(1e-12));
    }

    @Test
    void itIsWiderForAVolatileOrThinSeriesAndCountsFromTheLastYearOfTrend() {
        double usual = reach(DENMARK, "--method blend", 2022);
        assertThat(reach(Windows.times(DENMARK, (x, t) -> 1 + 0.08 * Math.sin(t / 2.0)), "--method blend", 2022))
                .isGreaterThan(1.2 * usual);
        RandomStream random = RandomStream.of(1, "thin", 0);
        MortalityData small = Windows.inUnitsOf(DENMARK, (x, t) -> 0.005);
        MortalityData thin = small.withDeaths(Surface.of(
                small.ages(),
                small.years(),
                (x, t) -> random.poisson(small.deaths().at(x, t))));
        assertThat(reach(thin, "--method blend", 2022)).isGreaterThan(1.2 * usual);
        assertThat(reach(DENMARK, "--overlay-years 2010-2012", 2012)).isZero();
        assertThat(reach(DENMARK, "--overlay-years 2010-2012", 2015))
                .isCloseTo(reach(DENMARK, "--exclude-years 2010-2012", 2015), within(1e-12));
    }
}
