package dev.graunt.engine.model;

/** A model's default processes, for its period indexes and for its cohort index. */
public record Dynamics(IndexProcess period, IndexProcess cohort) {
    /** A random walk with drift, and an AR(1) around a constant. */
    public static final Dynamics STANDARD = new Dynamics(IndexProcess.RANDOM_WALK, IndexProcess.arima(1, 0, 0, true));
}
