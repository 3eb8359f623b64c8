package dev.graunt.engine.fit;

import dev.graunt.engine.Internal;
import dev.graunt.engine.data.Surface;
import dev.graunt.engine.model.Structure;
import java.util.List;

/**
 * A structure fitted to any surface by weighted least squares.
 *
 * @param terms in the structure's order; {@link FittedTerm#over} gives each one's part of the surface
 * @param fitted the sum of the terms
 * @param rank the number of free parameters
 */
public record LeastSquares(
        List<FittedTerm> terms,
        Surface fitted,
        double sumOfSquares,
        int rank,
        Convergence convergence,
        List<String> warnings) {
    @Internal
    public LeastSquares {
        terms = List.copyOf(terms);
        warnings = List.copyOf(warnings);
    }

    /** Gives every cell the same weight, but for those that are NaN, which have none. */
    public static LeastSquares fit(Structure structure, Surface values, StoppingRule rule) {
        return fit(structure, values, Surface.of(values.ages(), values.years(), (age, year) -> 1), List.of(), rule);
    }

    /** Minimises the weighted sum of squares plus the penalties. A cell whose value is NaN has no weight. */
    public static LeastSquares fit(
            Structure structure, Surface values, Surface weights, List<Penalty> penalties, StoppingRule rule) {
        if (!values.ages().equals(weights.ages()) || !values.years().equals(weights.years())) {
            throw new IllegalArgumentException(
                    "values and weights must cover the same cells, got " + values + " and " + weights);
        }
        double[] targets = values.toArray();
        double[] factors = weights.toArray();
        Squares squares = new Squares(targets.length);
        for (int i = 0; i < targets.length; i++) {
            if (Double.isNaN(targets[i]) || factors[i] == 0) {
                continue;
            }
            if (!Double.isFinite(targets[i] * factors[i]) || factors[i] < 0) {
                throw new IllegalArgumentException("a value must be finite and its weight 0 or more, got " + targets[i]
                        + " with weight " + factors[i]);
            }
            squares.target[i] = targets[i];
            squares.information[i] = factors[i];
        }
        Predictor predictor = new Predictor(structure, values.ages(), values.years(), squares.information, penalties);
        Solver.requireEnough(structure.formula(), predictor);
        KeptFit.Run outcome = new Solver(predictor, squares).solve(rule);
        List<FittedTerm> terms = predictor.fittedTerms();
        return new LeastSquares(
                terms,
                Surface.of(values.ages(), values.years(), FittedTerm.sum(terms, values.ages(), values.years())),
                outcome.loss(),
                outcome.rank(),
                outcome.convergence(),
                outcome.warnings());
    }
}
