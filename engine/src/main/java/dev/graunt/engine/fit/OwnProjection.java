package dev.graunt.engine.fit;

import dev.graunt.engine.Internal;

/**
 * The future of a model that projects itself and has no use for time series processes. The predictor of a future cell
 * is central + loadings . z, with one vector z of independent standard normals for a whole path.
 */
@Internal
public interface OwnProjection {
    double central(int age, int year);

    /** Of the same length for every cell. */
    double[] loadings(int age, int year);

    /** Where the projection and its uncertainty come from, in words. */
    String description();
}
