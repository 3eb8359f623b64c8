package dev.graunt.app.processing;

import dev.graunt.engine.data.Labelled;

/** Why the topology makes no progress. A cause comes before the symptoms that it can bring about. */
enum Stall implements Labelled {
    KAFKA(false),
    REGISTRY(false),
    OFFSETS(false),
    TRANSACTION(false),
    FAILURE(false),
    THREAD(true),
    NO_PROGRESS(true),
    REBALANCE(true);

    private final boolean curedByRestart;

    Stall(boolean curedByRestart) {
        this.curedByRestart = curedByRestart;
    }

    boolean isCuredByRestart() {
        return curedByRestart;
    }
}
