package dev.graunt.topology.work;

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
        return String.format(Locale.ROOT, "%s/%s/%07d", kind.label(), subject, first);
    }
}
