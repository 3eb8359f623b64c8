package dev.graunt.app.scale;

import dev.graunt.app.cli.DataOptions;
import dev.graunt.app.cli.SettingOptions;
import dev.graunt.engine.check.Finding;
import dev.graunt.engine.check.HoldingChecks;
import dev.graunt.engine.data.YearRange;
import dev.graunt.engine.fit.ModelSettings;
import dev.graunt.engine.refresh.AllSettings;
import dev.graunt.engine.scale.ScaleMethod;
import dev.graunt.engine.scale.ScaleSettings;
import dev.graunt.engine.scale.SettingsInUse;
import dev.graunt.engine.setting.Calibration;
import dev.graunt.engine.setting.Setting;
import dev.graunt.engine.setting.Settings;
import dev.graunt.engine.setting.WindowSettings;
import dev.graunt.formats.scale.ScaleExport;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import picocli.CommandLine.Model.CommandSpec;

/** The settings of a scale made on files, and the warnings about it, for each command that makes one. */
public final class ScaleOptions {
    /** Declared so that a settings file may give the window as an export does. The option is {@link DataOptions}'s. */
    private static final Setting<Optional<YearRange>> YEARS = new Setting<>(
            ScaleExport.YEARS,
            "auto",
            "The years to use.",
            text -> text.equals("auto") ? Optional.empty() : Optional.of(YearRange.parse(text)),
            years -> years.map(YearRange::toString).orElse("auto"));

    private ScaleOptions() {}

    /** The mixin, to be declared after {@link DataOptions}. */
    public static SettingOptions mixin() {
        return new SettingOptions(
                ScaleSettings.ALL,
                WindowSettings.ALL,
                HoldingChecks.SHOCK.settings(),
                HoldingChecks.THIN_DATA.settings(),
                ModelSettings.FITTING,
                SettingsInUse.FORECASTING,
                List.of(YEARS));
    }

    /** The settings that were named. A settings file's years become the value of {@code --years}, unless it has one. */
    public static Settings named(SettingOptions options, DataOptions data, CommandSpec command) {
        Map<String, String> named = options.named();
        String years = named.remove(YEARS.key());
        if (years != null && data.years() == null) {
            YEARS.parse(years).ifPresent(command.findOption("--years")::setValue);
        }
        return named.isEmpty() ? Settings.DEFAULTS : Settings.parse(named, AllSettings.ALL);
    }

    /** The settings of models that have no bearing under these. A scale's own notes name those of other methods. */
    public static List<Setting<?>> idleModelSettings(Settings used) {
        ScaleMethod method = used.get(ScaleSettings.METHOD);
        List<Setting<?>> inUse = SettingsInUse.ofModel(method, used.get(ScaleSettings.MODEL));
        return Stream.of(
                        List.<Setting<?>>of(WindowSettings.MODEL_AGES),
                        ModelSettings.FITTING,
                        SettingsInUse.FORECASTING)
                .<Setting<?>>flatMap(List::stream)
                .filter(setting -> !inUse.contains(setting))
                .toList();
    }

    /** What the service would hold or warn of. */
    public static List<String> warnings(Calibration calibration, HoldingChecks.Result checks) {
        List<String> warnings = new ArrayList<>();
        int years = calibration.scaleData().weightedYears().length;
        int fewest = calibration.settings().get(WindowSettings.MIN_YEARS);
        if (years < fewest) {
            warnings.add("The scale rests on " + years + " years; the service waits for " + fewest + ".");
        }
        checks.findings().stream().filter(Finding::fired).map(Finding::message).forEach(warnings::add);
        return warnings;
    }
}
