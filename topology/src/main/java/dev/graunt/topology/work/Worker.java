package dev.graunt.topology.work;

import dev.graunt.topology.wire.Outbox;
import dev.graunt.topology.wire.Shelf;
import dev.graunt.topology.wire.Store;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;

/** Runs tasks while the transaction has time for them, and keeps the others in the store for the next one. */
final class Worker {
    private final Shelf<Task> deferred;
    private final Supplier<TransactionBudget> budget;
    private final Function<Task, Result> runner;
    private final Outbox outbox;

    Worker(Store store, Supplier<TransactionBudget> budget, Function<Task, Result> runner, Outbox outbox) {
        this.deferred = new Shelf<>(store, "deferred", Task.class);
        this.budget = budget;
        this.runner = runner;
        this.outbox = outbox;
    }

    void take(Message message) {
        if (!(message instanceof Task task)) {
            outbox.pass(message.series(), message);
        } else if (budget.get().isSpent()) {
            deferred.put(task.key(), task);
        } else {
            run(task);
        }
    }

    void catchUp() {
        while (!budget.get().isSpent()) {
            Map<String, Task> next = deferred.between("", "~", 1);
            if (next.isEmpty()) {
                return;
            }
            next.forEach((key, task) -> {
                deferred.remove(key);
                run(task);
            });
        }
    }

    private void run(Task task) {
        budget.get().spendOn(() -> outbox.pass(task.series(), runner.apply(task)));
    }
}
