package dev.graunt.refresh.plan;

import dev.graunt.refresh.output.SeriesAlert;
import org.jspecify.annotations.Nullable;

/** A decision on its way to the gate. */
public record StoredDecision(
        String series,
        int refresh,
        boolean approve,
        String decidedBy,
        String reason,
        @Nullable String id) implements Message {
    /** The id of the record of settings that a rejection writes, to undo a change. */
    public String restorationId() {
        return "rejection-of-refresh-" + refresh;
    }

    /** The alert that tells the sender why nothing came of it. */
    public SeriesAlert refusal(String cause) {
        return SeriesAlert.notice(
                        series,
                        "decision-refused",
                        SeriesAlert.Severity.WARNING,
                        "The decision on refresh " + refresh + " is refused: " + cause + ".")
                .inRefresh(refresh)
                .referringTo(id);
    }
}
