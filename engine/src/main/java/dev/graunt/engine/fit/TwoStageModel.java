package dev.graunt.engine.fit;

import dev.graunt.engine.data.MortalityData;
import dev.graunt.engine.model.Likelihood;
import dev.graunt.engine.model.ModelSpec;
import dev.graunt.engine.model.Structure;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A model of rates, and then more terms with that fit as an offset. The second stage cannot take over anything that the
 * first explains, at the price of a lower likelihood than the joint fit's (Hunt and Padovan 2019).
 *
 * @param overlap the dimensions that both stages span, which count once among the parameters
 */
record TwoStageModel(String name, ModelSpec first, Structure second, int overlap) implements RestorableModel {
    @Override
    public Fit estimate(MortalityData data, FitOptions options, KeptFit kept) {
        Fit base = new Estimation(this, first, data, options).run(kept).build();
        Likelihood likelihood = base.likelihood();
        WeightedCells cells = new WeightedCells(
                data, options.withCellWeights(base.weights()).withClipCohorts(0), likelihood, second, false);
        Predictor predictor = new Predictor(second, data.ages(), data.years(), cells.weights, List.of());
        Solver.requireEnough(name, predictor);
        double count = base.effectiveParameters() + predictor.freeParameters() - overlap;
        if (count > Arrays.stream(cells.weights).filter(weight -> weight > 0).count()) {
            throw new IllegalArgumentException("too few ages or years for " + name
                    + ": it has more parameters than there are cells with weight in ages " + data.ages() + " and years "
                    + data.years());
        }
        double[] offset = base.predictor().toArray();
        KeptFit.Run outcome = kept.runOr(
                1,
                predictor,
                () -> new Solver(
                                predictor,
                                new Deviance(likelihood, cells.deaths, cells.exposure, cells.weights, offset, 1))
                        .solve(options.stoppingRule()));
        List<FittedTerm> terms = new ArrayList<>(base.terms());
        terms.addAll(predictor.fittedTerms());
        List<String> constraints = new ArrayList<>(base.constraints());
        constraints.addAll(second.describeConstraints());
        Convergence deciding = base.converged() ? outcome.convergence() : base.convergence();
        int iterations = base.convergence().iterations() + outcome.convergence().iterations();
        return new FitBuilder(this, data, options, likelihood)
                .formula(first.structure().formula() + ", then + " + second.formula())
                .runs(List.of(base.kept().runs().get(0), outcome))
                .terms(terms)
                .constraints(constraints)
                .weights(cells.weights)
                .dynamics(first.dynamics())
                .convergence(
                        new Convergence(deciding.converged(), deciding.reason(), iterations, deciding.lastChange()))
                .deviance(outcome.loss())
                .effectiveParameters(Math.max(base.effectiveParameters(), count))
                .warnings(base.warnings())
                .warnings(cells.warnings.stream()
                        .filter(warning -> !base.warnings().contains(warning))
                        .toList())
                .warnings(outcome.warnings())
                .build();
    }
}
