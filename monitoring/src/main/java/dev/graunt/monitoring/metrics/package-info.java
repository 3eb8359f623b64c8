/** What {@code /metrics} shows. No label names a series, so the number of time series does not grow with the data. */
@NullMarked
package dev.graunt.monitoring.metrics;

import org.jspecify.annotations.NullMarked;
