package dev.graunt.formats.counts;

import dev.graunt.engine.data.Labelled;

/** What a file's exposure or population is, and so how it becomes central exposure. */
public enum ExposureKind implements Labelled {
    /** Person-years lived, taken as they are. */
    CENTRAL,
    /** Lives at the start, of which half the deaths are taken off. */
    INITIAL,
    /** The population at mid-year, taken as it is. */
    MID_YEAR,
    /** The population on 1 January; exposure is the mean of this year's and the next's. */
    START_OF_YEAR,
    /** The population on 31 December; exposure is the mean of last year's and this year's. */
    END_OF_YEAR
}
