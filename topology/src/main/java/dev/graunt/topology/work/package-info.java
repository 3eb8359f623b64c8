/**
 * A refresh's tasks. {@link dev.graunt.topology.work.Tasks} lists and runs them; each depends on its
 * {@link dev.graunt.topology.work.Plan} alone, so any instance may take it.
 */
@NullMarked
package dev.graunt.topology.work;

import org.jspecify.annotations.NullMarked;
