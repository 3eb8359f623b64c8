package dev.graunt.monitoring.view;

import dev.graunt.Alert;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.stream.Stream;

/** Every open condition, and the most recent of the alerts that are over. {@link Views} guards it. */
final class AlertBook {
    static final int KEPT = 10_000;

    /** Partitions are read in no set order, so time decides, and arrival only within a series. */
    private static final Comparator<Filed> ORDER = Comparator.<Filed>comparingLong(
                    filed -> filed.alert().raisedAt().toEpochMilli())
            .thenComparing(filed -> filed.alert().series())
            .thenComparingLong(Filed::arrival);

    private record Filed(AlertSummary alert, long arrival) {}

    private record Condition(String kind, String subject) {}

    private final Map<String, Map<Condition, Filed>> open = new HashMap<>();
    private final NavigableSet<Filed> over = new TreeSet<>(ORDER);
    private long arrivals;

    void add(Alert alert) {
        Condition condition = new Condition(alert.getKind(), alert.getSubject());
        switch (alert.getState()) {
            case RAISED -> {
                close(alert, condition);
                open.computeIfAbsent(alert.getSeries(), series -> new HashMap<>())
                        .put(condition, new Filed(AlertSummary.of(alert, AlertSummary.State.OPEN), arrivals++));
            }
            case CLEARED -> close(alert, condition);
            default -> over.add(new Filed(AlertSummary.of(alert, AlertSummary.State.NOTICE), arrivals++));
        }
        if (over.size() > KEPT) {
            over.pollFirst();
        }
    }

    private void close(Alert by, Condition condition) {
        Map<Condition, Filed> conditions = open.get(by.getSeries());
        Filed raised = conditions == null ? null : conditions.remove(condition);
        if (raised != null) {
            over.add(new Filed(raised.alert().cleared(by.getRaisedAt()), raised.arrival()));
        }
    }

    List<AlertSummary> open(String series) {
        return open.getOrDefault(series, Map.of()).values().stream()
                .map(Filed::alert)
                .toList();
    }

    Stream<AlertSummary> open() {
        return openFiles().map(Filed::alert);
    }

    /** Oldest first. */
    List<AlertSummary> all() {
        return Stream.concat(over.stream(), openFiles())
                .sorted(ORDER)
                .map(Filed::alert)
                .toList();
    }

    private Stream<Filed> openFiles() {
        return open.values().stream().flatMap(conditions -> conditions.values().stream());
    }
}
