package dev.graunt.refresh.plan;

/** Tells a worker that later settings no longer ask for a model's replicates, in this refresh and those before it. */
public record Cancel(String series, int refresh, String model) implements Message {}
