package dev.graunt.topology.gate;

import dev.graunt.Sex;
import dev.graunt.records.RefreshRecords;
import dev.graunt.refresh.gate.CatchUp;
import dev.graunt.schemas.SeriesId;
import dev.graunt.topology.wire.Envelope;
import dev.graunt.topology.wire.Guard;
import dev.graunt.topology.wire.Serdes;
import dev.graunt.topology.wire.Stage;
import org.apache.kafka.streams.processor.api.ProcessorContext;

/** Takes the outlooks of each population. */
public final class CatchUpProcessor extends Stage<String, Envelope> {
    public static final String STORE = "populations";

    public CatchUpProcessor(Serdes serdes) {
        super(serdes, STORE);
    }

    @Override
    protected Handler<String, Envelope> start(ProcessorContext<String, Envelope> context, Guard guard) {
        CatchUp catchUp = new CatchUp(guard.store(), guard.outbox());
        return record -> guard.run(
                new SeriesId(record.key(), Sex.MALE).toString(),
                () -> catchUp.take(record.value().open(CatchUp.Side.class))
                        .ifPresent(joined -> guard.outbox()
                                .publish(
                                        joined.lineage().series() + "/catch-up",
                                        RefreshRecords.stability(joined.lineage(), joined.findings()))));
    }
}
