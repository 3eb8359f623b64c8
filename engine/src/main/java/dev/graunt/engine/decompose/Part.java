package dev.graunt.engine.decompose;

import dev.graunt.engine.data.Labelled;
import dev.graunt.engine.model.Axis;

/** What a share of improvement is put down to. */
public enum Part implements Labelled {
    /** Depends on age alone. */
    AGE,
    /** Follows the calendar year, perhaps more at some ages than at others. */
    PERIOD,
    /** Follows the year of birth, perhaps more at some ages than at others. */
    COHORT;

    static Part along(Axis axis) {
        return switch (axis) {
            case NONE -> AGE;
            case YEAR, CELL -> PERIOD;
            case COHORT -> COHORT;
        };
    }
}
