package dev.graunt.topology.work;

import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import dev.graunt.engine.bootstrap.ReplicateChunk;
import dev.graunt.engine.check.Finding;
import dev.graunt.engine.check.Outlook;
import dev.graunt.engine.check.Rated;
import dev.graunt.topology.wire.StoredScale;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a task made. Byte arrays hold public records, encoded, so that the gate passes them on without reading them. */
@JsonTypeInfo(use = JsonTypeInfo.Id.NAME, include = JsonTypeInfo.As.WRAPPER_ARRAY)
@JsonSubTypes({
    @JsonSubTypes.Type(value = Product.Failure.class, name = "failure"),
    @JsonSubTypes.Type(value = Product.Candidate.class, name = "candidate"),
    @JsonSubTypes.Type(value = Product.Model.class, name = "model"),
    @JsonSubTypes.Type(value = Product.Replicates.class, name = "replicates"),
    @JsonSubTypes.Type(value = Product.Study.class, name = "study")
})
@SuppressWarnings("ArrayRecordComponent") // Passed on, never compared.
public sealed interface Product {
    default List<Finding> findings() {
        return List.of();
    }

    /** Why the task did not make all that it should have. */
    default @Nullable String failure() {
        return null;
    }

    record Failure(String failure) implements Product {}

    /** The scale, with what the checks on its data found. */
    record Candidate(StoredScale scale, List<Finding> findings) implements Product {}

    /** A fit and, unless there is a failure, its forecast. */
    record Model(
            byte[] parameters,
            byte @Nullable [] forecast,
            @Nullable Outlook outlook,
            List<Finding> findings,
            @Nullable String failure)
            implements Product {}

    /** The decomposition and the robustness tests, in a stability record that still lacks its checks. */
    record Study(
            byte[] stability, List<Rated> ratings, @Nullable String failure) implements Product {}

    record Replicates(ReplicateChunk chunk) implements Product {}
}
