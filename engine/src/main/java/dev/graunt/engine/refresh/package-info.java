/**
 * The mathematics of one refresh, in the pieces that the service runs as tasks, and
 * {@link dev.graunt.engine.refresh.AllSettings}, the settings that a series has.
 */
@NullMarked
package dev.graunt.engine.refresh;

import org.jspecify.annotations.NullMarked;
