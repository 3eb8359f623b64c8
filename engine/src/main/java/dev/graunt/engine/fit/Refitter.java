package dev.graunt.engine.fit;

import dev.graunt.engine.Internal;
import dev.graunt.engine.data.Surface;

/**
 * Fits a parent fit's model to other deaths on the same exposures, as a bootstrap does. It keeps a workspace, so use one
 * for each thread. Every refit starts from the parent, so none depends on those before it.
 */
@Internal
@FunctionalInterface
public interface Refitter {
    /**
     * Fits these deaths, which cover the parent's ages and years, with NaN where the parent's are missing.
     *
     * @throws IllegalArgumentException when these deaths cannot carry the model
     */
    Fit refit(Surface deaths);
}
