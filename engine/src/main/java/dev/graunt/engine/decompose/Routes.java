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
import java.util.Optional;
import java.util.stream.IntStream;

/** Each {@link Route}, on one range of ages. */
final class Routes {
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
        Surface crude = SmoothedImprovement.fallInQ(crudeRates(data));
        SmoothComponents components = new SmoothComponents(crude);
        Roughness roughness = given.orElseGet(components::crossValidated);
        return Decomposition.of(
                "m3 on crude improvement with the roughness penalties " + roughness
                        + (given.isEmpty() ? ", by cross-validation" : ""),
                new Improvement(Basis.Q, crude),
                components.penalised(roughness),
                true,
                emptyCells(data, "The year after each has no improvement and is left out, which biases the parts."));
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
        warnings.addAll(emptyCells(data, "They are fitted, but have no total or residual, nor has the year after."));
        return Decomposition.of(
                "Route B with " + model.name(),
                new Improvement(Basis.LOG_M, crude),
                Component.of(fit),
                fit.converged(),
                warnings);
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
