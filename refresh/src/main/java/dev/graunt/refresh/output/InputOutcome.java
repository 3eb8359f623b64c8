package dev.graunt.refresh.output;

import org.jspecify.annotations.Nullable;

/**
 * What a release or a change of settings led to.
 *
 * @param id that of the release or of the change
 * @param refresh the one that it started
 */
public record InputOutcome(
        String series,
        @Nullable String id,
        Status status,
        String message,
        @Nullable Integer refresh,
        Counts cells) {
    public enum Status {
        REFRESH,
        UNCHANGED,
        TOO_FEW_YEARS,
        INVALID,
        STALLED
    }

    /** A release's cells, by what they changed. */
    public record Counts(int added, int revised, int older, int same) {
        public static final Counts NONE = new Counts(0, 0, 0, 0);
    }

    /** Nothing of the input has taken effect. */
    public static InputOutcome withoutEffect(String series, @Nullable String id, Status status, String message) {
        return new InputOutcome(series, id, status, message, null, Counts.NONE);
    }
}
