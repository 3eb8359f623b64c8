package dev.graunt.topology.work;

import dev.graunt.refresh.plan.Work;
import java.time.Duration;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Runs one processor's work, a computation at a time for each series, as the thread's {@link Turns} allow. It keeps
 * nothing that a restart would miss: the caller stores what is to be done until it has the answer.
 */
public final class Runner<T> {
    /** How often a processor comes back to the series that are {@linkplain #waiting() waiting}. */
    public static final Duration BETWEEN_LOOKS = Duration.ofMillis(20);

    private static final Logger LOG = LoggerFactory.getLogger(Runner.class);

    private record Ticket(Runner<?> runner, String series) {}

    private final WorkLimits limits;
    private final Supplier<Turns> turnsOfThread;
    private final Map<String, Computation<T>> running = new HashMap<>();
    private final Set<String> waiting = new LinkedHashSet<>();

    /**
     * The series that have used up their turn, with the time that their work has taken since. They stay in the
     * background until they have no work left.
     */
    private final Map<String, Long> slow = new HashMap<>();

    private @Nullable Turns turns;

    public Runner(WorkLimits limits, Supplier<Turns> turnsOfThread) {
        this.limits = limits;
        this.turnsOfThread = turnsOfThread;
    }

    /**
     * The answer of the series' running computation or, if it has none, of its next. Without an answer, the series is
     * {@linkplain #waiting() waiting} unless it had no next work.
     *
     * @param next is asked only when work can start, and gives null when there is none
     */
    public Optional<T> advance(String series, Supplier<@Nullable Work<T>> next) {
        waiting.add(series);
        Computation<T> computation = running.remove(series);
        Optional<T> answer = computation == null ? start(series, next) : lookAt(series, computation);
        if (answer.isPresent()) {
            waiting.remove(series);
        }
        return answer;
    }

    /** The series for which {@link #advance} must be called again. */
    public List<String> waiting() {
        return List.copyOf(waiting);
    }

    public boolean isRunning(String series) {
        return running.containsKey(series);
    }

    boolean isWaiting(String series) {
        return waiting.contains(series);
    }

    /** Stops the series' computation, if it has one, and forgets the series. */
    public void stop(String series) {
        Computation<T> computation = running.remove(series);
        if (computation != null) {
            computation.stop();
        }
        waiting.remove(series);
        if (slow.containsKey(series)) {
            lane(series).leave(new Ticket(this, series));
            slow.remove(series);
        }
    }

    public void stopAll() {
        waiting().forEach(this::stop);
    }

    private Optional<T> start(String series, Supplier<@Nullable Work<T>> next) {
        long left = slow.containsKey(series) ? 0 : turns().left(series);
        if (turns().mustCommit() || (left <= 0 && !isNextInBackground(series))) {
            return Optional.empty();
        }
        long began = turns().now();
        Work<T> work = next.get();
        if (work == null) {
            stop(series);
            return Optional.empty();
        }
        Computation<T> computation = Computation.start(work, limits);
        Optional<T> answer = computation.await(left);
        turns().waitedSince(series, began);
        if (answer.isEmpty()) {
            LOG.info("Running {} in the background", work.name());
            carryOn(series, computation, left <= 0 || isNextInBackground(series));
        }
        return answer;
    }

    private Optional<T> lookAt(String series, Computation<T> computation) {
        Optional<T> answer = computation.await(0);
        Lane lane = lane(series);
        long nanos = slow.getOrDefault(series, 0L) + computation.busyNanos();
        if (answer.isPresent()) {
            slow.put(series, nanos);
        } else if (turns().lane(nanos).equals(lane)) {
            running.put(series, computation);
        } else {
            lane.vacate(computation);
            slow.put(series, nanos);
            carryOn(series, computation, isNextInBackground(series));
        }
        return answer;
    }

    /** Without a place, the work begins again when its time comes. That loses a little, and bounds what runs at once. */
    private void carryOn(String series, Computation<T> computation, boolean hasPlace) {
        if (hasPlace) {
            lane(series).occupy(computation);
            running.put(series, computation);
        } else {
            computation.stop();
        }
    }

    private boolean isNextInBackground(String series) {
        slow.putIfAbsent(series, 0L);
        return lane(series).isNext(new Ticket(this, series));
    }

    private Lane lane(String series) {
        return turns().lane(slow.getOrDefault(series, 0L));
    }

    private Turns turns() {
        if (turns == null) {
            turns = turnsOfThread.get();
        }
        return turns;
    }
}
