package dev.graunt.topology.work;

/** What came of a task, and how long it took. */
public record Result(String series, int refresh, Job job, double seconds, Product product) implements Message {}
