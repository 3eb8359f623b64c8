package dev.graunt.engine.decompose;

import dev.graunt.engine.data.Basis;
import dev.graunt.engine.data.Improvement;
import dev.graunt.engine.data.MortalityData;
import dev.graunt.engine.data.Surface;
import dev.graunt.engine.data.YearRange;
import dev.graunt.engine.fit.Convergence;
import dev.graunt.engine.fit.Fit;
import dev.graunt.engine.fit.FitOptions;
import dev.graunt.engine.fit.LeastSquares;
import dev.graunt.engine.fit.Model;
import dev.graunt.engine.fit.StoppingRule;
import dev.graunt.engine.model.Likelihood;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;

/** Each {@link Route}, on one range of ages. */
final class Routes {
    /** The bias in crude improvement, as a fraction, above which the one-stage route warns, and above which it refuses. */
    private static final double NOTABLE_BIAS = 0.002;

    private static final double RUINOUS_BIAS = 0.2;

    private Routes() {}

    static Decomposition a(Improvement smoothed, ImprovementStructure structure) {
        return a(
                smoothed, structure, LeastSquares.fit(structure.structure(), smoothed.surface(), StoppingRule.DEFAULT));
    }

    static Decomposition a(Improvement smoothed, ImprovementStructure structure, LeastSquares fit) {
        return Decomposition.of(
                "Route A with " + structure.label(),
                smoothed,
                Component.of(fit),
                fit.convergence().converged(),
                warnings(structure.label(), fit.convergence(), fit.warnings()));
    }

    static Decomposition cmi09(Improvement smoothed, int knotSpacing) {
        return Decomposition.of(
                "CMI-09: m3 in splines with a knot every " + knotSpacing + " years",
                smoothed,
                new SmoothComponents(smoothed.surface()).inSplines(knotSpacing),
                true,
                List.of());
    }

    static Decomposition oneStage(MortalityData data, Optional<Roughness> given) {
        List<String> warnings = new ArrayList<>(noiseBias(data));
        warnings.addAll(emptyCells(data, "The year after each has no improvement, and is left out."));
        Surface crude = SmoothedImprovement.fallInQ(crudeRates(data));
        SmoothComponents components = new SmoothComponents(crude);
        Roughness roughness = given.orElseGet(components::crossValidated);
        return Decomposition.of(
                "m3 on crude improvement with the roughness penalties " + roughness
                        + (given.isEmpty() ? ", by cross-validation" : ""),
                new Improvement(Basis.Q, crude),
                components.penalised(roughness),
                true,
                warnings);
    }

    /** Always on ln m, whatever the model's own link, so that the parts add up on one basis. */
    static Decomposition b(MortalityData data, Model model) {
        Fit fit = model.fit(data, FitOptions.DEFAULTS.withLikelihood(Likelihood.POISSON_LOG));
        Surface rates = crudeRates(data);
        Surface crude = Surface.of(
                data.ages(),
                new YearRange(data.years().first() + 1, data.years().last()),
                (age, year) -> {
                    double fall = Basis.LOG_M.between(rates.at(age, year - 1), rates.at(age, year));
                    return Double.isFinite(fall) ? fall : Double.NaN;
                });
        List<String> warnings = warnings(model.name(), fit.convergence(), fit.warnings());
        warnings.addAll(emptyCells(data, "They have no total or residual, nor has the year after each."));
        return Decomposition.of(
                "Route B with " + model.name(),
                new Improvement(Basis.LOG_M, crude),
                Component.of(fit),
                fit.converged(),
                warnings);
    }

    /** The mean of 1 - q(t) / q(t - 1) lies about 1 / deaths below the truth, since the divisor is noisy. */
    private static List<String> noiseBias(MortalityData data) {
        int thinnest = data.ages().first();
        double fewest = Double.POSITIVE_INFINITY;
        for (int age = data.ages().first(); age <= data.ages().last(); age++) {
            int x = age;
            double mean = IntStream.rangeClosed(
                            data.years().first(), data.years().last())
                    .filter(t -> data.hasWeight(x, t))
                    .mapToDouble(t -> data.deaths().at(x, t))
                    .average()
                    .orElse(Double.POSITIVE_INFINITY);
            thinnest = mean < fewest ? age : thinnest;
            fewest = Math.min(fewest, mean);
        }
        String deaths = String.format(Locale.ROOT, "age %d has %.1f deaths a year", thinnest, fewest);
        if (1 / fewest > RUINOUS_BIAS) {
            throw new IllegalArgumentException(
                    deaths
                            + ", too few for the crude improvement that the one-stage route fits; choose other ages or Route A");
        }
        return 1 / fewest > NOTABLE_BIAS
                ? List.of(String.format(
                        Locale.ROOT,
                        "Noise biases crude improvement downward, by about %.1f points where %s. Route A has no such bias.",
                        100 / fewest,
                        deaths))
                : List.of();
    }

    private static Surface crudeRates(MortalityData data) {
        Surface rates = data.crudeRates().surface();
        return Surface.of(data.ages(), data.years(), (x, t) -> data.hasWeight(x, t) ? rates.at(x, t) : Double.NaN);
    }

    private static List<String> emptyCells(MortalityData data, String consequence) {
        double[] rates = crudeRates(data).toArray();
        int[] empty =
                IntStream.range(0, rates.length).filter(i -> rates[i] == 0).toArray();
        int years = data.years().size();
        return empty.length == 0
                ? List.of()
                : List.of("Cells without deaths: " + empty.length + ", the first at age "
                        + (data.ages().first() + empty[0] / years) + " in "
                        + (data.years().first() + empty[0] % years) + ". " + consequence);
    }

    private static List<String> warnings(String name, Convergence convergence, List<String> others) {
        List<String> warnings = new ArrayList<>(others);
        if (!convergence.converged()) {
            warnings.add(0, name + " did not converge: " + convergence.reason() + ".");
        }
        return warnings;
    }
}
