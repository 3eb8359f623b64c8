package dev.graunt.app.scale;

import dev.graunt.app.cli.DataOptions;
import dev.graunt.app.cli.ModelFitting;
import dev.graunt.app.cli.OutputFormat;
import dev.graunt.app.cli.OutputOptions;
import dev.graunt.app.cli.PeerOptions;
import dev.graunt.app.cli.SettingOptions;
import dev.graunt.engine.check.Finding;
import dev.graunt.engine.check.HoldingChecks;
import dev.graunt.engine.data.YearRange;
import dev.graunt.engine.fit.ModelSettings;
import dev.graunt.engine.refresh.AllSettings;
import dev.graunt.engine.scale.Scale;
import dev.graunt.engine.scale.ScaleMethod;
import dev.graunt.engine.scale.ScaleSettings;
import dev.graunt.engine.scale.Scales;
import dev.graunt.engine.scale.SettingsInUse;
import dev.graunt.engine.setting.Calibration;
import dev.graunt.engine.setting.Setting;
import dev.graunt.engine.setting.Settings;
import dev.graunt.engine.setting.WindowSettings;
import dev.graunt.formats.counts.Series;
import dev.graunt.formats.scale.ScaleExport;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** Makes the scale that the service would make from the same window and settings. */
@Command(
        description = {
            "Make a mortality improvement scale from deaths and exposures.",
            "Without --ages and --years it uses the service's window: ages 20-95 in the last 41 complete years."
                    + " It warns of a shock year and of data too thin to show a trend."
        },
        footer = {
            "",
            "Examples:",
            "  graunt scale data/denmark.csv --sex male --method blend",
            "  graunt scale data/denmark.csv --sex male --method cmi --long-term-rate 1.25%%",
            "  graunt scale data/denmark.csv --sex male --method model --model m7",
            "  graunt scale Deaths_1x1.txt Exposures_1x1.txt --sex male \\",
            "      --method blend --overlay-years 2020-2022 -o scale.xlsx"
        })
public final class ScaleCommand implements Runnable {
    /** Declared so that a settings file may give the window as an export does. The option is {@link DataOptions}'s. */
    private static final Setting<Optional<YearRange>> YEARS = new Setting<>(
            ScaleExport.YEARS,
            "auto",
            "The years to use.",
            text -> text.equals("auto") ? Optional.empty() : Optional.of(YearRange.parse(text)),
            years -> years.map(YearRange::toString).orElse("auto"));

    @Spec
    private CommandSpec spec;

    @Mixin
    private DataOptions data;

    @Mixin
    private PeerOptions peers;

    @Mixin
    private OutputOptions output = new OutputOptions(
            OutputFormat.TABLE,
            OutputFormat.JSON,
            OutputFormat.CSV,
            OutputFormat.LONG_CSV,
            OutputFormat.XTBML,
            OutputFormat.XLSX);

    @Mixin
    private SettingOptions settings = new SettingOptions(
            ScaleSettings.ALL,
            WindowSettings.ALL,
            HoldingChecks.SHOCK.settings(),
            HoldingChecks.THIN_DATA.settings(),
            ModelSettings.FITTING,
            SettingsInUse.FORECASTING,
            List.of(YEARS));

    @Override
    public void run() {
        output.format();
        Calibration calibration = calibration();
        warnOfIdleOptions(calibration.settings());
        Scale scale = Scales.build(calibration);
        scale.notes().forEach(data.input()::warn);
        List<String> warnings = warnings(calibration, scale);
        warnings.forEach(data.input()::warn);
        Series series = data.input().single();
        ScaleExport export = ScaleExport.ofFiles(
                scale, calibration, data.years() != null, data.input().populationOf(series), series.sex(), warnings);
        if (output.format() == OutputFormat.TABLE) {
            output.print(ScaleSummary.text(series.name(), calibration.scaleData(), export));
        } else {
            output.print(export);
        }
    }

    private Calibration calibration() {
        Map<String, String> named = settings.named();
        String years = named.remove(YEARS.key());
        if (years != null && data.years() == null) {
            YEARS.parse(years).ifPresent(spec.findOption("--years")::setValue);
        }
        Settings given = named.isEmpty() ? Settings.DEFAULTS : Settings.parse(named, AllSettings.ALL);
        return data.calibration(given).withPeers(peers.peersFor(List.of(given)));
    }

    /** The scale's own notes name the settings of other methods; these are the options of models. */
    private void warnOfIdleOptions(Settings used) {
        if (data.years() != null) {
            settings.warnIfGiven("--years gives the window", WindowSettings.WINDOW_YEARS.key());
        }
        if (used.get(ScaleSettings.BAND_REPLICATES) == 0) {
            settings.warnIfGiven("there is no band", ScaleSettings.BAND_LEVEL.key());
        }
        ScaleMethod method = used.get(ScaleSettings.METHOD);
        if (method == ScaleMethod.MODEL) {
            new ModelFitting(data, settings).warnOfIdleOptions(List.of(used.get(ScaleSettings.MODEL)));
            return;
        }
        List<Setting<?>> inUse = SettingsInUse.ofModel(method, used.get(ScaleSettings.MODEL));
        Stream.of(List.<Setting<?>>of(WindowSettings.MODEL_AGES), ModelSettings.FITTING, SettingsInUse.FORECASTING)
                .flatMap(List::stream)
                .filter(setting -> !inUse.contains(setting))
                .forEach(setting -> settings.warnIfGiven("the method is " + method.label(), setting.key()));
    }

    private static List<String> warnings(Calibration calibration, Scale scale) {
        List<String> warnings = new ArrayList<>();
        int years = calibration.scaleData().weightedYears().length;
        int fewest = calibration.settings().get(WindowSettings.MIN_YEARS);
        if (years < fewest) {
            warnings.add("The scale rests on " + years + " years; the service waits for " + fewest + ".");
        }
        for (Finding finding : HoldingChecks.first(calibration, scale).findings()) {
            if (finding.fired()) {
                warnings.add(finding.message());
            }
        }
        return warnings;
    }
}
