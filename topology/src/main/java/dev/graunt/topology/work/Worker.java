package dev.graunt.topology.work;

import dev.graunt.refresh.plan.Cancel;
import dev.graunt.refresh.plan.Job;
import dev.graunt.refresh.plan.JobOutput;
import dev.graunt.refresh.plan.JobResult;
import dev.graunt.refresh.plan.Message;
import dev.graunt.refresh.plan.Task;
import dev.graunt.refresh.plan.Work;
import dev.graunt.refresh.state.Shelf;
import dev.graunt.topology.wire.Guard;
import dev.graunt.topology.wire.Outbox;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** Runs tasks as they come, and keeps in the store those whose result is not there at once. */
final class Worker {
    private final Shelf<Task> deferred;
    private final Guard guard;
    private final Outbox outbox;
    private final Runner<JobResult> runner;
    private final Function<Task, Work<JobResult>> work;

    /** The key of the stored task that each series last began. */
    private final Map<String, String> begun = new HashMap<>();

    private boolean hasReadStore;

    Worker(Guard guard, Runner<JobResult> runner, Function<Task, Work<JobResult>> work) {
        this.deferred = new Shelf<>(guard.store(), "deferred", Task.class);
        this.guard = guard;
        this.outbox = guard.outbox();
        this.runner = runner;
        this.work = work;
    }

    void take(Message message) {
        String series = message.series();
        if (message instanceof Cancel cancel) {
            if (giveUp(
                    series,
                    refresh -> refresh <= cancel.refresh(),
                    cancel.model(),
                    "its replicates were given up, since the settings of refresh " + (cancel.refresh() + 1)
                            + " no longer ask for them")) {
                runner.stop(series);
                runDeferred(series);
            }
        } else if (message instanceof Task task) {
            Optional<JobResult> result =
                    runner.isWaiting(series) ? Optional.empty() : runner.advance(series, () -> work.apply(task));
            result.ifPresentOrElse(this::pass, () -> deferred.put(task.key(), task));
        } else {
            outbox.pass(series, message);
        }
    }

    /** Goes on with the series whose tasks are in the store. */
    void resume() {
        if (!hasReadStore) {
            hasReadStore = true;
            deferred.keys().stream().map(Task::seriesOf).distinct().forEach(this::runDeferred);
        }
        runner.waiting().forEach(this::runDeferred);
    }

    private void runDeferred(String series) {
        boolean[] more = {true};
        while (more[0]) {
            more[0] = false;
            guard.run(
                    series,
                    () -> runner.advance(series, () -> first(series)).ifPresent(result -> {
                        finish(result);
                        more[0] = true;
                    }),
                    cause -> {
                        // The gate misses this task's result, and makes it itself.
                        runner.stop(series);
                        Optional.ofNullable(begun.remove(series)).ifPresent(key -> {
                            deferred.remove(key);
                            more[0] = true;
                        });
                    });
        }
    }

    private @Nullable Work<JobResult> first(String series) {
        String key = deferred.firstKeyUnder(series).orElse(null);
        begun.compute(series, (unused, before) -> key);
        return key == null ? null : work.apply(Objects.requireNonNull(deferred.get(key)));
    }

    private void finish(JobResult result) {
        deferred.remove(Task.key(result.series(), result.refresh(), result.job()));
        pass(result);
        String failure = result.product().failure();
        if (failure != null && result.job().kind() == Job.Kind.REPLICATES) {
            // The model has failed with this chunk, and the others would each take as long to fail.
            giveUp(
                    result.series(),
                    refresh -> refresh == result.refresh(),
                    result.job().subject(),
                    failure);
        }
    }

    /** A result that is too large for the topic is its task's failure. */
    private void pass(JobResult result) {
        try {
            outbox.pass(result.series(), result);
        } catch (IllegalArgumentException tooLarge) {
            outbox.pass(result.series(), result.with(new JobOutput.Failure(String.valueOf(tooLarge.getMessage()))));
        }
    }

    /** Fails the waiting chunks of a model's replicates, and says whether there were any. */
    private boolean giveUp(String series, IntPredicate refreshes, String model, String cause) {
        boolean any = false;
        for (String key : deferred.keysUnder(series)) {
            Task task = key.contains("/" + Job.keyPrefix(Job.Kind.REPLICATES, model) + "/") ? deferred.get(key) : null;
            if (task != null && refreshes.test(task.plan().refresh())) {
                deferred.remove(key);
                outbox.pass(series, task.plan().result(task.job(), 0, new JobOutput.Failure(cause)));
                any = true;
            }
        }
        return any;
    }
}
