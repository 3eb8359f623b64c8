/**
 * A series' track record. {@link dev.graunt.monitoring.track.SeriesRecord} works one out from its refreshes, and
 * {@link dev.graunt.monitoring.track.TrackRecords} does so for the API, on demand and one at a time.
 */
@NullMarked
package dev.graunt.monitoring.track;

import org.jspecify.annotations.NullMarked;
