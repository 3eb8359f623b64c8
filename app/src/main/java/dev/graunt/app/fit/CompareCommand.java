package dev.graunt.app.fit;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.graunt.app.cli.DataOptions;
import dev.graunt.app.cli.ModelFitting;
import dev.graunt.app.cli.OutputOptions;
import dev.graunt.app.cli.Progress;
import dev.graunt.app.cli.SettingOptions;
import dev.graunt.engine.data.MortalityData;
import dev.graunt.engine.fit.Comparison;
import dev.graunt.engine.fit.Fit;
import dev.graunt.engine.fit.FitOptions;
import dev.graunt.engine.fit.Model;
import dev.graunt.engine.fit.ModelSettings;
import dev.graunt.engine.fit.Models;
import dev.graunt.engine.model.Approach;
import dev.graunt.engine.setting.Settings;
import dev.graunt.formats.result.Json;
import dev.graunt.formats.result.ResultTable;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** Fits several models to the same cells and ranks them. */
@Command(
        description = {
            "Fit several models to the same cells and rank them by BIC, where higher is better.",
            "Without --ages and --years it uses ages 55-89 and all years. A model that does not converge gets no rank, and one that the data cannot carry is named with the cause."
        },
        footer = {
            "",
            "Examples:",
            "  graunt compare data/denmark.csv --sex male",
            "  graunt compare data/denmark.csv --sex female --models m1,m7 --clip-cohorts 3",
            "  graunt compare data/denmark.csv --sex male --models all --format json"
        })
public final class CompareCommand implements Runnable {
    @Spec
    private CommandSpec spec;

    @Mixin
    private DataOptions data;

    @Mixin
    private SettingOptions options = new SettingOptions(ModelSettings.ALL);

    @Mixin
    private OutputOptions output = new OutputOptions();

    @Override
    public void run() {
        Settings settings = data.settings(options.settings());
        List<Model> models =
                settings.get(ModelSettings.MODELS).stream().map(Models::named).toList();
        if (models.isEmpty()) {
            throw new IllegalArgumentException("name at least one model to compare");
        }
        output.format();
        new ModelFitting(data, options).warnOfIdleOptions(settings.get(ModelSettings.MODELS));
        MortalityData cells = data.modelData(settings);
        Comparison comparison;
        try (Progress progress = Progress.start(spec.commandLine().getErr(), "Fitting", models.size())) {
            comparison = Comparison.of(models, cells, FitOptions.of(settings), progress::step);
        }
        if (comparison.fits().isEmpty()) {
            throw new IllegalArgumentException("no model could be fitted: "
                    + comparison.failures().values().iterator().next());
        }
        warn(comparison);
        String heading = data.input().single().name() + ", ages " + cells.ages() + ", years " + cells.years() + ", "
                + comparison.fits().get(0).observations() + " cells\n\n";
        output.print(
                () -> heading + table(comparison, false).text(),
                () -> json(comparison, cells),
                () -> table(comparison, true));
    }

    private void warn(Comparison comparison) {
        comparison.failures().forEach((model, cause) -> data.input().warn(model + " was not fitted: " + cause));
        for (Fit fit : comparison.fits()) {
            fit.warnings().forEach(warning -> data.input().warn(fit.name() + ": " + warning));
            if (!fit.converged()) {
                data.input()
                        .warn(fit.name() + " did not converge: "
                                + fit.convergence().reason() + ".");
            }
        }
        if (comparison.cellsGivenUp() > 0) {
            data.input()
                    .warn("Cells that some model cannot use are left out of all: " + comparison.cellsGivenUp() + ".");
        }
        long crude = comparison.fits().stream()
                .flatMap(fit -> fit.improvement().stream())
                .filter(terms -> terms.approach() == Approach.CRUDE)
                .count();
        if (crude > 0 && crude < comparison.fits().size()) {
            data.input()
                    .warn("Under the crude approach a likelihood is conditional on the year before, so it does not"
                            + " rank against those of the models of rates.");
        }
    }

    /** CSV has the names and the truth values of the JSON. */
    private static ResultTable table(Comparison comparison, boolean csv) {
        ResultTable table = new ResultTable(
                        "rank",
                        "model",
                        "likelihood",
                        csv ? "effectiveParameters" : "parameters",
                        "deviance",
                        "dispersion",
                        "logLikelihood",
                        "aic",
                        "bic",
                        "behind",
                        "converged")
                .decimals(1)
                .decimals(2, "dispersion");
        List<Fit> fits = comparison.fits();
        for (Fit fit : fits) {
            double count = fit.effectiveParameters();
            table.row(
                    rank(fit, fits),
                    fit.name(),
                    fit.likelihood(),
                    count == Math.rint(count) ? (Object) (int) count : (Object) count,
                    fit.deviance(),
                    fit.dispersion(),
                    fit.logLikelihood(),
                    fit.aic(),
                    fit.bic(),
                    fit.converged() ? fits.get(0).bic() - fit.bic() : Double.NaN,
                    csv ? (Object) fit.converged() : fit.converged() ? "yes" : "no");
        }
        return table;
    }

    private static ObjectNode json(Comparison comparison, MortalityData cells) {
        ObjectNode node =
                Json.object().put("observations", comparison.fits().get(0).observations());
        node.set("ages", Json.of(cells.ages()));
        node.set("years", Json.of(cells.years()));
        ArrayNode models = node.putArray("models");
        for (Fit fit : comparison.fits()) {
            FitReport.figures(fit, models.addObject().put("rank", rank(fit, comparison.fits())));
        }
        ObjectNode failures = node.putObject("failures");
        comparison.failures().forEach(failures::put);
        return node;
    }

    private static @Nullable Integer rank(Fit fit, List<Fit> fits) {
        return fit.converged() ? fits.indexOf(fit) + 1 : null;
    }
}
