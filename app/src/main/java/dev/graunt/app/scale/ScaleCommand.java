package dev.graunt.app.scale;

import dev.graunt.app.cli.DataOptions;
import dev.graunt.app.cli.ModelFitting;
import dev.graunt.app.cli.OutputFormat;
import dev.graunt.app.cli.OutputOptions;
import dev.graunt.app.cli.PeerOptions;
import dev.graunt.app.cli.SettingOptions;
import dev.graunt.engine.check.HoldingChecks;
import dev.graunt.engine.scale.Scale;
import dev.graunt.engine.scale.ScaleMethod;
import dev.graunt.engine.scale.ScaleSettings;
import dev.graunt.engine.scale.Scales;
import dev.graunt.engine.setting.Calibration;
import dev.graunt.engine.setting.Settings;
import dev.graunt.engine.setting.WindowSettings;
import dev.graunt.formats.counts.Series;
import dev.graunt.formats.scale.ScaleExport;
import java.util.List;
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
    private SettingOptions settings = ScaleOptions.mixin();

    @Override
    public void run() {
        output.format();
        Calibration calibration = calibration();
        warnOfIdleOptions(calibration.settings());
        Scale scale = Scales.build(calibration);
        scale.notes().forEach(data.input()::warn);
        List<String> warnings = ScaleOptions.warnings(calibration, HoldingChecks.first(calibration, scale));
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
        Settings given = ScaleOptions.named(settings, data, spec);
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
        ScaleOptions.idleModelSettings(used)
                .forEach(setting -> settings.warnIfGiven("the method is " + method.label(), setting.key()));
    }
}
