package dev.graunt.refresh.plan;

import dev.graunt.engine.data.Labelled;
import java.util.Locale;

/**
 * One piece of a refresh's work.
 *
 * @param subject the model or the scale's method
 * @param first the first replicate of a chunk
 * @param count how many replicates the chunk has
 */
public record Job(Kind kind, String subject, int first, int count) {
    /** What a job computes. */
    public enum Kind implements Labelled {
        SCALE,
        MODEL,
        REPLICATES,
        DECOMPOSITION
    }

    public Job(Kind kind, String subject) {
        this(kind, subject, 0, 0);
    }

    /** Unique within a refresh; the chunks of a model sort in order. */
    public String key() {
        return keyPrefix(kind, subject) + String.format(Locale.ROOT, "/%07d", first);
    }

    /** What the keys of all the chunks of a model start with, up to their last slash. */
    public static String keyPrefix(Kind kind, String subject) {
        return kind.label() + "/" + subject;
    }
}
