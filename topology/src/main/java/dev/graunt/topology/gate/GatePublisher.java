package dev.graunt.topology.gate;

import dev.graunt.ModelForecast;
import dev.graunt.ModelParameters;
import dev.graunt.PublishedScale;
import dev.graunt.Refresh;
import dev.graunt.RefreshStatus;
import dev.graunt.Stability;
import dev.graunt.records.RefreshRecords;
import dev.graunt.refresh.gate.Assessment;
import dev.graunt.refresh.gate.CatchUp;
import dev.graunt.refresh.gate.GateOutputs;
import dev.graunt.refresh.plan.JobOutput;
import dev.graunt.refresh.plan.Payload;
import dev.graunt.refresh.plan.StoredDecision;
import dev.graunt.schemas.BadRecordException;
import dev.graunt.topology.wire.Outbox;
import dev.graunt.topology.wire.Serdes;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Writes the gate's outputs on their topics. */
public final class GatePublisher implements GateOutputs {
    private static final Logger LOG = LoggerFactory.getLogger(GatePublisher.class);

    private final Outbox outbox;
    private final Serdes serdes;

    public GatePublisher(Outbox outbox) {
        this.outbox = outbox;
        this.serdes = outbox.serdes();
    }

    @Override
    public void refreshEnded(Assessment refresh) {
        publish(RefreshRecords.refresh(refresh, outbox.now()));
    }

    @Override
    public void scalePassed(Assessment refresh) {
        publishScale(RefreshRecords.refresh(refresh, outbox.now()));
    }

    @Override
    public Payload recordOf(Assessment held) {
        return Payload.encoded(serdes.encode(RefreshRecords.refresh(held, outbox.now())));
    }

    @Override
    public void holdSuperseded(String series, Payload held) {
        try {
            publish(amended(held, RefreshStatus.SUPERSEDED));
        } catch (BadRecordException e) {
            LOG.warn("The held refresh of {} is dropped: {}", series, e.getMessage());
        }
    }

    @Override
    public void holdDecided(Payload held, StoredDecision decision) {
        publish(decided(held, decision));
    }

    @Override
    public void scaleApproved(Payload held, StoredDecision approval) {
        publishScale(decided(held, approval));
    }

    @Override
    public void model(String series, String model, @Nullable Payload parameters, @Nullable Payload forecast) {
        String key = series + "/" + model;
        outbox.publishEncoded(ModelParameters.class, key, parameters == null ? null : serdes.encode(parameters));
        outbox.publishEncoded(ModelForecast.class, key, forecast == null ? null : serdes.encode(forecast));
    }

    @Override
    public void stability(Assessment refresh) {
        Stability stability = RefreshRecords.stability(refresh);
        // A result of format 1, which an upgrade has found on its way.
        refresh.made(JobOutput.Study.class)
                .flatMap(study -> Stream.ofNullable(study.stability()))
                .forEach(old -> stability.setDecomposition(
                        serdes.decode(serdes.encode(old), Stability.class).getDecomposition()));
        outbox.publish(refresh.plan().series(), stability);
    }

    @Override
    public void outlooks(String population, CatchUp.Side side) {
        outbox.pass(population, side);
    }

    private Refresh decided(Payload held, StoredDecision decision) {
        Refresh refresh = amended(held, decision.approve() ? RefreshStatus.APPROVED : RefreshStatus.REJECTED);
        refresh.setDecision(RefreshRecords.decision(decision));
        return refresh;
    }

    private Refresh amended(Payload held, RefreshStatus status) {
        Refresh refresh = serdes.decode(serdes.encode(held), Refresh.class);
        refresh.setStatus(status);
        refresh.setUpdatedAt(outbox.now());
        return refresh;
    }

    private void publish(Refresh refresh) {
        outbox.publish(refresh.getLineage().getSeries(), refresh);
    }

    private void publishScale(Refresh refresh) {
        outbox.publish(
                refresh.getLineage().getSeries(),
                new PublishedScale(
                        refresh.getLineage(),
                        Objects.requireNonNull(refresh.getCandidate()),
                        refresh.getDecision(),
                        outbox.now()));
    }
}
