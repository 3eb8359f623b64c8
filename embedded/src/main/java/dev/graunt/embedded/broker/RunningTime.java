package dev.graunt.embedded.broker;

import java.time.Duration;
import org.apache.kafka.common.utils.Time;

/**
 * The embedded node's clock, whose stopwatch stands still while the process does. The controller times the broker's
 * session by that stopwatch, so no pause of the process, however long, looks like the broker's death. The time of day
 * is the system's, and transactions still time out by it.
 */
final class RunningTime implements Time {
    /** A running node reads the stopwatch several times a second, so the rest of a longer gap is a pause. */
    private static final long LONGEST_GAP = Duration.ofSeconds(1).toNanos();

    private final Time system;
    private long lastReading;
    private long paused;

    RunningTime(Time system) {
        this.system = system;
        lastReading = system.nanoseconds();
    }

    @Override
    public synchronized long nanoseconds() {
        long now = system.nanoseconds();
        paused += Math.max(0, now - lastReading - LONGEST_GAP);
        lastReading = now;
        return now - paused;
    }

    @Override
    public long milliseconds() {
        return system.milliseconds();
    }

    @Override
    public void sleep(long millis) {
        system.sleep(millis);
    }
}
