package dev.graunt.monitoring.view;

import java.time.Instant;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Counts over all series.
 *
 * @param records how many records have been read, so it changes whenever anything does
 * @param unreadable how many of them could not be decoded
 * @param series those with a refresh
 * @param held series whose latest refresh awaits a decision
 * @param failed series whose latest refresh made no scale
 * @param openAlerts by severity
 * @param heldSince when the longest wait for a decision began
 * @param runningSince when the oldest refresh that has yet to end was started
 * @param oldestLastYear the earliest last year of any series
 * @param stalestDataAt when the series that has gone longest without new data last had some
 * @param freshestDataAt when any series last had new data
 */
public record Totals(
        long records,
        long unreadable,
        int series,
        int held,
        int failed,
        Map<String, Long> openAlerts,
        long deadLetters,
        @Nullable Instant heldSince,
        @Nullable Instant runningSince,
        @Nullable Integer oldestLastYear,
        @Nullable Instant stalestDataAt,
        @Nullable Instant freshestDataAt) {}
