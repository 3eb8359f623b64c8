package dev.graunt.formats.counts;

/** What a user says about files that do not speak for themselves. */
public record ReadOptions() {
    public static final ReadOptions DEFAULTS = new ReadOptions();
}
