package dev.graunt.engine.decompose;

import dev.graunt.engine.Internal;

/**
 * One test of one structure.
 *
 * @param change the largest over every pair of the test's settings
 * @param converged whether all the test's fits converged; if not, the measure is of where they stopped
 */
public record RobustnessResult(
        ImprovementStructure structure,
        RobustnessTest test,
        @Internal TermChange change,
        boolean converged) {

    @Internal
    public RobustnessResult {}

    /** The structure's name, such as plat-simple. */
    @Internal
    public String model() {
        return structure.label();
    }

    /** A fraction of the range of the smoothed improvement. */
    public double measure() {
        return change.measure();
    }

    public Rating rating() {
        return Rating.of(measure());
    }
}
