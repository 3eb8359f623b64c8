package dev.graunt.engine.data;

import dev.graunt.engine.Internal;

/** Whose deaths a series counts. */
@Internal
public enum Sex implements Labelled {
    FEMALE,
    MALE,
    TOTAL
}
