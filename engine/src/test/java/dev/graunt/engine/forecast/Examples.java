package dev.graunt.engine.forecast;

import dev.graunt.engine.data.MortalityData;
import dev.graunt.engine.data.TestData;
import dev.graunt.engine.fit.Fit;
import dev.graunt.engine.fit.FitOptions;
import dev.graunt.engine.fit.ModelSettings;
import dev.graunt.engine.fit.Models;
import dev.graunt.engine.setting.Setting;
import dev.graunt.engine.setting.Settings;
import dev.graunt.engine.setting.WindowSettings;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Data, settings and fits for the tests of forecasts. */
public final class Examples {
    private Examples() {}

    /** Reads "horizon=10 paths=100". */
    public static Settings settings(String text) {
        List<Setting<?>> declared = Stream.of(ForecastSettings.ALL, ModelSettings.ALL, WindowSettings.ALL)
                .flatMap(List::stream)
                .toList();
        return Settings.parse(
                Arrays.stream(text.split(" ", -1))
                        .filter(pair -> !pair.isEmpty())
                        .map(pair -> pair.split("=", 2))
                        .collect(Collectors.toMap(pair -> pair[0], pair -> pair[1])),
                declared);
    }

    public static MortalityData danishMen() {
        return TestData.cut(TestData.denmark("male"), "60-89", "1980-2009");
    }

    public static MortalityData englishMen(String ages, String years) {
        return TestData.cut(TestData.shared("data/tidy/ew-male.csv", "male"), ages, years);
    }

    public static Fit fit(String model, MortalityData data, String settings) {
        return Models.named(model).fit(data, FitOptions.of(settings(settings)));
    }
}
