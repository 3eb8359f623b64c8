package dev.graunt.topology.gate;

import dev.graunt.topology.wire.Envelope;
import dev.graunt.topology.wire.Outbox;
import dev.graunt.topology.wire.Serdes;
import dev.graunt.topology.wire.Stage;
import dev.graunt.topology.wire.Store;
import dev.graunt.topology.work.Message;
import dev.graunt.topology.work.Plan;
import dev.graunt.topology.work.Result;
import dev.graunt.topology.work.Ruled;
import dev.graunt.topology.work.Tasks;
import dev.graunt.topology.work.TransactionBudget;
import dev.graunt.topology.work.WorkLimits;
import java.time.Duration;
import org.apache.kafka.streams.processor.PunctuationType;
import org.apache.kafka.streams.processor.api.ProcessorContext;

/** Takes the plans, results and decisions of each series. */
public final class GateProcessor extends Stage<String, Envelope> {
    public static final String STORE = "gates";

    public GateProcessor(Serdes serdes) {
        super(serdes);
    }

    @Override
    protected Handler<String, Envelope> start(ProcessorContext<String, Envelope> context, Outbox outbox) {
        Store store = Store.of(context, STORE);
        WorkLimits limits = WorkLimits.from(context.appConfigs());
        Gate gate = new Gate(store, outbox, limits);
        Gather gather = new Gather(
                store,
                () -> TransactionBudget.ofThisThread(limits, context.metrics()),
                (plan, model, results) -> Tasks.join(plan, model, results, outbox.serdes(), limits),
                gate::close);
        context.schedule(Duration.ofSeconds(1), PunctuationType.WALL_CLOCK_TIME, now -> gather.resume());
        return record -> {
            Message message = record.value().open(Message.class);
            if (message instanceof Plan plan) {
                gather.expect(plan);
            } else if (message instanceof Result result) {
                gather.add(result);
            } else if (message instanceof Ruled decision) {
                gate.decide(decision);
            }
        };
    }
}
