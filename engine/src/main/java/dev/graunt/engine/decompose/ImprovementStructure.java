package dev.graunt.engine.decompose;

import static dev.graunt.engine.model.Constraint.sumsTo;

import dev.graunt.engine.data.Labelled;
import dev.graunt.engine.model.Constraint;
import dev.graunt.engine.model.Constraint.Weighting;
import dev.graunt.engine.model.Family;
import dev.graunt.engine.model.Structure;
import java.util.stream.Stream;

/** The seven structures that Li, Zhou and Liu (2017) fit to smoothed improvement. */
public enum ImprovementStructure implements Labelled {
    M2,
    M3,
    M6,
    M7,
    /** With the pivot age at 110. */
    M8,
    PLAT,
    PLAT_SIMPLE;

    private static final double PIVOT_AGE = 110;

    /** The model's terms under the paper's constraints, which leave the mean level in the period term. */
    Structure structure() {
        return switch (this) {
            case M2 -> centreAges(Family.M2.structure(), "kappa");
            case M3 -> centreAges(Family.M3.structure(), "kappa");
            case M6 -> Family.M6.structure();
            case M7 -> Family.M7.structure();
            case M8 -> Family.m8(PIVOT_AGE).structure();
            case PLAT -> centreAges(Family.PLAT.structure(), "kappa1");
            case PLAT_SIMPLE -> centreAges(Family.PLAT_SIMPLE.structure(), "kappa1");
        };
    }

    /** The same with each cohort weighted by its number of cells if it was not, and unweighted if it was. */
    Structure withOtherCohortWeights() {
        Structure usual = structure();
        return usual.withConstraints(usual.constraints().stream()
                .map(constraint -> constraint.parameter().equals("gamma")
                        ? constraint.weightedBy(
                                constraint.weighting() == Weighting.CELLS ? Weighting.EQUAL : Weighting.CELLS)
                        : constraint)
                .toList());
    }

    private static Structure centreAges(Structure ofRates, String level) {
        Stream<Constraint> kept = ofRates.constraints().stream()
                .filter(constraint -> !constraint.parameter().equals(level));
        return ofRates.withConstraints(
                Stream.concat(Stream.of(sumsTo("alpha", 0)), kept).toList());
    }
}
