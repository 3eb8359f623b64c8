package dev.graunt.refresh.data;

import dev.graunt.refresh.output.Outputs;
import dev.graunt.refresh.plan.StoredDecision;
import dev.graunt.refresh.state.Shelf;
import dev.graunt.refresh.state.Store;
import java.util.Map;

/**
 * Keeps a rejection from undoing a change that came after it. The gate writes the earlier settings to their topic some
 * time after the decision, and somebody's change may have got in between.
 */
final class Restorations {
    /** The id of the record that may come, and the settings that it is meant to replace. */
    record Expected(String id, Map<String, String> replaces) {}

    private final Shelf<Expected> expected;
    private final Outputs outputs;

    Restorations(Store store, Outputs outputs) {
        this.expected = new Shelf<>(store, "restoration", Expected.class);
        this.outputs = outputs;
    }

    void expect(StoredDecision rejection, Map<String, String> inForce) {
        Expected before = expected.get(rejection.series());
        if (before == null || !before.id().equals(rejection.restorationId())) {
            expected.put(rejection.series(), new Expected(rejection.restorationId(), inForce));
        }
    }

    /**
     * Whether this is a restoration that a later change has overtaken. That change is then written again, since readers
     * take the topic's last record to be in force.
     */
    boolean isOvertaken(String series, SeriesCommand.Configure change, Map<String, String> inForce) {
        Expected awaited = expected.get(series);
        if (awaited == null || !awaited.id().equals(change.id())) {
            return false;
        } else if (awaited.replaces().equals(inForce) || change.settings().equals(inForce)) {
            expected.remove(series);
            return false;
        }
        expected.put(series, new Expected(awaited.id(), inForce));
        outputs.changeSettings(
                series, inForce, "graunt", "This change came after the rejection, so it stands.", awaited.id());
        return true;
    }
}
