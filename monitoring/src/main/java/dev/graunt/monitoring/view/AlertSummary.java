package dev.graunt.monitoring.view;

import dev.graunt.Alert;
import dev.graunt.Severity;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** A notice, or a condition from its raising to its clearing. */
public record AlertSummary(
        String series,
        String kind,
        String subject,
        Severity severity,
        State state,
        String message,
        @Nullable Integer refresh,
        @Nullable String reference,
        Instant raisedAt,
        @Nullable Instant clearedAt) {
    public enum State {
        OPEN,
        CLEARED,
        NOTICE
    }

    static AlertSummary of(Alert alert, State state) {
        return new AlertSummary(
                alert.getSeries(),
                alert.getKind(),
                alert.getSubject(),
                alert.getSeverity(),
                state,
                alert.getMessage(),
                alert.getRefresh(),
                alert.getReference(),
                alert.getRaisedAt(),
                null);
    }

    AlertSummary cleared(Instant at) {
        return new AlertSummary(
                series, kind, subject, severity, State.CLEARED, message, refresh, reference, raisedAt, at);
    }
}
