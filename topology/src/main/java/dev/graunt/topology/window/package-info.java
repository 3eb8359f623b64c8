/**
 * Keeps each series' cells, applies releases whole, and starts a refresh when the calibration window or the settings
 * change. {@link dev.graunt.topology.window.StoredCell} has the rule by which values replace one another.
 */
@NullMarked
package dev.graunt.topology.window;

import org.jspecify.annotations.NullMarked;
