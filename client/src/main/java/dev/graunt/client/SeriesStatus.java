package dev.graunt.client;

import dev.graunt.Alert;
import dev.graunt.AlertState;
import dev.graunt.Refresh;
import dev.graunt.RefreshStatus;
import dev.graunt.ReleaseOutcome;
import dev.graunt.Severity;
import dev.graunt.formats.text.Plain;
import dev.graunt.refresh.gate.Triage;
import dev.graunt.schemas.SeriesId;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Comparator;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Where a series stands, as its release outcomes, refreshes and alerts tell it. */
public final class SeriesStatus {
    private static final int NOTICES_KEPT = 5;
    private static final int SERIES_NAMED = 10;

    private final String id;
    private final NavigableMap<Integer, Refresh> refreshes = new TreeMap<>();
    private final Map<List<String>, Alert> openAlerts = new LinkedHashMap<>();
    private final Deque<Alert> notices = new ArrayDeque<>();
    private @Nullable ReleaseOutcome lastRelease;
    private int lastStarted;

    SeriesStatus(String id) {
        this.id = id;
    }

    /** The state of every series, by id. Of its refreshes, each has only the latest and the current one. */
    public static Collection<SeriesStatus> overview(ServiceClient client) {
        Map<String, SeriesStatus> all = new TreeMap<>();
        client.read(
                client.topics().releases(),
                null,
                release -> all.computeIfAbsent(release.getSeries(), SeriesStatus::new)
                        .add(release));
        List<String> refreshed = all.values().stream()
                .filter(state -> state.lastStarted > 0)
                .map(SeriesStatus::id)
                .toList();
        // A refresh is published or approved only while it is the latest, so nothing before that record matters.
        client.readRefreshesBackwards(refreshed, refresh -> {
            all.computeIfAbsent(refresh.getLineage().getSeries(), SeriesStatus::new)
                    .addEarlier(refresh);
            return wasPublished(refresh);
        });
        // An alert alone makes no series: it may be the refusal of a decision on a mistyped name.
        client.read(client.topics().alerts(), null, alert -> {
            SeriesStatus state = all.get(alert.getSeries());
            if (state != null) {
                state.add(alert);
            }
        });
        return all.values();
    }

    /** The state of one series; the error for one that the service does not have names those that it has. */
    public static SeriesStatus of(ServiceClient client, SeriesId series) {
        SeriesStatus state = new SeriesStatus(series.toString());
        client.read(client.topics().releases(), series, state::add);
        if (state.lastRelease != null) {
            client.read(client.topics().refreshes(), series, state::add);
            client.read(client.topics().alerts(), series, state::add);
            return state;
        }
        TreeSet<String> known = new TreeSet<>();
        client.read(client.topics().releases(), null, release -> known.add(release.getSeries()));
        throw new IllegalArgumentException("the service has no series " + series + "; it has "
                + (known.isEmpty() ? "none yet" : Plain.firstOf(known, SERIES_NAMED)));
    }

    public static boolean wasPublished(Refresh refresh) {
        return refresh.getStatus() == RefreshStatus.PUBLISHED || refresh.getStatus() == RefreshStatus.APPROVED;
    }

    /** A copy without the tables, which are nearly all of a refresh's size. */
    static Refresh withoutTables(Refresh refresh) {
        Refresh copy = new Refresh();
        refresh.getSchema().getFields().forEach(field -> copy.put(field.pos(), refresh.get(field.pos())));
        copy.setCandidate(null);
        copy.setCounts(null);
        copy.setChecks(List.of());
        copy.setTaskTimes(List.of());
        return copy;
    }

    public void add(ReleaseOutcome release) {
        lastRelease = release;
        if (release.getRefresh() != null) {
            lastStarted = Math.max(lastStarted, release.getRefresh());
        }
    }

    public void add(Refresh refresh) {
        refreshes.put(refresh.getLineage().getRefresh(), withoutTables(refresh));
    }

    /** Takes a record from before those that it has had, if that is of the latest or the current refresh. */
    private void addEarlier(Refresh refresh) {
        int number = refresh.getLineage().getRefresh();
        if (refreshes.isEmpty() || number > refreshes.lastKey() || wasPublished(refresh)) {
            add(refresh);
        }
    }

    public void add(Alert alert) {
        List<String> condition = List.of(alert.getKind(), alert.getSubject());
        if (alert.getState() == AlertState.RAISED) {
            openAlerts.put(condition, alert);
        } else if (alert.getState() == AlertState.CLEARED) {
            openAlerts.remove(condition);
        } else {
            notices.addLast(alert);
            if (notices.size() > NOTICES_KEPT) {
                notices.removeFirst();
            }
        }
    }

    public String id() {
        return id;
    }

    /** The refreshes that have ended, oldest first, each with its last status. */
    public Collection<Refresh> refreshes() {
        return refreshes.values();
    }

    public Optional<Refresh> latest() {
        return Optional.ofNullable(refreshes.lastEntry()).map(Map.Entry::getValue);
    }

    /** The refresh whose scale is the current one. */
    public Optional<Refresh> current() {
        return refreshes.descendingMap().values().stream()
                .filter(SeriesStatus::wasPublished)
                .findFirst();
    }

    /** The number of the latest refresh that has started and not ended. */
    public Optional<Integer> running() {
        return Optional.of(lastStarted).filter(number -> number > (refreshes.isEmpty() ? 0 : refreshes.lastKey()));
    }

    public Optional<ReleaseOutcome> lastRelease() {
        return Optional.ofNullable(lastRelease);
    }

    /** The open alerts that are no mere remarks on the models, the critical ones first. */
    public List<Alert> alertsNeedingPerson() {
        Triage triage = Triage.under(latest().map(Refresh::getSettings).orElse(Map.of()));
        return openAlerts.values().stream()
                .filter(alert -> triage.needsPerson(
                        alert.getKind(), alert.getSubject(), alert.getSeverity() == Severity.CRITICAL))
                .sorted(Comparator.comparing(alert -> alert.getSeverity() != Severity.CRITICAL))
                .toList();
    }

    public Collection<Alert> openAlerts() {
        return openAlerts.values();
    }

    /** The last few alerts that were single events. */
    public Collection<Alert> notices() {
        return notices;
    }
}
