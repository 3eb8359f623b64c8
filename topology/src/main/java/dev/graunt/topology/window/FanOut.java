package dev.graunt.topology.window;

import dev.graunt.engine.refresh.AllSettings;
import dev.graunt.refresh.plan.Cancel;
import dev.graunt.refresh.plan.Job;
import dev.graunt.refresh.plan.Plan;
import dev.graunt.refresh.plan.Task;
import dev.graunt.refresh.plan.Tasks;
import dev.graunt.topology.wire.Guard;
import dev.graunt.topology.wire.Outbox;
import java.time.Duration;
import java.time.Instant;
import java.util.List;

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

    private final Guard guard;
    private final Outbox outbox;
    private Instant last = Instant.EPOCH;
    private int inThisBurst;

    public FanOut(Guard guard) {
        this.guard = guard;
        this.outbox = guard.outbox();
    }

    /** Each task is a step of its own: the guard could not hold back hundreds, each with a copy of the window. */
    public void send(Plan plan) {
        Instant now = outbox.now();
        inThisBurst = now.isBefore(last.plus(BURST_GAP)) ? inThisBurst + 1 : 1;
        last = now;
        cancelUnwantedReplicates(plan);
        outbox.pass(plan.series(), plan);
        for (Task task : Tasks.of(plan)) {
            boolean spread = inThisBurst <= SPREAD_IN_A_BURST || task.job().kind() == Job.Kind.REPLICATES;
            guard.run(plan.series(), () -> outbox.pass(spread ? task.key() : plan.series(), task));
        }
    }

    /**
     * Replicates can take hours, and refreshes end in order. So whoever takes back a bootstrap need not wait for it. Each
     * cancellation has its task's key, and so follows it to its partition.
     */
    private void cancelUnwantedReplicates(Plan plan) {
        Plan before = plan.before();
        if (before == null || before.window().settings().equals(plan.window().settings())) {
            return;
        }
        List<Job> wanted = Tasks.jobs(AllSettings.parse(plan.window().settings()));
        for (Job job : Tasks.jobs(AllSettings.ofPastRefresh(before.window().settings()))) {
            if (job.kind() == Job.Kind.REPLICATES && !wanted.contains(job)) {
                outbox.pass(
                        Task.key(plan.series(), before.refresh(), job),
                        new Cancel(plan.series(), before.refresh(), job.subject()));
            }
        }
    }
}
