package dev.graunt.engine.fit;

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
    public LeastSquares {
        terms = List.copyOf(terms);
        warnings = List.copyOf(warnings);
    }

    /** Gives every cell the same weight, but for those that are NaN, which have none. */
    public static LeastSquares fit(Structure structure, Surface values, StoppingRule rule) {
        return fit(structure, values, Surface.of(values.ages(), values.years(), (age, year) -> 1), List.of(), rule);
    }

    /** Minimises the weighted sum of squares plus the penalties. A cell whose value is NaN has no weight. */
    @SuppressWarnings("DoNotCallSuggester")
    public static LeastSquares fit(
            Structure structure, Surface values, Surface weights, List<Penalty> penalties, StoppingRule rule) {
        throw new UnsupportedOperationException("the solver is not there yet");
    }
}
