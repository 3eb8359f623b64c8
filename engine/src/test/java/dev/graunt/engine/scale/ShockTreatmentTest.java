package dev.graunt.engine.scale;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.graunt.engine.data.MortalityData;
import dev.graunt.engine.data.TestData;
import dev.graunt.engine.smooth.WhittakerHenderson;
import java.util.Arrays;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class ShockTreatmentTest {
    private static final MortalityData DENMARK = TestData.denmark("male");
    private static final MortalityData STEADY = Windows.exact((x, t) -> -10 + 0.09 * x + (t - 2000) * Math.log(0.98));

    /** 20% more deaths in 2016 and 30% in 2017, of which a quarter lasts and the rest halves every two years. */
    private static double excess(int year) {
        return year < 2016
                ? 0
                : year == 2016 ? Math.log(1.2) : Math.log(1.3) * (0.25 + 0.75 * Math.pow(2, (2017 - year) / 2.0));
    }

    @Test
    void anOverlayFindsTheExcessAndLeavesTheTrendAsIfItHadNotBeen() {
        Scale scale = Scales.central(Windows.through(
                Windows.times(STEADY, (x, t) -> Math.exp(excess(t))),
                2020,
                "--overlay-years 2016-2017 --overlay-half-life 2 --overlay-lasting 25%"));
        Scale plain = Scales.central(Windows.through(STEADY, 2020, ""));
        for (int year = 2010; year < 2080; year++) {
            assertThat(scale.withoutOverlay().rate(50, year)).isCloseTo(plain.rate(50, year), within(1e-4));
            // At this age an excess in q is that in m to within half a percent of itself.
            assertThat(scale.overlayAt(50, year)).isCloseTo(excess(year), within(1e-3));
        }
        int last = scale.years().last();
        assertThat(excess(last - 1) - excess(last)).isLessThan(1e-5);
        assertThat(excess(last - 2) - excess(last - 1)).isGreaterThan(1e-5);
        assertThat(scale.rate(50, last)).isEqualTo(scale.withoutOverlay().rate(50, last));
    }

    @ParameterizedTest
    @EnumSource
    void underEveryMethodTheOverlaidYearsSayNothingOfTheTrend(ScaleMethod method) {
        String options = "--ages 60-89 --band-replicates 20 --paths 100 --method " + method.label();
        Scale overlaid = Scales.build(Windows.through(
                Windows.times(DENMARK, (x, t) -> t > 2010 ? 1.2 : 1), 2012, options + " --overlay-years 2011-2012"));
        Scale excluded = Scales.build(Windows.through(DENMARK, 2012, options + " --exclude-years 2011-2012"));
        assertThat(overlaid.trend().slice(excluded.ages(), excluded.years())).isEqualTo(excluded.rates());
        assertThat(overlaid.overlayAt(70, 2012)).isBetween(0.1, 0.25);
        assertThat(overlaid.overlayAt(70, 2013) / overlaid.overlayAt(70, 2012)).isCloseTo(0.5, within(0.002));
        assertThat((1 - overlaid.band().low().at(70, 2011)) / (1 - overlaid.rate(70, 2011)))
                .isCloseTo((1 - excluded.band().low().at(70, 2011)) / (1 - excluded.rate(70, 2011)), within(1e-12));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "--overlay-years 2011-2013 | must lie within the window, which is 1974-2012",
                "--overlay-years 1960 | must lie within the window",
                "--overlay-years 1980-1981 | need 10 years with weight before them, to show the trend; the window 1974-2012 has 6",
                "--overlay-years 2008,2010 | expected years in a row",
                "--overlay-years 2010-2011 --exclude-years 2011 | overlay-years and exclude-years both name 2011",
                "--overlay-years 2010 --year-weights 2010:50% | overlay-years and year-weights both name 2010",
                "--loads 2020:15 | expected a load from -50% to 100%, got 1500%",
                "--loads 1920:5% | 1920 is outside",
                "--loads 3020:5% | 3020 is outside"
            })
    void whatCannotBeAppliedIsRefusedWithTheCause(String options, String cause) {
        assertThatThrownBy(() -> Scales.central(Windows.through(DENMARK, 2012, options)))
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContaining(cause);
    }

    @Test
    void loadsMultiplyMortalityAndTheLastStays() {
        Scale plain = Scales.central(Windows.through(DENMARK, 2012, ""));
        Scale loaded = Scales.central(Windows.through(DENMARK, 2012, "--loads 2013:15%,2015:10%,2040:2%"));
        double ratio = 1;
        for (int year = 2000; year < 2060; year++) {
            ratio *= (1 - loaded.rate(70, year)) / (1 - plain.rate(70, year));
            assertThat(ratio).isCloseTo(year < 2013 ? 1 : year < 2015 ? 1.15 : year < 2040 ? 1.1 : 1.02, within(1e-12));
        }
        assertThat(loaded.notes()).containsExactly("The load of 2.0% in 2040 stays for ever; add 2041:0 to end it.");
        assertThat(Scales.central(Windows.through(DENMARK, 2012, "--loads 2012:5%,2013:0"))
                        .notes()
                        .toString())
                .contains("count twice");
    }

    @ParameterizedTest
    @EnumSource(names = {"MP_2020", "MI_2017", "BLEND"})
    void aYearsWeightRunsFromExclusionToNothing(ScaleMethod method) {
        MortalityData shocked = Windows.times(DENMARK, (x, t) -> t == 2011 ? 1.2 : 1);
        Function<String, Scale> with =
                options -> Scales.central(Windows.through(shocked, 2012, "--method " + method.label() + " " + options));
        assertThat(with.apply("--year-weights 2011:0").rates())
                .isEqualTo(with.apply("--exclude-years 2011").rates());
        assertThat(with.apply("--year-weights 2011:25%").rate(70, 2010))
                .isStrictlyBetween(
                        with.apply("").rate(70, 2010),
                        with.apply("--exclude-years 2011").rate(70, 2010));
    }

    @Test
    void aWeightInAGraduationIsThatShareOfTheYearsExposure() {
        // Weights are scaled to mean 1, so the penalties make up for the smaller total.
        MortalityData cells = TestData.cut(DENMARK, "60-89", "1990-2012");
        MortalityData quartered = Windows.inUnitsOf(cells, (x, t) -> t == 2011 ? 0.25 : 1);
        double scaling = Arrays.stream(cells.exposure().toArray()).sum()
                / Arrays.stream(quartered.exposure().toArray()).sum();
        assertThat(new WhittakerHenderson(3, 400, 100)
                        .graduate(cells, year -> year == 2011 ? 0.25 : 1)
                        .logProbabilities()
                        .toArray())
                .containsExactly(
                        new WhittakerHenderson(3, 400 * scaling, 100 * scaling)
                                .graduate(quartered)
                                .logProbabilities()
                                .toArray(),
                        within(1e-9));
    }
}
