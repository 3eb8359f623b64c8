package dev.graunt.monitoring.view;

import dev.graunt.Refresh;
import dev.graunt.ReleaseOutcome;
import dev.graunt.ReleaseStatus;
import dev.graunt.monitoring.journal.Position;
import dev.graunt.refresh.data.SettingsInForce;
import dev.graunt.refresh.gate.Triage;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** What is kept in memory for one series. {@link Views} guards it. */
final class SeriesState {
    static final int KEPT_REFRESHES = 1_000;

    private static final int KEPT_RELEASES = 50;

    final NavigableMap<Integer, RefreshSummary> refreshes = new TreeMap<>();
    final Deque<ReleaseOutcome> releases = new ArrayDeque<>();
    /** By the part of the key after the series: a model's name, or nothing. */
    final Map<String, Position> parameters = new TreeMap<>();

    final Map<String, Position> forecasts = new TreeMap<>();
    final Map<String, Position> stability = new TreeMap<>();
    final SettingsInForce settings = new SettingsInForce();

    @Nullable
    Instant dataChangedAt;

    long version;
    /** When each refresh that has yet to end was started. */
    private final NavigableMap<Integer, Instant> running = new TreeMap<>();

    /** The settings of the latest refresh. */
    private Map<String, String> refreshedWith = Map.of();

    private @Nullable RefreshSummary current;
    private @Nullable Trend trend;

    /**
     * The current scale is taken from the refreshes, not from the topic of scales: the two are written together, and
     * one source cannot show a status and a scale that disagree.
     */
    void add(Refresh refresh, Position position) {
        Trend candidate = Trend.of(refresh.getCandidate(), refresh.getLineage().getLastYear());
        RefreshSummary summary = RefreshSummary.of(refresh, candidate, position);
        refreshes.put(summary.refresh(), summary);
        running.headMap(summary.refresh(), true).clear();
        if (summary.refresh() == refreshes.lastKey()) {
            refreshedWith = Map.copyOf(refresh.getSettings());
        }
        if (summary.wasPublished() && (current == null || current.refresh() <= summary.refresh())) {
            current = summary;
            trend = candidate;
        }
        refreshes.headMap(refreshes.lastKey() - KEPT_REFRESHES, true).values().removeIf(old -> !old.equals(current));
    }

    void add(ReleaseOutcome outcome) {
        Integer started = outcome.getRefresh();
        if (started != null && refreshes.ceilingKey(started) == null && running.size() < KEPT_REFRESHES) {
            running.putIfAbsent(started, outcome.getEndedAt());
        }
        releases.addLast(outcome);
        if (releases.size() > KEPT_RELEASES) {
            releases.removeFirst();
        }
        boolean taken = outcome.getStatus() != ReleaseStatus.INVALID && outcome.getStatus() != ReleaseStatus.STALLED;
        if (taken && outcome.getAdded() + outcome.getRevised() > 0) {
            dataChangedAt = outcome.getEndedAt();
        }
    }

    @Nullable
    RefreshSummary latest() {
        return refreshes.isEmpty() ? null : refreshes.lastEntry().getValue();
    }

    @Nullable
    Instant runningSince() {
        return running.isEmpty() ? null : running.firstEntry().getValue();
    }

    Triage triage() {
        return Triage.under(refreshedWith);
    }

    SeriesSummary summary(String id, List<AlertSummary> openAlerts) {
        Triage triage = triage();
        RefreshSummary latest = latest();
        return new SeriesSummary(
                id,
                latest == null ? null : latest.lastYear(),
                latest == null ? null : latest.refresh(),
                latest == null ? "waiting" : Json.label(latest.status()),
                latest,
                current,
                running.isEmpty()
                        ? null
                        : new SeriesSummary.Running(
                                running.firstKey(), running.firstEntry().getValue()),
                trend,
                openAlerts.size(),
                (int) openAlerts.stream()
                        .filter(alert -> alert.sortedBy(triage).needsPerson())
                        .count(),
                List.copyOf(parameters.keySet()),
                settings.values(() -> refreshedWith),
                releases.peekLast(),
                version);
    }
}
