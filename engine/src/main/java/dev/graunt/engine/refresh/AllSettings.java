package dev.graunt.engine.refresh;

import dev.graunt.engine.Internal;
import dev.graunt.engine.check.HoldingChecks;
import dev.graunt.engine.check.WarningChecks;
import dev.graunt.engine.decompose.DecompositionSettings;
import dev.graunt.engine.fit.ModelSettings;
import dev.graunt.engine.forecast.ForecastSettings;
import dev.graunt.engine.scale.ScaleSettings;
import dev.graunt.engine.scale.Scales;
import dev.graunt.engine.setting.Setting;
import dev.graunt.engine.setting.Settings;
import dev.graunt.engine.setting.WindowSettings;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Every setting of a series. */
public final class AllSettings {
    public static final List<Setting<?>> ALL = Stream.of(
                    WindowSettings.ALL,
                    ScaleSettings.ALL,
                    ModelSettings.ALL,
                    ForecastSettings.ALL,
                    DecompositionSettings.ALL,
                    HoldingChecks.ALL,
                    WarningChecks.ALL)
            .flatMap(List::stream)
            .toList();

    /** A refresh holds the replicates of all its models in memory at once. */
    private static final int MAX_REPLICATES = 2000;

    /** Several forecasts share the service's heap.*/
    private static final int MAX_PATHS = 20_000;

    private AllSettings() {}

    /** Checks each value, and that together they allow a refresh. */
    public static Settings parse(Map<String, String> values) {
        Settings settings = Settings.parse(values, ALL);
        int window = settings.get(WindowSettings.WINDOW_YEARS);
        int fewest = settings.get(WindowSettings.MIN_YEARS);
        if (fewest > window) {
            throw new IllegalArgumentException("min-years is " + fewest + ", which a window of " + window
                    + " years can never have; lower min-years or raise window-years");
        }
        Scales.check(settings);
        DecompositionSettings.structure(settings);
        checkAtMost(settings, ForecastSettings.REPLICATES, MAX_REPLICATES);
        checkAtMost(settings, ForecastSettings.PATHS, MAX_PATHS);
        return settings;
    }

    /**
     * Reads the settings of a past refresh, to compare with it. A value that an earlier version accepted and this one
     * refuses is left out.
     */
    @Internal
    public static Settings ofPastRefresh(Map<String, String> values) {
        Map<String, String> readable = new TreeMap<>(values);
        readable.entrySet().removeIf(value -> isRefused(() -> Settings.parse(Map.ofEntries(value), ALL)));
        return Settings.parse(readable, ALL);
    }

    @Internal
    public static boolean accepts(Map<String, String> values) {
        return !isRefused(() -> parse(values));
    }

    private static boolean isRefused(Runnable parsing) {
        try {
            parsing.run();
            return false;
        } catch (IllegalArgumentException e) {
            return true;
        }
    }

    private static void checkAtMost(Settings settings, Setting<Integer> setting, int most) {
        if (settings.get(setting) > most) {
            throw new IllegalArgumentException(setting.key() + " is " + settings.get(setting)
                    + ", and a refresh takes at most " + most + "; run more with graunt forecast");
        }
    }
}
