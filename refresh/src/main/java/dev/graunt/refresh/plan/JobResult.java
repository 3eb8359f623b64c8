package dev.graunt.refresh.plan;

import dev.graunt.engine.bootstrap.ReplicateChunk;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What came of a task, and how long it took.
 *
 * @param window the fingerprint of the window that it was made from; null in format 1
 */
public record JobResult(
        String series,
        int refresh,
        Job job,
        double seconds,
        JobOutput product,
        @Nullable Integer window) implements Message {
    public static <T extends JobOutput> Stream<T> made(List<JobResult> results, Class<T> type) {
        return results.stream().map(JobResult::product).filter(type::isInstance).map(type::cast);
    }

    public JobResult with(JobOutput other) {
        return new JobResult(series, refresh, job, seconds, other, window);
    }

    /** What remains of a chunk once it has been joined. */
    public JobResult withoutReplicates() {
        return product instanceof JobOutput.Replicates
                ? with(new JobOutput.Replicates(new ReplicateChunk(job.first(), job.count(), List.of())))
                : this;
    }
}
