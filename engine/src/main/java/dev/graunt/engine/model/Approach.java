package dev.graunt.engine.model;

import dev.graunt.engine.data.Labelled;

/** How a model of improvement is estimated (Hunt and Villegas 2017). */
public enum Approach implements Labelled {
    /** Fits the equivalent model of rates and differences its indexes. */
    FITTED,
    /** Takes last year's observed rate as an offset, so a cell after one without deaths has no weight. */
    CRUDE
}
