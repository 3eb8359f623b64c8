package dev.graunt.topology.work;

import java.util.LinkedHashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A place for one computation in the background, with a queue of those who want it. */
final class Lane {
    private final Set<Object> queue = new LinkedHashSet<>();
    private @Nullable Computation<?> running;

    /** Joins the queue. True, once, when the lane is free and this ticket has waited longest. */
    boolean isNext(Object ticket) {
        queue.add(ticket);
        return (running == null || running.hasEnded())
                && queue.iterator().next().equals(ticket)
                && queue.remove(ticket);
    }

    void occupy(Computation<?> computation) {
        running = computation;
    }

    void vacate(Computation<?> computation) {
        if (computation.equals(running)) {
            running = null;
        }
    }

    void leave(Object ticket) {
        queue.remove(ticket);
    }
}
