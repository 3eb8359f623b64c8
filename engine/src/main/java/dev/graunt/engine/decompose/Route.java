package dev.graunt.engine.decompose;

import dev.graunt.engine.Internal;
import dev.graunt.engine.data.Labelled;

/** The ways to split improvement. */
@Internal
public enum Route implements Labelled {
    /** Smooths the rates, and fits a structure to their improvement by least squares. */
    A,
    /** Fits a model to the deaths, and differences its terms. */
    B,
    /** Route A with m3, each of whose components is a cubic spline. */
    CMI_09,
    /** Fits m3 to crude improvement, with a roughness penalty on each component. */
    ONE_STAGE,
    /** No decomposition. */
    NONE
}
