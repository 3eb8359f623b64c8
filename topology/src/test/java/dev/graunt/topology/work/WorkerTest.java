package dev.graunt.topology.work;

import static org.assertj.core.api.Assertions.assertThat;

import dev.graunt.schemas.InMemoryRegistry;
import dev.graunt.schemas.Topics;
import dev.graunt.topology.wire.Outbox;
import dev.graunt.topology.wire.Serdes;
import dev.graunt.topology.wire.Store;
import dev.graunt.topology.wire.StoredCalibration;
import dev.graunt.topology.wire.StoredGrid;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class WorkerTest {
    @Test
    void tasksBeyondATransactionsBudgetRunOnceInLaterOnes() {
        double[] commits = {0};
        TransactionBudget budget = new TransactionBudget(Duration.ofHours(2), () -> commits[0]);
        List<String> done = new ArrayList<>();
        Outbox outbox = new Outbox(
                new Serdes(Topics.DEFAULT, new InMemoryRegistry()),
                () -> 0,
                (key, envelope) ->
                        done.add(((Result) envelope.open(Message.class)).job().subject()));
        Worker worker = new Worker(
                Store.inMemory(),
                () -> budget,
                task -> {
                    budget.spend(Duration.ofHours(1).toNanos());
                    return new Result(task.series(), 1, task.job(), 0, new Product.Failure(""));
                },
                outbox);
        StoredGrid grid = new StoredGrid(65, 65, 2000, 2000, new byte[8]);
        Plan plan = new Plan("a.male", 1, new StoredCalibration(grid, grid, Map.of()), null, null, 0, 5);

        List.of("a", "b", "c", "d", "e").forEach(model -> worker.take(new Task(plan, new Job(Job.Kind.MODEL, model))));
        worker.catchUp();
        assertThat(done).containsExactly("a", "b");
        commits[0]++;
        worker.catchUp();
        assertThat(done).containsExactly("a", "b", "c", "d");
        commits[0]++;
        worker.catchUp();
        assertThat(done).containsExactly("a", "b", "c", "d", "e");
    }
}
