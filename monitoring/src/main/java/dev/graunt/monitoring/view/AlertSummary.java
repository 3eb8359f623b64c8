package dev.graunt.monitoring.view;

import dev.graunt.Alert;
import dev.graunt.Severity;
import dev.graunt.refresh.gate.Triage;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * A notice, or a condition from its raising to its clearing.
 *
 * @param needsPerson it is open, and no mere remark on the models; {@link Views} works that out when it is asked
 */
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
        @Nullable Instant clearedAt,
        boolean needsPerson) {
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
                null,
                false);
    }

    AlertSummary cleared(Instant at) {
        return new AlertSummary(
                series, kind, subject, severity, State.CLEARED, message, refresh, reference, raisedAt, at, false);
    }

    AlertSummary sortedBy(Triage triage) {
        return state == State.OPEN && triage.needsPerson(kind, subject, severity == Severity.CRITICAL)
                ? new AlertSummary(
                        series, kind, subject, severity, state, message, refresh, reference, raisedAt, null, true)
                : this;
    }
}
