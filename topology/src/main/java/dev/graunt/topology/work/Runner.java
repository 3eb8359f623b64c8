package dev.graunt.topology.work;

import java.time.Duration;
import java.util.HashMap;
import java.util.HashSet;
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

    /** The series that have used up their turn. They stay in the background until they have no work left. */
    private final Set<String> slow = new HashSet<>();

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
        Optional<T> answer = computation == null ? start(series, next) : computation.await(0);
        if (answer.isPresent()) {
            waiting.remove(series);
        } else if (computation != null) {
            running.put(series, computation);
        }
        return answer;
    }

    /** The series for which {@link #advance} must be called again. */
    public List<String> waiting() {
        return List.copyOf(waiting);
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
        if (slow.remove(series)) {
            turns().leaveQueue(new Ticket(this, series));
        }
    }

    public void stopAll() {
        waiting().forEach(this::stop);
    }

    private Optional<T> start(String series, Supplier<@Nullable Work<T>> next) {
        long left = slow.contains(series) ? 0 : turns().left(series);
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
        if (answer.isPresent()) {
            return answer;
        } else if (left <= 0 || isNextInBackground(series)) {
            LOG.info("Running {} in the background", work.name());
            turns().runInBackground(computation);
            running.put(series, computation);
        } else {
            // It begins again when its time comes. That loses a turn's work, and bounds what runs at once.
            computation.stop();
        }
        return Optional.empty();
    }

    private boolean isNextInBackground(String series) {
        slow.add(series);
        return turns().isNext(new Ticket(this, series));
    }

    private Turns turns() {
        if (turns == null) {
            turns = turnsOfThread.get();
        }
        return turns;
    }
}
