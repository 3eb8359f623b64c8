package dev.graunt.monitoring.view;

import com.fasterxml.jackson.annotation.JsonIgnore;
import dev.graunt.CheckVerdict;
import dev.graunt.Decision;
import dev.graunt.Refresh;
import dev.graunt.RefreshLineage;
import dev.graunt.RefreshStatus;
import dev.graunt.engine.setting.ShockSettings;
import dev.graunt.monitoring.journal.Position;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A refresh without its scale and its checks: a few hundred bytes in place of the record.
 *
 * @param age the age that {@code improvement} is for: 65, or the nearest that the scale has
 * @param improvement the scale's rate in its jump-off year, without any overlay
 * @param overlayYears the years under the scale's overlay, if it has one
 * @param warnings how many checks warn
 * @param position where the whole record is
 */
public record RefreshSummary(
        int refresh,
        int firstYear,
        int lastYear,
        String dataHash,
        String settingsHash,
        String engineVersion,
        RefreshStatus status,
        List<String> reasons,
        @Nullable String method,
        @Nullable Integer age,
        @Nullable Double improvement,
        @Nullable String overlayYears,
        @Nullable Double valueMove,
        List<Integer> shockYears,
        @Nullable String proposedOverlay,
        long warnings,
        @Nullable Decision decision,
        Instant startedAt,
        Instant updatedAt,
        @JsonIgnore boolean hasCounts,
        @JsonIgnore Position position) {
    static RefreshSummary of(Refresh refresh, @Nullable Trend trend, Position position) {
        RefreshLineage lineage = refresh.getLineage();
        return new RefreshSummary(
                lineage.getRefresh(),
                lineage.getFirstYear(),
                lineage.getLastYear(),
                lineage.getDataHash(),
                lineage.getSettingsHash().intern(),
                lineage.getEngineVersion().intern(),
                refresh.getStatus(),
                List.copyOf(refresh.getReasons()),
                trend == null ? null : refresh.getCandidate().getMethod().intern(),
                trend == null ? null : trend.age(),
                trend == null ? null : trend.atJumpOff(),
                refresh.getSettings().get(ShockSettings.OVERLAY_YEARS.key()),
                refresh.getValueMove(),
                List.copyOf(refresh.getShockYears()),
                refresh.getProposedOverlay(),
                refresh.getChecks().stream()
                        .filter(check -> check.getVerdict() == CheckVerdict.WARN)
                        .count(),
                refresh.getDecision(),
                refresh.getStartedAt(),
                refresh.getUpdatedAt(),
                refresh.getCounts() != null,
                position);
    }

    /** Whether its scale went out for use. */
    public boolean wasPublished() {
        return status == RefreshStatus.PUBLISHED || status == RefreshStatus.APPROVED;
    }
}
