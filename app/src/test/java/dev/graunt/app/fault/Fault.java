package dev.graunt.app.fault;

/** What can go wrong for a service on an outside cluster. {@link DisturbedRun} makes each happen. */
enum Fault {
    KILLED_SERVICE,
    WIPED_STATE,
    KILLED_BROKER,
    KILLED_PUBLISH,
    REGISTRY_OUTAGE,
    PAUSED_INSTANCE,
    JOIN_AND_LEAVE,
    SLOW_TASK,
    BAD_RECORDS;

    /** Whether it needs a step of releases, not of settings or decisions. */
    boolean needsReleases() {
        return this == KILLED_PUBLISH
                || this == REGISTRY_OUTAGE
                || this == JOIN_AND_LEAVE
                || this == SLOW_TASK
                || this == BAD_RECORDS;
    }
}
