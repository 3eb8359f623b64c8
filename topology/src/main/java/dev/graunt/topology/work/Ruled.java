package dev.graunt.topology.work;

import dev.graunt.Alert;
import dev.graunt.AlertState;
import dev.graunt.Decision;
import dev.graunt.Ruling;
import dev.graunt.Severity;
import dev.graunt.topology.wire.Outbox;
import org.jspecify.annotations.Nullable;

/** A decision on its way to the gate. */
public record Ruled(
        String series,
        int refresh,
        boolean approve,
        String decidedBy,
        String reason,
        @Nullable String id) implements Message {
    public Decision toDecision() {
        return new Decision(series, refresh, approve ? Ruling.APPROVE : Ruling.REJECT, decidedBy, reason, id);
    }

    /** The id of the record of settings that a rejection writes, to undo a change. */
    public String restorationId() {
        return "rejection-of-refresh-" + refresh;
    }

    /** The alert that tells the sender why nothing came of it. */
    public Alert.Builder refusal(String cause) {
        return Outbox.draft(
                        series,
                        "decision-refused",
                        AlertState.NOTICE,
                        Severity.WARNING,
                        "The decision on refresh " + refresh + " is refused: " + cause + ".")
                .setRefresh(refresh)
                .setReference(id);
    }
}
