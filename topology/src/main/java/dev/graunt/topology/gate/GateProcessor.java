package dev.graunt.topology.gate;

import dev.graunt.refresh.gate.Gate;
import dev.graunt.refresh.plan.Job;
import dev.graunt.refresh.plan.JobResult;
import dev.graunt.refresh.plan.Message;
import dev.graunt.refresh.plan.Plan;
import dev.graunt.refresh.plan.StoredDecision;
import dev.graunt.refresh.plan.Task;
import dev.graunt.refresh.plan.Tasks;
import dev.graunt.refresh.plan.Work;
import dev.graunt.topology.wire.Envelope;
import dev.graunt.topology.wire.Guard;
import dev.graunt.topology.wire.Serdes;
import dev.graunt.topology.wire.Stage;
import dev.graunt.topology.work.Runner;
import dev.graunt.topology.work.Turns;
import dev.graunt.topology.work.WorkLimits;
import java.time.Duration;
import java.util.List;
import org.apache.kafka.streams.processor.PunctuationType;
import org.apache.kafka.streams.processor.api.ProcessorContext;

/** Takes the plans, results and decisions of each series. */
public final class GateProcessor extends Stage<String, Envelope> {
    public static final String STORE = "gates";

    private record GateSteps(Gate gate, Tasks tasks) implements Gather.Steps {
        @Override
        public Work<JobResult> redo(Plan plan, Job job) {
            return tasks.work(new Task(plan, job));
        }

        @Override
        public Work<JobResult> join(Plan plan, Job model, List<JobResult> chunks) {
            return tasks.join(plan, model, chunks);
        }

        @Override
        public Work<Runnable> judge(Plan plan, List<JobResult> results) {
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
        Gate gate = new Gate(guard.store(), guard.outbox(), new GatePublisher(guard.outbox()));
        Gather gather = new Gather(
                guard,
                runner,
                limits.transactionTimeout(),
                new GateSteps(gate, guard.outbox().serdes().tasks()));
        context.schedule(Runner.BETWEEN_LOOKS, PunctuationType.WALL_CLOCK_TIME, now -> gather.resume());
        context.schedule(Duration.ofSeconds(1), PunctuationType.WALL_CLOCK_TIME, now -> gather.chase());
        return record -> guard.run(record.key(), () -> {
            Message message = record.value().open(Message.class);
            if (message instanceof Plan plan) {
                gather.expect(plan);
            } else if (message instanceof JobResult result) {
                gather.add(result);
            } else if (message instanceof StoredDecision decision) {
                guard.run(
                        record.key(),
                        () -> gate.decide(decision, gather.lastStarted(decision.series())),
                        cause -> guard.outbox().alert(decision.refusal(cause)));
            }
        });
    }
}
