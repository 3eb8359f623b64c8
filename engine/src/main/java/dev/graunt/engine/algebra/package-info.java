/**
 * The linear algebra of the fits and graduations: {@link dev.graunt.engine.algebra.Cholesky} for dense systems, {@link
 * dev.graunt.engine.algebra.BandCholesky} for banded ones, and the difference penalties that make them banded.
 *
 * <p>These types are workspaces. They are mutable, so that an iteration allocates nothing, and belong to one thread.
 */
@Internal
@NullMarked
package dev.graunt.engine.algebra;

import dev.graunt.engine.Internal;
import org.jspecify.annotations.NullMarked;
