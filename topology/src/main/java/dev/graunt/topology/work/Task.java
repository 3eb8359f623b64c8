package dev.graunt.topology.work;

import java.util.Locale;

/** A job with all that it needs. */
public record Task(Plan plan, Job job) implements Message {
    @Override
    public String series() {
        return plan.series();
    }

    /** Sorts a series' tasks in the order of their refreshes. */
    String key() {
        return String.format(Locale.ROOT, "%s/%09d/%s", series(), plan.refresh(), job.key());
    }
}
