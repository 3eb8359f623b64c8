package dev.graunt.topology.work;

/** A job with all that it needs. */
public record Task(Plan plan, Job job) implements Message {
    @Override
    public String series() {
        return plan.series();
    }

    String key() {
        return series() + "/" + plan.refresh() + "/" + job.key();
    }
}
