package dev.graunt.topology.work;

import dev.graunt.engine.bootstrap.ReplicateChunk;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What came of a task, and how long it took.
 *
 * @param window the fingerprint of the window that it was made from; null in format 1
 */
public record Result(
        String series,
        int refresh,
        Job job,
        double seconds,
        Product product,
        @Nullable Integer window) implements Message {
    /** What remains of a chunk once it has been joined. */
    public Result withoutReplicates() {
        return product instanceof Product.Replicates
                ? new Result(
                        series,
                        refresh,
                        job,
                        seconds,
                        new Product.Replicates(new ReplicateChunk(job.first(), job.count(), List.of())),
                        window)
                : this;
    }
}
