package dev.graunt.topology.work;

import dev.graunt.refresh.plan.JobResult;
import dev.graunt.refresh.plan.Message;
import dev.graunt.refresh.plan.Task;
import dev.graunt.topology.wire.Envelope;
import dev.graunt.topology.wire.Guard;
import dev.graunt.topology.wire.Serdes;
import dev.graunt.topology.wire.Stage;
import org.apache.kafka.streams.processor.PunctuationType;
import org.apache.kafka.streams.processor.api.ProcessorContext;

/** Runs whichever tasks land on its partition, and keys their results by series again. */
public final class WorkProcessor extends Stage<String, Envelope> {
    public static final String STORE = "deferred-tasks";

    public WorkProcessor(Serdes serdes) {
        super(serdes, STORE);
    }

    @Override
    protected Handler<String, Envelope> start(ProcessorContext<String, Envelope> context, Guard guard) {
        WorkLimits limits = WorkLimits.from(context.appConfigs());
        Runner<JobResult> runner = new Runner<>(limits, () -> Turns.ofThisThread(limits, context.metrics()));
        onClose(runner::stopAll);
        Worker worker = new Worker(guard, runner, guard.outbox().serdes().tasks()::work);
        context.schedule(Runner.BETWEEN_LOOKS, PunctuationType.WALL_CLOCK_TIME, now -> worker.resume());
        return record -> guard.run(
                Task.seriesOf(record.key()), () -> worker.take(record.value().open(Message.class)));
    }
}
