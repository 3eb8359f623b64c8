package dev.graunt.engine.model;

import dev.graunt.engine.data.Labelled;

/** What a term's index runs along. */
public enum Axis implements Labelled {
    /** The term has no index: it depends on age alone. */
    NONE,
    /** Calendar years t. */
    YEAR,
    /** Years of birth c = t - x. */
    COHORT,
    /** A value for each age and year. */
    CELL
}
