package dev.graunt.topology.work;

import dev.graunt.refresh.plan.Work;
import java.time.Duration;

/** Runs work as a stream thread would, but waits for its answer. */
public final class TestLimits {
    public static final WorkLimits NONE = new WorkLimits(Duration.ofDays(365), Long.MAX_VALUE, 1);

    private TestLimits() {}

    public static <T> T run(WorkLimits limits, Work<T> work) {
        return Computation.start(work, limits).await(Long.MAX_VALUE).orElseThrow();
    }
}
