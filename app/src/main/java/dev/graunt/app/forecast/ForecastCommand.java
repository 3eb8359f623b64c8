package dev.graunt.app.forecast;

import dev.graunt.app.cli.ModelCommand;
import dev.graunt.app.cli.ModelFitting;
import dev.graunt.app.cli.OutputFile;
import dev.graunt.app.cli.SettingOptions;
import dev.graunt.client.CommandFailure;
import dev.graunt.engine.bootstrap.Bootstrap;
import dev.graunt.engine.check.Finding;
import dev.graunt.engine.check.HoldingChecks;
import dev.graunt.engine.data.AgeRange;
import dev.graunt.engine.data.MortalityData;
import dev.graunt.engine.fit.Fit;
import dev.graunt.engine.fit.ModelSettings;
import dev.graunt.engine.forecast.Adjustment;
import dev.graunt.engine.forecast.Forecast;
import dev.graunt.engine.forecast.ForecastSettings;
import dev.graunt.engine.forecast.Projection;
import dev.graunt.engine.forecast.Simulation;
import dev.graunt.engine.forecast.Variant;
import dev.graunt.engine.model.Axis;
import dev.graunt.engine.numeric.Workers;
import dev.graunt.engine.setting.Calibration;
import dev.graunt.engine.setting.Settings;
import dev.graunt.engine.setting.WindowSettings;
import dev.graunt.engine.timeseries.ProcessChoice;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code graunt forecast}. */
@Command(
        description = {
            "Fit a model and project it: death rates with their fans, an annuity and life expectancy.",
            "Without --ages and --years it uses ages 55-89 and all complete years."
        },
        footer = {
            "",
            "Examples:",
            "  graunt forecast data/denmark.csv --sex male --model m7 --clip-cohorts 4",
            "  graunt forecast data/denmark.csv --sex male --bootstrap 500 --paths 5000",
            "  graunt forecast data/denmark.csv --sex male --model m5 --drift kappa1=-0.026",
            "  graunt forecast data/denmark.csv --sex male --export-paths paths.csv.gz"
        })
public final class ForecastCommand extends ModelCommand {
    @Option(
            names = "--model",
            order = FIRST,
            paramLabel = "NAME",
            description = "A model, as for fit, or one of Cairns's variants m2a, m2b, m3a, m3b, m8a, m8b. Default: m1.")
    private @Nullable String model;

    @Mixin
    private SensitivityOptions sensitivity;

    @Option(
            names = "--show-ages",
            paramLabel = "AGE",
            split = ",",
            description =
                    "The ages in the table, and with fans of improvement in the JSON. Default: 55, 65, 75 and so on.")
    private List<Integer> shownAges = new ArrayList<>();

    @Option(
            names = "--export-paths",
            paramLabel = "FILE",
            description = "Also write every path's central rates as CSV, compressed if the name ends in .gz.")
    private @Nullable Path pathsFile;

    public ForecastCommand() {
        super(new SettingOptions(ModelSettings.FITTING, ForecastSettings.ALL));
    }

