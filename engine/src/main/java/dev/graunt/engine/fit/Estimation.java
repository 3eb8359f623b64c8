package dev.graunt.engine.fit;

import dev.graunt.engine.data.MortalityData;
import dev.graunt.engine.data.Surface;
import dev.graunt.engine.data.YearRange;
import dev.graunt.engine.fit.FittedTerm.AgeFactors;
import dev.graunt.engine.model.Approach;
import dev.graunt.engine.model.Likelihood;
import dev.graunt.engine.model.Link;
import dev.graunt.engine.model.ModelSpec;
import dev.graunt.engine.model.Structure;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The fitting of one declaration to one grid: it picks the cells, runs the solver and reads off the result. */
final class Estimation {
    private final Model model;
    private final ModelSpec spec;
    private final MortalityData data;
    private final FitOptions options;
    private final Likelihood likelihood;
    private final boolean crude;
    private final Structure structure;
    private final WeightedCells cells;
    private final Predictor predictor;

    private final String formula;
    private final List<String> constraints;
    private @Nullable Solver solver;

    Estimation(Model model, ModelSpec spec, MortalityData data, FitOptions options) {
        this.model = model;
        this.spec = spec;
        this.data = data;
        this.options = options;
        likelihood = options.likelihood(spec.likelihood());
        crude = spec.improvement() && options.approach() == Approach.CRUDE;
        structure = spec.improvement() && !crude ? ImprovementForms.ofRates(spec.structure()) : spec.structure();
        cells = new WeightedCells(data, options, likelihood, structure, crude);
        predictor = newPredictor();
        Solver.requireEnough(model.name(), predictor);

        formula = spec.structure().formula();
        constraints = structure.describeConstraints();
    }

    FitBuilder run(KeptFit kept) {
        return result(data, cells, kept.runOr(0, predictor, () -> solver().solve(options.stoppingRule())));
    }

    /** Fits other deaths from earlier estimates, or afresh if they leave other cells with weight. */
    FitBuilder rerun(MortalityData other, double[][] start) {
        WeightedCells otherCells = new WeightedCells(other, options, likelihood, structure, crude);
        if (!Arrays.equals(otherCells.weights, cells.weights)) {
            return new Estimation(model, spec, other, options).run(KeptFit.NOTHING);
        }

        return result(other, otherCells, solver().solveFrom(start, otherCells.deviance(), options.stoppingRule()));
    }

    /** The estimates of a fit to the same cells, as a start. */
    double[][] valuesOf(Fit fit) {
        double[][] values = new double[predictor.blocks.size()][];
        for (int b = 0; b < values.length; b++) {
            Block block = predictor.blocks.get(b);
            Parameter known = fit.parameter(block.name);
            int first = switch (block.axis) {
                case NONE -> data.ages().first();
                case COHORT -> data.years().first() - data.ages().last();
                default -> data.years().first();
            };
            values[b] = new double[block.values.length];
            for (int i = Math.max(0, known.first() - first); i < block.values.length; i++) {
                double value = known.at(first + i);
                values[b][i] = block.isEstimated(i) && !Double.isNaN(value) ? value : 0;
            }
        }
        return values;
    }

    /** Made when first needed, since a restored fit has no use for its workspace. */
    private Solver solver() {
        if (solver == null) {
            solver = new Solver(predictor, cells.deviance());
        }
        return solver;
    }

    private Predictor newPredictor() {
        return new Predictor(structure, data.ages(), data.years(), cells.weights, options.penalties());
    }

    private FitBuilder result(MortalityData fitted, WeightedCells used, KeptFit.Run outcome) {
        FitBuilder fit = new FitBuilder(model, fitted, options, likelihood)
                .runs(List.of(outcome))
                .weights(used.weights)
                .constraints(constraints)
                .dynamics(spec.dynamics())
                .convergence(outcome.convergence())
                .deviance(outcome.loss())
                .effectiveParameters(outcome.rank())
                .warnings(used.warnings)
                .warnings(outcome.warnings());

        if (!options.penalties().isEmpty()) {
            double[][] estimates = predictor.save();
            fit.effectiveParameters(() -> outcome.rank() - shrinkage(estimates, used));
        }
        List<FittedTerm> terms = withDeathlessAges(predictor.fittedTerms(), used, fit);
        if (!spec.improvement()) {
            return fit.terms(terms).formula(formula);
        }
        String link = likelihood.link() == Link.LOG ? "ln m" : "logit q";
        String whole = link + "(x, t-1) - " + link + "(x, t) = " + formula;
        YearRange years = data.years();
        if (used.offset == null) {
            List<FittedTerm> improvement = ImprovementForms.differenced(spec.structure(), terms, years);
            return fit.terms(terms).improvement(new ImprovementTerms(Approach.FITTED, improvement), whole);
        }
        List<FittedTerm> improvement = ImprovementForms.trimmed(structure, terms, years);
        return fit.terms(ImprovementForms.belowOffset(Surface.of(data.ages(), years, used.offset), improvement))
                .improvement(new ImprovementTerms(Approach.CRUDE, improvement), whole);
    }

    private double shrinkage(double[][] estimates, WeightedCells used) {
        Predictor own = newPredictor();
        own.restore(estimates);
        return new Solver(own, used.deviance()).shrinkage();
    }

    /** Gives each age without deaths a constant rate that amounts to half a death, if the model has a level to set. */
    private List<FittedTerm> withDeathlessAges(List<FittedTerm> terms, WeightedCells used, FitBuilder fit) {
        int level = predictor.blocks.stream()
                .filter(predictor::isLevel)
                .mapToInt(block -> block.term)
                .findFirst()
                .orElse(-1);
        if (crude || level < 0 || Arrays.stream(used.exposureWithoutDeaths).allMatch(exposure -> exposure == 0)) {
            return terms;
        }
        double[] surface = new double[used.weights.length];
        predictor.evaluate(surface);
        List<FittedTerm> filled = new ArrayList<>();
        for (int k = 0; k < terms.size(); k++) {
            FittedTerm term = terms.get(k);
            double[] factors = term.ageFactors();
            for (int x = 0; term.ageEstimated() && x < factors.length; x++) {
                if (used.exposureWithoutDeaths[x] > 0) {
                    double rest = Arrays.stream(surface, x * predictor.width, (x + 1) * predictor.width)
                            .average()
                            .orElse(0);
                    double rate = Math.min(1, 0.5 / used.exposureWithoutDeaths[x]);
                    factors[x] = k == level ? likelihood.link().predictor(rate) - rest : 0;
                }
            }
            filled.add(
                    term.ageEstimated()
                            ? term.withAge(AgeFactors.estimated(term.ageName(), term.ages(), factors))
                            : term);
        }
        fit.warnings(List.of("An age without deaths is given the level of about half a death over all its exposure."));
        return filled;
    }
}
