/** Runs tasks within limits on time and memory, the series in turn. */
@NullMarked
package dev.graunt.topology.work;

import org.jspecify.annotations.NullMarked;
