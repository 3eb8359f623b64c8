package dev.graunt.engine.fit;

import dev.graunt.engine.Internal;

/**
 * How a solver ended.
 *
 * @param reason why it stopped, as a clause such as "the deviance stopped falling"
 * @param lastChange the fall in the deviance, or in the sum of squares, at the last step
 */
public record Convergence(boolean converged, String reason, int iterations, double lastChange) {
    @Internal
    public Convergence {}
}
