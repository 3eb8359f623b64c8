package dev.graunt.app.client;

import java.time.Duration;
import picocli.CommandLine.Option;

/** How long a command waits for the service's answer. */
final class TimeoutOption {
    @Option(
            names = "--timeout",
            paramLabel = "SECONDS",
            description = "How long to wait for the outcome (default: 600). Giving up undoes nothing.")
    private int seconds = 600;

    Duration duration() {
        if (seconds < 1) {
            throw new IllegalArgumentException("--timeout must be 1 second or more, got " + seconds);
        }
        return Duration.ofSeconds(seconds);
    }
}
