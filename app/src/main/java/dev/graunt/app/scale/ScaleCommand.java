package dev.graunt.app.scale;

import dev.graunt.app.cli.DataOptions;
import dev.graunt.app.cli.ModelFitting;
import dev.graunt.app.cli.OutputFormat;
import dev.graunt.app.cli.OutputOptions;
import dev.graunt.app.cli.SettingOptions;
import dev.graunt.engine.check.Finding;
import dev.graunt.engine.check.HoldingChecks;
import dev.graunt.engine.fit.ModelSettings;
import dev.graunt.engine.forecast.ForecastSettings;
import dev.graunt.engine.scale.Scale;
import dev.graunt.engine.scale.ScaleMethod;
import dev.graunt.engine.scale.ScaleSettings;
import dev.graunt.engine.scale.Scales;
import dev.graunt.engine.setting.Calibration;
import dev.graunt.engine.setting.Setting;
import dev.graunt.engine.setting.Settings;
import dev.graunt.engine.setting.WindowSettings;
import dev.graunt.engine.wave.WaveEstimator;
import java.util.List;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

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
            "  graunt scale data/denmark.csv --sex male",
            "  graunt scale data/denmark.csv --sex male --method cmi --long-term-rate 1.25%%",
            "  graunt scale data/denmark.csv --sex male --method model --model m7",
            "  graunt scale Deaths_1x1.txt Exposures_1x1.txt --sex male \\",
            "      --exclude-years 2020-2021 -o scale.xlsx"
        })
public final class ScaleCommand implements Runnable {
    /** The settings of a forecast that bear on the method model. */
    private static final List<Setting<?>> FORECASTING = List.of(
            ForecastSettings.HORIZON,
            ForecastSettings.PATHS,
            ForecastSettings.PERIOD_PROCESS,
            ForecastSettings.COHORT_PROCESS,
            ForecastSettings.PROCESS_YEARS,
            ForecastSettings.JUMP_OFF,
            ForecastSettings.DRIFT_UNCERTAINTY);

    @Mixin
    private DataOptions data;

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
            FORECASTING);

    @Override
    public void run() {
        output.format();
        Calibration calibration = data.calibration(settings.settings());
        warnOfIdleOptions(calibration.settings());
        Scale scale = Scales.build(calibration);
        warn(calibration, scale);
        if (output.format() == OutputFormat.TABLE) {
            output.print(ScaleSummary.text(data.input().single().name(), calibration.scaleData(), scale));
        } else {
            output.print(scale, calibration.lineage(null, null));
        }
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
        List<Setting<?>> ofWave = List.of(WindowSettings.MODEL_AGES, WaveEstimator.SETTING);
        Stream.of(List.<Setting<?>>of(WindowSettings.MODEL_AGES), ModelSettings.FITTING, FORECASTING)
                .flatMap(List::stream)
                .filter(setting -> method != ScaleMethod.HEAT_WAVE || !ofWave.contains(setting))
                .forEach(setting -> settings.warnIfGiven("the method is " + method.label(), setting.key()));
    }

    private void warn(Calibration calibration, Scale scale) {
        scale.notes().forEach(data.input()::warn);
        int years = calibration.scaleData().weightedYears().length;
        int fewest = calibration.settings().get(WindowSettings.MIN_YEARS);
        if (years < fewest) {
            data.input().warn("The scale rests on " + years + " years; the service waits for " + fewest + ".");
        }
        for (Finding finding : HoldingChecks.first(calibration, scale).findings()) {
            if (finding.fired()) {
                data.input().warn(finding.message());
            }
        }
    }
}
