package dev.graunt.client;

import dev.graunt.Refresh;
import dev.graunt.ReleaseOutcome;
import org.jspecify.annotations.Nullable;

/**
 * How a release or a change of settings ended for one series.
 *
 * @param refresh the refresh that it started, once that has ended; null when it started none
 */
public record Outcome(ReleaseOutcome release, @Nullable Refresh refresh) {}
