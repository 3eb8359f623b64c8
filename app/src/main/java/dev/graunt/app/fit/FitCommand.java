package dev.graunt.app.fit;

import dev.graunt.app.cli.DataOptions;
import dev.graunt.app.cli.OutputOptions;
import dev.graunt.app.cli.SettingOptions;
import dev.graunt.app.cli.WorkOptions;
import dev.graunt.engine.bootstrap.Bootstrap;
import dev.graunt.engine.data.Labelled;
import dev.graunt.engine.data.MortalityData;
import dev.graunt.engine.fit.Fit;
import dev.graunt.engine.fit.FitOptions;
import dev.graunt.engine.fit.Model;
import dev.graunt.engine.fit.ModelSettings;
import dev.graunt.engine.fit.Models;
import dev.graunt.engine.forecast.ForecastSettings;
import dev.graunt.engine.setting.Settings;
import dev.graunt.engine.setting.WindowSettings;
import dev.graunt.formats.result.ResultTable;
import java.util.Iterator;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Fits one model and prints its figures and parameters. */
@Command(
        description = {
            "Fit a mortality model to deaths and exposures.",
            "Without --ages and --years it uses ages 55-89 and all years. A fit that does not converge is printed"
                    + " with a warning, and says so in its JSON."
        },
        footer = {
            "",
            "Examples:",
            "  graunt fit data/denmark.csv --sex male --model m7 --clip-cohorts 3",
            "  graunt fit data/denmark.csv --sex female --model m1 --bootstrap 1000 --format json",
            "  graunt fit data/denmark.csv --sex male --model imp-cbd-ci --approach crude",
            "  graunt fit data/denmark.csv --sex male --model apci --show residuals -o residuals.csv"
        })
public final class FitCommand implements Runnable {
    private static final double LEVEL = 0.95;

    /** What the table and the CSV list. */
    enum Listing implements Labelled {
        PARAMETERS,
        RATES,
        RESIDUALS
    }

    /** The models' names, for the help and for completion. */
    static final class Names implements Iterable<String> {
        @Override
        public Iterator<String> iterator() {
            return Models.names().iterator();
        }
    }

    @Option(
            names = "--model",
            paramLabel = "NAME",
            completionCandidates = Names.class,
            description = "One of ${COMPLETION-CANDIDATES}. Default: m1.")
    private String name = "m1";

    @Mixin
    private DataOptions data;

    @Mixin
    private SettingOptions options = new SettingOptions(ModelSettings.FITTING, ForecastSettings.BOOTSTRAP);

    @Option(
            names = "--show",
            paramLabel = "WHAT",
            description = "What the table or the CSV lists: parameters (the default), rates or residuals."
                    + " The JSON has all three.")
    private Listing listing = Listing.PARAMETERS;

    @Mixin
    private WorkOptions work;

    @Mixin
    private OutputOptions output = new OutputOptions();

    @Override
    public void run() {
        Model model = Models.named(name);
        Settings settings = data.settings(options.settings());
        output.format();
        MortalityData cells = data.data(settings.get(WindowSettings.MODEL_AGES), settings);
        Fit fit = model.fit(cells, FitOptions.of(settings));
        fit.warnings().forEach(data.input()::warn);
        if (!fit.converged()) {
            data.input()
                    .warn(fit.name() + " did not converge: " + fit.convergence().reason() + ".");
        }
        if (settings.overrides().containsKey(ModelSettings.APPROACH.key())
                && fit.improvement().isEmpty()) {
            data.input().warn("--approach changes nothing, as " + fit.name() + " is no model of improvement.");
        }
        Bootstrap bootstrap = Bootstrap.run(fit, settings, work.workers());
        bootstrap.warnings().forEach(data.input()::warn);
        FitReport report = new FitReport(data.input().single().name(), fit, bootstrap, LEVEL);
        output.print(
                () -> report.summary() + "\n" + listing(report, fit).text(), report::json, () -> listing(report, fit));
    }

    private ResultTable listing(FitReport report, Fit fit) {
        return switch (listing) {
            case PARAMETERS -> report.parameters();
            case RATES -> ResultTable.of(fit.rates().surface()).decimals(6);
            case RESIDUALS -> ResultTable.of(fit.residuals()).decimals(2);
        };
    }
}
