package dev.graunt.refresh.gate;

import dev.graunt.refresh.plan.Payload;
import dev.graunt.refresh.plan.StoredDecision;
import org.jspecify.annotations.Nullable;

/** What the gate publishes, besides alerts. */
public interface GateOutputs {
    /** A refresh has ended: published, held or failed. */
    void refreshEnded(Assessment refresh);

    /** A scale has passed its checks, and goes live. */
    void scalePassed(Assessment refresh);

    /** The record of a held refresh, for the gate to keep and hand back when the hold ends. */
    Payload recordOf(Assessment held);

    void holdSuperseded(String series, Payload held);

    void holdDecided(Payload held, StoredDecision decision);

    /** A held scale goes live. */
    void scaleApproved(Payload held, StoredDecision approval);

    /** A model's latest fit and forecast. Null withdraws the one that was published before. */
    void model(String series, String model, @Nullable Payload parameters, @Nullable Payload forecast);

    /** The refresh's checks, robustness tests and decomposition. */
    void stability(Assessment refresh);

    /** For the {@link CatchUp} that has the other sex of this population. */
    void outlooks(String population, CatchUp.Side side);
}
