package dev.graunt.client;

import dev.graunt.Refresh;
import dev.graunt.ReleaseOutcome;
import dev.graunt.formats.text.Plain;
import dev.graunt.schemas.SeriesId;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Pairs each series' release outcome with its refresh. They are on two topics, so either may be read first. */
final class PendingOutcomes {
    private static final int NAMED = 5;

    private static final class Seen {
        @Nullable
        ReleaseOutcome release;

        final Map<Integer, Refresh> refreshes = new HashMap<>();
    }

    private final String id;
    private final Consumer<Outcome> listener;
    private final Map<String, Seen> waiting = new TreeMap<>();

    PendingOutcomes(String id, Collection<SeriesId> series, Consumer<Outcome> listener) {
        this.id = id;
        this.listener = listener;
        series.forEach(one -> waiting.put(one.toString(), new Seen()));
    }

    void accept(ReleaseOutcome release) {
        Seen seen = waiting.get(release.getSeries());
        if (seen != null && id.equals(release.getRelease())) {
            seen.release = release;
            settle(seen);
        }
    }

    void accept(Refresh refresh) {
        Seen seen = waiting.get(refresh.getLineage().getSeries());
        if (seen != null) {
            seen.refreshes.put(refresh.getLineage().getRefresh(), refresh);
            settle(seen);
        }
    }

    boolean awaits(String series) {
        return waiting.containsKey(series);
    }

    boolean isEmpty() {
        return waiting.isEmpty();
    }

    private void settle(Seen seen) {
        ReleaseOutcome release = seen.release;
        if (release != null && (release.getRefresh() == null || seen.refreshes.containsKey(release.getRefresh()))) {
            waiting.remove(release.getSeries());
            listener.accept(new Outcome(release, seen.refreshes.get(release.getRefresh())));
        }
    }

    /** The series that have no outcome yet. */
    @Override
    public String toString() {
        return Plain.firstOf(waiting.keySet(), NAMED);
    }
}
