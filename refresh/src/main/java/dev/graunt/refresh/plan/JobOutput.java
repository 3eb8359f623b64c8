package dev.graunt.refresh.plan;

import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import dev.graunt.engine.bootstrap.ReplicateChunk;
import dev.graunt.engine.check.Finding;
import dev.graunt.engine.check.Outlook;
import dev.graunt.engine.check.Rated;
import dev.graunt.refresh.state.StoredDecomposition;
import dev.graunt.refresh.state.StoredScale;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a task made. */
@JsonTypeInfo(use = JsonTypeInfo.Id.NAME, include = JsonTypeInfo.As.WRAPPER_ARRAY)
@JsonSubTypes({
    @JsonSubTypes.Type(value = JobOutput.Failure.class, name = "failure"),
    @JsonSubTypes.Type(value = JobOutput.Candidate.class, name = "candidate"),
    @JsonSubTypes.Type(value = JobOutput.Model.class, name = "model"),
    @JsonSubTypes.Type(value = JobOutput.Replicates.class, name = "replicates"),
    @JsonSubTypes.Type(value = JobOutput.Study.class, name = "study")
})
public sealed interface JobOutput {
    default List<Finding> findings() {
        return List.of();
    }

    /** Why the task did not make all that it should have. */
    default @Nullable String failure() {
        return null;
    }

    record Failure(String failure) implements JobOutput {}

    /** The scale, with what the checks on its data found. */
    record Candidate(StoredScale scale, List<Finding> findings) implements JobOutput {}

    /** A fit and, unless there is a failure, its forecast. */
    record Model(
            Payload parameters,
            @Nullable Payload forecast,
            @Nullable Outlook outlook,
            List<Finding> findings,
            @Nullable String failure)
            implements JobOutput {}

    /**
     * The robustness tests and the decomposition.
     *
     * @param stability only in format 1, which had both in a public record that still lacked its checks
     */
    record Study(
            @Nullable Payload stability,
            List<Rated> ratings,
            @Nullable String failure,
            @Nullable StoredDecomposition decomposition)
            implements JobOutput {}

    record Replicates(ReplicateChunk chunk) implements JobOutput {}
}
