package dev.graunt.topology.work;

import dev.graunt.topology.wire.Outbox;
import java.time.Duration;
import java.time.Instant;

/**
 * Sends a refresh's plan to the gate and its tasks to the workers. The keys decide where tasks run, and never what they give.
 *
 * <p>As a rule each task has a key of its own, so that one refresh uses every thread. In a burst there are refreshes
 * enough for all the threads, and the tasks of one share a key: their results then reach the gate together, and need
 * not be stored while they wait for each other. Replicates are too much work for one thread, and are always spread.
 */
public final class FanOut {
    static final Duration BURST_GAP = Duration.ofMillis(250);
    static final int SPREAD_IN_A_BURST = 4;

    private final Outbox outbox;
    private Instant last = Instant.EPOCH;
    private int inThisBurst;

    public FanOut(Outbox outbox) {
        this.outbox = outbox;
    }

    public void send(Plan plan) {
        Instant now = outbox.now();
        inThisBurst = now.isBefore(last.plus(BURST_GAP)) ? inThisBurst + 1 : 1;
        last = now;
        outbox.pass(plan.series(), plan);
        for (Task task : Tasks.of(plan)) {
            boolean spread = inThisBurst <= SPREAD_IN_A_BURST || task.job().kind() == Job.Kind.REPLICATES;
            outbox.pass(spread ? task.key() : plan.series(), task);
        }
    }
}
