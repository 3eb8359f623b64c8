package dev.graunt.engine.refresh;

import static org.assertj.core.api.Assertions.assertThat;

import dev.graunt.engine.backtest.Backtest;
import dev.graunt.engine.backtest.Plan;
import dev.graunt.engine.data.MortalityData;
import dev.graunt.engine.data.Sex;
import dev.graunt.engine.data.Surface;
import dev.graunt.engine.data.TestData;
import dev.graunt.engine.data.YearSet;
import dev.graunt.engine.decompose.ImprovementStudy;
import dev.graunt.engine.fit.Fit;
import dev.graunt.engine.fit.FitOptions;
import dev.graunt.engine.fit.Models;
import dev.graunt.engine.forecast.Variant;
import dev.graunt.engine.numeric.Workers;
import dev.graunt.engine.scale.ScaleMethod;
import dev.graunt.engine.scale.ScaleSettings;
import dev.graunt.engine.scale.Scales;
import dev.graunt.engine.setting.Calibration;
import dev.graunt.engine.setting.Settings;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A year may be excluded in the data or in the settings. Either way, its deaths have no say in any result. */
class ExcludedYearsTest {
    private static final MortalityData PLAIN = TestData.cut(TestData.denmark("male"), "60-89", "1974-2012");
    private static final MortalityData SHOCKED = PLAIN.withDeaths(Surface.of(
            PLAIN.ages(), PLAIN.years(), (age, year) -> PLAIN.deaths().at(age, year) * (year == 2010 ? 1.5 : 1)));
    private static final MortalityData MARKED = PLAIN.excluding(YearSet.of(2010));
    private static final Settings EXCLUDING = AllSettings.parse(Map.of("exclude-years", "2010"));

    @ParameterizedTest
    @ValueSource(strings = {"m1", "m4", "m8", "api-two-stage", "heat-wave", "imp-ci"})
    void aFitTakesItFromTheSettings(String model) {
        Fit fit = Models.named(model).fit(SHOCKED, FitOptions.of(EXCLUDING));
        assertThat(fit.observations()).isEqualTo(30 * 38);
        assertThat(fit.rates()).isEqualTo(Models.named(model).fit(MARKED).rates());
    }

    @ParameterizedTest
    @EnumSource(ScaleMethod.class)
    void aScaleTakesItFromTheData(ScaleMethod method) {
        Calibration byData = Calibration.latest(
                        SHOCKED.excluding(YearSet.of(2010)),
                        Settings.DEFAULTS.with(ScaleSettings.METHOD, method.label()))
                .orElseThrow();
        Calibration bySettings = Calibration.latest(PLAIN, EXCLUDING.with(ScaleSettings.METHOD, method.label()))
                .orElseThrow();
        assertThat(byData.settings()).isEqualTo(bySettings.settings());
        assertThat(Scales.central(byData.forSex(Sex.MALE))).isEqualTo(Scales.central(bySettings.forSex(Sex.MALE)));
    }

    @Test
    void aDecompositionTakesItFromTheSettings() {
        assertThat(ImprovementStudy.of(SHOCKED, EXCLUDING).smoothed())
                .isEqualTo(ImprovementStudy.of(MARKED, Settings.DEFAULTS).smoothed());
    }

    @Test
    void aBacktestTakesItFromTheSettings() {
        List<Variant> models = List.of(Variant.named("m5"));
        Plan plan = new Plan(YearSet.of(2008, 2011), 0, 0.9);
        assertThat(Backtest.run(SHOCKED, models, EXCLUDING, plan, Workers.ONE))
                .isEqualTo(Backtest.run(MARKED, models, Settings.DEFAULTS, plan, Workers.ONE));
    }
}
