package dev.graunt.topology.gate;

import dev.graunt.topology.wire.Envelope;
import dev.graunt.topology.wire.Outbox;
import dev.graunt.topology.wire.Serdes;
import dev.graunt.topology.wire.Stage;
import dev.graunt.topology.wire.Store;
import org.apache.kafka.streams.processor.api.ProcessorContext;

/** Takes the outlooks of each population. */
public final class CatchUpProcessor extends Stage<String, Envelope> {
    public static final String STORE = "populations";

    public CatchUpProcessor(Serdes serdes) {
        super(serdes);
    }

    @Override
    protected Handler<String, Envelope> start(ProcessorContext<String, Envelope> context, Outbox outbox) {
        CatchUp catchUp = new CatchUp(Store.of(context, STORE), outbox);
        return record -> catchUp.take(record.value().open(CatchUp.Side.class));
    }
}
