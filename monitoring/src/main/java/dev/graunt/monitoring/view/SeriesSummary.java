package dev.graunt.monitoring.view;

import dev.graunt.ReleaseOutcome;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Where a series stands. The last year, the refresh and the status are those of its latest refresh.
 *
 * @param status "waiting" before the first refresh
 * @param current the refresh whose scale is in use
 * @param running the oldest refresh that has started and not ended
 * @param trend of the current scale
 * @param alertsNeedingPerson those of the open alerts that are no mere remarks on the models
 * @param models those with a fit in the latest refresh
 * @param version changes whenever anything about the series does
 */
public record SeriesSummary(
        String id,
        @Nullable Integer lastYear,
        @Nullable Integer refresh,
        String status,
        @Nullable RefreshSummary latest,
        @Nullable RefreshSummary current,
        @Nullable Running running,
        @Nullable Trend trend,
        int openAlerts,
        int alertsNeedingPerson,
        List<String> models,
        Map<String, String> settings,
        @Nullable ReleaseOutcome lastRelease,
        long version) {
    /** A refresh under way. */
    public record Running(int refresh, Instant startedAt) {}
}
