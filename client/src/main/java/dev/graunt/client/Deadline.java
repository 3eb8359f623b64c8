package dev.graunt.client;

import java.time.Duration;

/** A span of time that starts when it is made, on a clock that cannot be set. */
final class Deadline {
    private final long start = System.nanoTime();
    private final Duration span;

    Deadline(Duration span) {
        this.span = span;
    }

    boolean passed() {
        return Duration.ofNanos(System.nanoTime() - start).compareTo(span) >= 0;
    }

    static void pause(Duration span) {
        try {
            Thread.sleep(span.toMillis());
        } catch (InterruptedException e) {
            throw interrupted(e);
        }
    }

    static CommandFailure interrupted(InterruptedException cause) {
        Thread.currentThread().interrupt();
        return new CommandFailure("interrupted while waiting for the service.", cause);
    }
}
