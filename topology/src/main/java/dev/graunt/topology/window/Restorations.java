package dev.graunt.topology.window;

import dev.graunt.SeriesSettings;
import dev.graunt.topology.wire.Outbox;
import dev.graunt.topology.wire.Shelf;
import dev.graunt.topology.wire.Store;
import dev.graunt.topology.work.Ruled;
import java.util.Map;
import java.util.TreeMap;

/**
 * Keeps a rejection from undoing a change that came after it. The gate writes the earlier settings to their topic some
 * time after the decision, and somebody's change may have got in between.
 */
final class Restorations {
    /** The id of the record that may come, and the settings that it is meant to replace. */
    record Expected(String id, Map<String, String> replaces) {}

    private final Shelf<Expected> expected;
    private final Outbox outbox;

    Restorations(Store store, Outbox outbox) {
        this.expected = new Shelf<>(store, "restoration", Expected.class);
        this.outbox = outbox;
    }

    void expect(Ruled rejection, Map<String, String> inForce) {
        Expected before = expected.get(rejection.series());
        if (before == null || !before.id().equals(rejection.restorationId())) {
            expected.put(rejection.series(), new Expected(rejection.restorationId(), inForce));
        }
    }

    /**
     * Whether this is a restoration that a later change has overtaken. That change is then written again, since readers
     * take the topic's last record to be in force.
     */
    boolean isOvertaken(String series, Command.Configure change, Map<String, String> inForce) {
        Expected awaited = expected.get(series);
        if (awaited == null || !awaited.id().equals(change.id())) {
            return false;
        } else if (awaited.replaces().equals(inForce) || change.settings().equals(inForce)) {
            expected.remove(series);
            return false;
        }
        expected.put(series, new Expected(awaited.id(), inForce));
        outbox.publish(
                series,
                new SeriesSettings(
                        series,
                        new TreeMap<>(inForce),
                        "graunt",
                        "This change came after the rejection, so it stands.",
                        awaited.id()));
        return true;
    }
}
