package dev.graunt.refresh.output;

import org.jspecify.annotations.Nullable;

/**
 * What a person should know about a series. Series, kind and subject identify a condition.
 *
 * @param reference the id of the input that led to it
 */
public record SeriesAlert(
        String series,
        String kind,
        State state,
        Severity severity,
        String message,
        String subject,
        @Nullable Integer refresh,
        @Nullable String reference) {
    /** A condition is raised and later cleared; a notice is a single event. */
    public enum State {
        RAISED,
        CLEARED,
        NOTICE
    }

    public enum Severity {
        INFO,
        WARNING,
        CRITICAL
    }

    /** One that clears a condition is for information, whatever the condition's severity. */
    public static SeriesAlert of(String series, String kind, State state, Severity severity, String message) {
        return new SeriesAlert(
                series, kind, state, state == State.CLEARED ? Severity.INFO : severity, message, "", null, null);
    }

    public static SeriesAlert notice(String series, String kind, Severity severity, String message) {
        return of(series, kind, State.NOTICE, severity, message);
    }

    public SeriesAlert about(String what) {
        return new SeriesAlert(series, kind, state, severity, message, what, refresh, reference);
    }

    public SeriesAlert inRefresh(int number) {
        return new SeriesAlert(series, kind, state, severity, message, subject, number, reference);
    }

    public SeriesAlert referringTo(@Nullable String id) {
        return new SeriesAlert(series, kind, state, severity, message, subject, refresh, id);
    }
}
