package dev.graunt.topology.gate;

import dev.graunt.topology.wire.Envelope;
import dev.graunt.topology.wire.Guard;
import dev.graunt.topology.wire.Serdes;
import dev.graunt.topology.wire.Stage;
import dev.graunt.topology.work.Job;
import dev.graunt.topology.work.Message;
import dev.graunt.topology.work.Plan;
import dev.graunt.topology.work.Result;
import dev.graunt.topology.work.Ruled;
import dev.graunt.topology.work.Runner;
import dev.graunt.topology.work.Task;
import dev.graunt.topology.work.Tasks;
import dev.graunt.topology.work.Turns;
import dev.graunt.topology.work.Work;
import dev.graunt.topology.work.WorkLimits;
import java.time.Duration;
import java.util.List;
import org.apache.kafka.streams.processor.PunctuationType;
import org.apache.kafka.streams.processor.api.ProcessorContext;

/** Takes the plans, results and decisions of each series. */
public final class GateProcessor extends Stage<String, Envelope> {
    public static final String STORE = "gates";

    private record GateSteps(Gate gate, Serdes serdes) implements Gather.Steps {
        @Override
        public Work<Result> redo(Plan plan, Job job) {
            return Tasks.work(new Task(plan, job), serdes);
        }

        @Override
        public Work<Result> join(Plan plan, Job model, List<Result> chunks) {
            return Tasks.join(plan, model, chunks, serdes);
        }

        @Override
        public Work<Runnable> judge(Plan plan, List<Result> results) {
            return gate.judge(plan, results);
        }

        @Override
        public void fail(Plan plan, String cause) {
            gate.fail(plan, cause);
        }
    }

    public GateProcessor(Serdes serdes) {
        super(serdes, STORE);
    }

    @Override
    protected Handler<String, Envelope> start(ProcessorContext<String, Envelope> context, Guard guard) {
        WorkLimits limits = WorkLimits.from(context.appConfigs());
        Runner<Runnable> runner = new Runner<>(limits, () -> Turns.ofThisThread(limits, context.metrics()));
        onClose(runner::stopAll);
        Gate gate = new Gate(guard.store(), guard.outbox());
        Gather gather = new Gather(
                guard,
                runner,
                limits.transactionTimeout(),
                new GateSteps(gate, guard.outbox().serdes()));
        context.schedule(Runner.BETWEEN_LOOKS, PunctuationType.WALL_CLOCK_TIME, now -> gather.resume());
        context.schedule(Duration.ofSeconds(1), PunctuationType.WALL_CLOCK_TIME, now -> gather.chase());
        return record -> guard.run(record.key(), () -> {
            Message message = record.value().open(Message.class);
            if (message instanceof Plan plan) {
                gather.expect(plan);
            } else if (message instanceof Result result) {
                gather.add(result);
            } else if (message instanceof Ruled decision) {
                guard.run(
                        record.key(),
                        () -> gate.decide(decision, gather.lastStarted(decision.series())),
                        cause -> guard.outbox().alert(decision.refusal(cause)));
            }
        });
    }
}
