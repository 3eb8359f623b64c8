package dev.graunt.engine.bootstrap;

import dev.graunt.engine.Internal;
import dev.graunt.engine.forecast.Replicate;
import java.util.List;

/**
 * The outcome of some consecutive replicates, as plain data. As JSON a replicate takes about 20 bytes a parameter.
 *
 * @param first the number of the first, counted from 0
 * @param count how many were tried
 * @param replicates those whose refit converged, in order
 */
@Internal
public record ReplicateChunk(int first, int count, List<Replicate> replicates) {
    public ReplicateChunk {
        replicates = List.copyOf(replicates);
        if (first < 0 || count < replicates.size()) {
            throw new IllegalArgumentException(
                    "a chunk of " + count + " from " + first + " cannot hold " + replicates.size() + " replicates");
        }
    }
}
