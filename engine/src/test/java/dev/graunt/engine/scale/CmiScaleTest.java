package dev.graunt.engine.scale;

import static dev.graunt.engine.scale.Windows.exact;
import static dev.graunt.engine.scale.Windows.through;
import static dev.graunt.engine.scale.Windows.times;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import dev.graunt.engine.data.MortalityData;
import dev.graunt.engine.data.TestData;
import dev.graunt.engine.fit.Fit;
import dev.graunt.engine.fit.FitOptions;
import dev.graunt.engine.fit.Models;
import dev.graunt.engine.fit.Penalty;
import dev.graunt.engine.setting.Calibration;
import dev.graunt.engine.setting.YearWeights;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CmiScaleTest {
    private static final MortalityData DENMARK = TestData.denmark("male");

    private static Scale cmi(MortalityData series, int lastYear, String options) {
        return Scales.central(through(series, lastYear, "--method cmi " + options));
    }

    @ParameterizedTest
    @CsvSource({
        "30, 10, 0.015",
        "50, 10, 0.015",
        "55, 15, 0.015",
        "60, 20, 0.015",
        "80, 20, 0.015",
        "90, 10, 0.012",
        "95, 5, 0.009"
    })
    void theAgePeriodPartConvergesToTheLongTermRateAtAFixedAge(int age, int length, double longTerm) {
        // ln m is linear in age and year, so there is no cohort part and the penalties cost nothing.
        Scale scale =
                cmi(exact((x, t) -> Math.log(-Math.expm1(-Math.exp(-10 + 0.09 * x - 0.03 * (t - 2020))))), 2020, "");
        double m = Math.exp(-10 + 0.09 * age);
        Cubics.assertConverges(
                s -> scale.rate(age, 2020 + s),
                length,
                1 - Math.expm1(-m) / Math.expm1(-m * Math.exp(0.03)),
                0,
                longTerm);
        assertThat(scale.rate(110, 2060)).isZero();
    }

    @ParameterizedTest
    @CsvSource({"20, 10", "35, 25", "50, 40", "60, 40", "70, 30", "80, 20", "95, 5"})
    void theCohortPartConvergesToZeroAlongItsCohort(int age, int length) {
        Calibration calibration = through(DENMARK, 2012, "");
        Fit fit = Models.named("apci")
                .fit(
                        calibration.scaleData(),
                        FitOptions.DEFAULTS.withPenalties(List.of(
                                new Penalty("alpha", 3, 1e7),
                                new Penalty("beta", 3, 1e9),
                                new Penalty("kappa", 2, 1e7),
                                new Penalty("gamma", 3, 1e7))));
        double before = fit.rates().at(age, 2011);
        double after = fit.rates().at(age, 2012);
        double withoutCohort = after
                * Math.exp(fit.parameter("gamma").at(2011 - age)
                        - fit.parameter("gamma").at(2012 - age));
        double start = (Math.expm1(-withoutCohort) - Math.expm1(-after)) / Math.expm1(-before);

        Scale whole = cmi(DENMARK, 2012, "");
        Scale agePeriod = cmi(DENMARK, 2012, "--cohort-convergence-years 0");
        assertThat(whole.rate(age, 2012)).isCloseTo(1 - Math.expm1(-after) / Math.expm1(-before), within(1e-12));
        Cubics.assertConverges(
                s -> s == 0
                        ? start
                        : whole.rate(Math.min(120, age + s), 2012 + s)
                                - agePeriod.rate(Math.min(120, age + s), 2012 + s),
                length,
                start,
                0,
                0);
    }

    @Test
    void aYearsWeightScalesItsPull() {
        MortalityData shocked = times(DENMARK, (x, t) -> t == 2012 ? 1.2 : 1);
        double none = cmi(shocked, 2012, "--year-weights 2012:0").rate(70, 2012);
        double quarter = cmi(shocked, 2012, "--year-weights 2012:25%").rate(70, 2012);
        double full = cmi(shocked, 2012, "").rate(70, 2012);
        assertThat(none).isCloseTo(cmi(DENMARK, 2012, "--year-weights 2012:0").rate(70, 2012), within(1e-10));
        assertThat(quarter).isStrictlyBetween(full, none);
    }

    @Test
    void aWeightOfAQuarterIsAQuarterOfTheDeathsAndOfTheExposure() {
        MortalityData quartered = new MortalityData(
                times(DENMARK, (x, t) -> t == 2010 ? 0.25 : 1).deaths(),
                times(DENMARK.withDeaths(DENMARK.exposure()), (x, t) -> t == 2010 ? 0.25 : 1)
                        .deaths());
        assertThat(cmi(DENMARK, 2012, "--year-weights 2010:0.25").rates().toArray())
                .containsExactly(cmi(quartered, 2012, "").rates().toArray(), within(1e-8));
    }

    @Test
    void weightsThatCannotApplyAreRefused() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Scales.central(through(DENMARK, 2012, "--method model --year-weights 2012:0")))
                .withMessageContaining("do not apply to the method model");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> cmi(DENMARK, 2012, "--year-weights 1974-2010:0"))
                .withMessageContaining("has 2");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> YearWeights.parse("2020:2"))
                .withMessageContaining("from 0 to 1");
        assertThat(YearWeights.parse("2022:25%, 2020-2021:0, 2019:1")).hasToString("2020:0,2021:0,2022:0.25");
    }
}
