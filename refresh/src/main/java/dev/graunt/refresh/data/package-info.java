/** Keeps each series' cells, applies releases whole, and starts a refresh when the calibration window or the settings
 * change. {@link dev.graunt.refresh.data.StoredCell} has the rule by which values replace one another. */
@NullMarked
package dev.graunt.refresh.data;

import org.jspecify.annotations.NullMarked;
