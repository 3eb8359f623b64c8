package dev.graunt.topology.work;

import dev.graunt.topology.wire.Envelope;
import dev.graunt.topology.wire.Outbox;
import dev.graunt.topology.wire.Serdes;
import dev.graunt.topology.wire.Stage;
import dev.graunt.topology.wire.Store;
import java.time.Duration;
import org.apache.kafka.streams.processor.PunctuationType;
import org.apache.kafka.streams.processor.api.ProcessorContext;

/** Runs whichever tasks land on its partition, and keys their results by series again. */
public final class WorkProcessor extends Stage<String, Envelope> {
    public static final String STORE = "deferred-tasks";

    public WorkProcessor(Serdes serdes) {
        super(serdes);
    }

    @Override
    protected Handler<String, Envelope> start(ProcessorContext<String, Envelope> context, Outbox outbox) {
        WorkLimits limits = WorkLimits.from(context.appConfigs());
        Worker worker = new Worker(
                Store.of(context, STORE),
                () -> TransactionBudget.ofThisThread(limits, context.metrics()),
                task -> Tasks.run(task, outbox.serdes(), limits),
                outbox);
        context.schedule(Duration.ofSeconds(1), PunctuationType.WALL_CLOCK_TIME, now -> worker.catchUp());
        return record -> worker.take(record.value().open(Message.class));
    }
}
