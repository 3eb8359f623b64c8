package dev.graunt.app.fit;

import dev.graunt.app.cli.ModelCommand;
import dev.graunt.app.cli.ModelFitting;
import dev.graunt.app.cli.SettingOptions;
import dev.graunt.engine.bootstrap.Bootstrap;
import dev.graunt.engine.data.Labelled;
import dev.graunt.engine.fit.Fit;
import dev.graunt.engine.fit.Model;
import dev.graunt.engine.fit.ModelSettings;
import dev.graunt.engine.fit.Models;
import dev.graunt.engine.forecast.ForecastSettings;
import dev.graunt.engine.numeric.Workers;
import dev.graunt.engine.setting.Settings;
import dev.graunt.formats.result.ResultTable;
import java.util.Iterator;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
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
            "  graunt fit data/denmark.csv --sex female --bootstrap 1000 --format json",
            "  graunt fit data/denmark.csv --sex male --model imp-cbd-ci --approach crude",
            "  graunt fit data/denmark.csv --sex male --show residuals -o residuals.csv"
        })
public final class FitCommand extends ModelCommand {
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
            order = FIRST,
            paramLabel = "NAME",
            completionCandidates = Names.class,
            description = "One of ${COMPLETION-CANDIDATES}. Default: m1.")
    private @Nullable String name;

    @Option(
            names = "--show",
            paramLabel = "WHAT",
            description = "What the table or the CSV lists: parameters (the default), rates or residuals."
                    + " The JSON has all three.")
    private Listing listing = Listing.PARAMETERS;

    public FitCommand() {
        super(new SettingOptions(ModelSettings.FITTING, ForecastSettings.BOOTSTRAP));
    }

    @Override
    protected void run(ModelFitting fitting, Workers workers) {
        Settings settings = fitting.settings();
        Model model = Models.named(fitting.modelName(name));
        Fit fit = fitting.fit(model, data.modelData(settings), settings);
        if (!fit.converged()) {
            data.input()
                    .warn(fit.name() + " did not converge: " + fit.convergence().reason() + ".");
        }
        Bootstrap bootstrap = Bootstrap.run(fit, settings, workers);
        bootstrap.warnings().forEach(data.input()::warn);
        FitReport report = new FitReport(data.input().single().name(), fit, bootstrap, LEVEL);
        output.print(
                () -> report.summary() + "\n" + listing(report, fit).text(),
                () -> report.json(settings),
                () -> listing(report, fit));
    }

    private ResultTable listing(FitReport report, Fit fit) {
        return switch (listing) {
            case PARAMETERS -> report.parameters();
            case RATES -> ResultTable.of(fit.rates().surface()).decimals(6);
            case RESIDUALS -> ResultTable.of(fit.residuals()).decimals(2);
        };
    }
}
