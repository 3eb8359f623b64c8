package dev.graunt.refresh.plan;

import dev.graunt.engine.data.Lineage;
import dev.graunt.refresh.state.StoredCalibration;
import org.jspecify.annotations.Nullable;

/**
 * A refresh that has started.
 *
 * @param previous the window of the refresh before, which tasks refit where they compare with it
 * @param release the id of what started it
 * @param tasks how many tasks it has
 */
public record Plan(
        String series,
        int refresh,
        StoredCalibration window,
        @Nullable StoredCalibration previous,
        @Nullable String release,
        long startedAt,
        int tasks)
        implements Message {
    public static Plan of(
            String series,
            int refresh,
            StoredCalibration window,
            @Nullable StoredCalibration previous,
            @Nullable String release,
            long startedAt) {
        return new Plan(
                series,
                refresh,
                window,
                previous,
                release,
                startedAt,
                Tasks.jobs(window.toCalibration().settings()).size());
    }

    public StoredLineage lineage() {
        Lineage lineage = window.toPastCalibration().lineage(series, refresh);
        return new StoredLineage(
                series,
                refresh,
                lineage.window().first(),
                lineage.window().last(),
                lineage.dataHash(),
                lineage.settingsHash(),
                lineage.engineVersion(),
                lineage.peers(),
                lineage.ungroupedYears().textOrNull());
    }

    /** What is known here of the refresh before, if there was one. */
    public @Nullable Plan before() {
        return previous == null ? null : new Plan(series, refresh - 1, previous, null, null, startedAt, 0);
    }

    /** Names a part of this refresh for the log. */
    public String describe(String part) {
        return part + " of " + series + ", refresh " + refresh;
    }

    public JobResult result(Job job, double seconds, JobOutput product) {
        return new JobResult(series, refresh, job, seconds, product, window.fingerprint());
    }

    /** The plan for a task that does not look back, at half the size. */
    Plan withoutPrevious() {
        return new Plan(series, refresh, window, null, release, startedAt, tasks);
    }
}
