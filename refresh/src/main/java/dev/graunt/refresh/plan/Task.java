package dev.graunt.refresh.plan;

import java.util.Locale;

/** A job with all that it needs. */
public record Task(Plan plan, Job job) implements Message {
    @Override
    public String series() {
        return plan.series();
    }

    /** Sorts a series' tasks in the order of their refreshes. */
    public String key() {
        return key(series(), plan.refresh(), job);
    }

    public static String key(String series, int refresh, Job job) {
        return String.format(Locale.ROOT, "%s/%09d/%s", series, refresh, job.key());
    }

    /** The series in a task's key, or in a key that is the series alone. */
    public static String seriesOf(String key) {
        return key.split("/", -1)[0];
    }
}