    @Override
    protected void run(ModelFitting fitting, Workers workers) {
        Variant variant = Variant.named(fitting.modelName(model));
        Settings settings = settings(variant, fitting.settings());
        List<Adjustment> adjustments = sensitivity.adjustments();
        checkPathsFile();
        MortalityData cells = data.forecastData(settings);
        Fit fit = fitting.fit(variant.model(), cells, settings);
        if (!fit.converged()) {
            boolean cohorts = fit.terms().stream().anyMatch(term -> term.axis() == Axis.COHORT);
            throw new CommandFailure("the fit of " + fit.name() + " did not converge ("
                    + fit.convergence().reason() + "), so nothing is forecast from it; try "
                    + (cohorts ? "--clip-cohorts 4, " : "") + "fewer --ages or another --model");
        }
        // Whatever is wrong with the request shows here, before the long work.
        Projection plain = Projection.of(fit, settings, adjustments, List.of());
        plain.centralAnnuity();
        List<Integer> ages = shownAges(fit.ages());
        warnOfIdleOptions(plain);

        Bootstrap bootstrap = Bootstrap.behind(plain, workers);
        List<ForecastResult.Baseline> baselines = new ArrayList<>();
        if (!adjustments.isEmpty()) {
            Projection estimated = Projection.of(fit, settings, List.of(), bootstrap.replicates());
            baselines.add(ForecastResult.Baseline.of("asEstimated", "as estimated", estimated.simulate(workers)));
        }
        Projection projection = Projection.of(fit, settings, adjustments, bootstrap.replicates());
        if (projection.replicates() > 0) {
            Projection known = Projection.of(
                    fit, settings.with(ForecastSettings.DRIFT_UNCERTAINTY, "off"), adjustments, List.of());
            baselines.add(ForecastResult.Baseline.of(
                    "withoutParameterUncertainty", "parameters taken as known", known.simulate(workers)));
        }
        Simulation simulation = projection.simulate(workers);
        List<String> warnings = new ArrayList<>(bootstrap.warnings());
        warnings.addAll(doubtsOf(cells, settings));
        Forecast forecast = Forecast.of(simulation, warnings);
        forecast.warnings().forEach(data.input()::warn);
        if (pathsFile != null) {
            PathExport.write(pathsFile, simulation, workers.listener());
        }
        ForecastResult result =
                new ForecastResult(variant.name(), data.input().single().name(), simulation, forecast, ages, baselines);
        output.print(() -> ForecastText.text(result), () -> ForecastJson.of(result), () -> ForecastText.rates(result));
    }

    /** What the service would not take without a decision: a recent shock, or a short history. */
    private static List<String> doubtsOf(MortalityData cells, Settings settings) {
        List<String> doubts = new ArrayList<>();
        Finding shock = HoldingChecks.shock(new Calibration(
                cells, settings.with(WindowSettings.SCALE_AGES, cells.ages().toString())));
        if (shock.fired()) {
            doubts.add(shock.message());
        }
        int years = cells.weightedYears().length;
        int fewest = settings.get(WindowSettings.MIN_YEARS);
        if (years < fewest) {
            doubts.add("The forecast rests on " + years + " years; the service waits for " + fewest + ".");
        }
        return doubts;
    }

    private static Settings settings(Variant variant, Settings named) {
        ProcessChoice asked = named.get(ForecastSettings.COHORT_PROCESS);
        ProcessChoice own = variant.cohortProcess().orElse(asked);
        if (!asked.equals(ProcessChoice.Named.AUTO) && !asked.equals(own)) {
            throw new IllegalArgumentException(variant.name() + " has the cohort process " + own + "; for " + asked
                    + ", use --model " + variant.model().name());
        }
        return variant.applyTo(named);
    }

    private void checkPathsFile() {
        Path result = output.file();
        if (pathsFile != null) {
            OutputFile.check(pathsFile);
            if (result != null
                    && result.toAbsolutePath()
                            .normalize()
                            .equals(pathsFile.toAbsolutePath().normalize())) {
                throw new IllegalArgumentException("--export-paths and -o name the same file, " + pathsFile);
            }
        }
    }

    private List<Integer> shownAges(AgeRange fitted) {
        for (int age : shownAges) {
            if (!fitted.contains(age)) {
                throw new IllegalArgumentException("show-ages: " + age + " is outside the fitted ages " + fitted);
            }
        }
        List<Integer> usual = IntStream.rangeClosed(fitted.first(), fitted.last())
                .filter(age -> age % 10 == 5)
                .boxed()
                .toList();
        return !shownAges.isEmpty()
                ? shownAges.stream().distinct().sorted().toList()
                : usual.isEmpty() ? List.of(fitted.first()) : usual;
    }

    private void warnOfIdleOptions(Projection projection) {
        projection.idleSettings().stream()
                .filter(setting -> !ModelSettings.FITTING.contains(setting))
                .forEach(setting -> data.input()
                        .warn("--" + setting.key() + " changes nothing, as "
                                + projection.fit().name()
                                + (projection.projectsItself()
                                        ? " projects itself, with its own parameter uncertainty"
                                        : " has no term that it applies to")));
    }
}
