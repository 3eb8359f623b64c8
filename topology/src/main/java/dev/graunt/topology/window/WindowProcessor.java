package dev.graunt.topology.window;

import dev.graunt.refresh.data.SeriesCommand;
import dev.graunt.refresh.data.SeriesData;
import dev.graunt.topology.wire.Envelope;
import dev.graunt.topology.wire.Guard;
import dev.graunt.topology.wire.Serdes;
import dev.graunt.topology.wire.Stage;
import java.time.Duration;
import org.apache.kafka.streams.processor.PunctuationType;
import org.apache.kafka.streams.processor.api.ProcessorContext;

/** Takes the commands of each series in order. */
public final class WindowProcessor extends Stage<String, Envelope> {
    public static final String STORE = "windows";

    public WindowProcessor(Serdes serdes) {
        super(serdes, STORE);
    }

    @Override
    protected Handler<String, Envelope> start(ProcessorContext<String, Envelope> context, Guard guard) {
        SeriesData data = new SeriesData(
                guard.store(),
                guard.outbox(),
                guard,
                new FanOut(guard)::send,
                decision -> guard.outbox().pass(decision.series(), decision));
        context.schedule(Duration.ofSeconds(1), PunctuationType.WALL_CLOCK_TIME, data::tick);
        return record -> guard.run(
                record.key(), () -> data.take(record.key(), record.value().open(SeriesCommand.class)));
    }
}
