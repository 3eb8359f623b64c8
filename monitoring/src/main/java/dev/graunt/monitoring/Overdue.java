package dev.graunt.monitoring;

import dev.graunt.monitoring.view.SeriesSummary;
import dev.graunt.monitoring.view.Views;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * The refreshes that have run for longer than a limit. A series' refreshes end in order, so only its oldest is counted.
 *
 * @param count how many series have one
 * @param refreshes the oldest of them
 */
record Overdue(int count, long limitSeconds, List<Refresh> refreshes) {
    private static final int NAMED = 20;

    record Refresh(String series, int refresh, Instant startedAt, long ageSeconds) {}

    static Optional<Overdue> find(Views views, Duration limit, Instant now) {
        Instant cutOff = now.minus(limit);
        Instant oldest = views.totals().runningSince();
        if (oldest == null || !oldest.isBefore(cutOff)) {
            return Optional.empty();
        }
        List<Refresh> late = new ArrayList<>();
        for (SeriesSummary series : views.series()) {
            SeriesSummary.Running running = series.running();
            if (running != null && running.startedAt().isBefore(cutOff)) {
                long age = Duration.between(running.startedAt(), now).toSeconds();
                late.add(new Refresh(series.id(), running.refresh(), running.startedAt(), age));
            }
        }
        List<Refresh> named = late.stream()
                .sorted(Comparator.comparing(Refresh::startedAt))
                .limit(NAMED)
                .toList();
        return late.isEmpty() ? Optional.empty() : Optional.of(new Overdue(late.size(), limit.toSeconds(), named));
    }
}
