/**
 * Fitting. Take a {@link dev.graunt.engine.fit.Model} from {@link dev.graunt.engine.fit.Models}, or make one from a
 * declaration, and get an immutable {@link dev.graunt.engine.fit.Fit}. One constrained Newton solver serves every
 * declared model, and {@link dev.graunt.engine.fit.LeastSquares} offers it for any surface.
 */
@NullMarked
package dev.graunt.engine.fit;

import org.jspecify.annotations.NullMarked;
