package dev.graunt.engine.data;

/** Whose deaths a series counts. */
public enum Sex implements Labelled {
    FEMALE,
    MALE,
    TOTAL
}
