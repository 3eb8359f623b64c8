package dev.graunt.engine.decompose;

import dev.graunt.engine.data.Labelled;

/** The five small changes that a sound decomposition should not mind. */
public enum RobustnessTest implements Labelled {
    /** The solver's tolerance. */
    TOLERANCE,
    /** Three windows of equal length, as if the fit were renewed every few years. */
    WINDOW,
    /** The range of ages, narrowed twice from both ends. */
    AGES,
    /** The constraints on the cohort term, with and without each cohort's number of cells. */
    CONSTRAINTS,
    /** The oldest and youngest cohorts, kept or left out. */
    COHORTS
}
