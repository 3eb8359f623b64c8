package dev.graunt.engine.check;

import dev.graunt.engine.Internal;
import dev.graunt.engine.data.Labelled;

/**
 * What one check found.
 *
 * @param subject what was looked at, such as a model's name; with the check, it identifies a condition from one
 *     refresh to the next
 * @param measure NaN when the check was skipped
 */
public record Finding(String check, String subject, double measure, double threshold, Verdict verdict, String message) {
    /** What follows from a finding. */
    public enum Verdict implements Labelled {
        PASS,
        WARN,
        HOLD,
        SKIPPED
    }

    @Internal
    public Finding {}

    public boolean fired() {
        return verdict == Verdict.WARN || verdict == Verdict.HOLD;
    }
}
