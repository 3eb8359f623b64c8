package dev.graunt.app.decompose;

import dev.graunt.app.cli.DataOptions;
import dev.graunt.app.cli.OutputOptions;
import dev.graunt.app.cli.SettingOptions;
import dev.graunt.client.CommandFailure;
import dev.graunt.engine.decompose.Decomposition;
import dev.graunt.engine.decompose.DecompositionSettings;
import dev.graunt.engine.decompose.ImprovementStudy;
import dev.graunt.engine.decompose.Route;
import dev.graunt.engine.setting.Setting;
import dev.graunt.engine.setting.Settings;
import dev.graunt.engine.setting.WindowSettings;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** Splits past improvement into age, period, cohort and residual parts. */
@Command(
        description = {
            "Split past improvement into age, period, cohort and residual parts.",
            "Without --ages and --years it uses ages 20-95 and all years. The table is a summary; CSV has every cell, and JSON adds the data of a heat map and a Q-Q plot."
        },
        footer = {
            "",
            "Examples:",
            "  graunt decompose data/denmark.csv --sex male",
            "  graunt decompose data/denmark.csv --sex male --route cmi-09 --breakpoint best",
            "  graunt decompose data/denmark.csv --sex male --route b --structure apci"
        })
public final class DecomposeCommand implements Runnable {
    @Mixin
    private DataOptions data;

    @Mixin
    private SettingOptions options = new SettingOptions(DecompositionSettings.DECOMPOSING);

    @Mixin
    private OutputOptions output = new OutputOptions();

    @Override
    public void run() {
        Settings settings = data.settings(options.settings());
        Route route = settings.get(DecompositionSettings.ROUTE);
        boolean smooths = route == Route.A || route == Route.CMI_09;
        warnOfIdle(settings, route, smooths ? List.of() : DecompositionSettings.SMOOTHING);
        warnOfIdle(settings, route, route == Route.ONE_STAGE ? List.of() : List.of(DecompositionSettings.ROUGHNESS));
        output.format();
        ImprovementStudy study =
                ImprovementStudy.of(data.data(settings.get(WindowSettings.SCALE_AGES), settings), settings);
        Decomposition parts = study.decomposition()
                .orElseThrow(() -> new IllegalArgumentException("route: choose a, b, cmi-09 or one-stage"));
        parts.warnings().forEach(data.input()::warn);
        DecompositionReport report =
                new DecompositionReport(data.input().single().name(), parts, smooths ? study.smoothed() : null);
        output.print(report::text, report::json, report::cells);
        if (!parts.converged()) {
            throw new CommandFailure("the fit did not converge, so these parts are only where it stopped");
        }
    }

    private void warnOfIdle(Settings settings, Route route, List<Setting<?>> idle) {
        idle.stream()
                .filter(setting -> settings.overrides().containsKey(setting.key()))
                .forEach(setting ->
                        data.input().warn("--" + setting.key() + " changes nothing, as the route is " + route.label()));
    }
}
