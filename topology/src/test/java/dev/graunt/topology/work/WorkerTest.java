package dev.graunt.topology.work;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.graunt.engine.Allowance;
import dev.graunt.refresh.plan.Cancel;
import dev.graunt.refresh.plan.Job;
import dev.graunt.refresh.plan.JobOutput;
import dev.graunt.refresh.plan.JobResult;
import dev.graunt.refresh.plan.Message;
import dev.graunt.refresh.plan.Plan;
import dev.graunt.refresh.plan.Task;
import dev.graunt.refresh.plan.Work;
import dev.graunt.refresh.state.StoredCalibration;
import dev.graunt.refresh.state.StoredGrid;
import dev.graunt.schemas.InMemoryRegistry;
import dev.graunt.schemas.Topics;
import dev.graunt.topology.wire.ByteStore;
import dev.graunt.topology.wire.Guard;
import dev.graunt.topology.wire.Serdes;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Semaphore;
import java.util.function.BooleanSupplier;
import org.junit.jupiter.api.Test;

class WorkerTest {
    private static final Duration PATIENCE = Duration.ofMinutes(1);

    private final ByteStore store = ByteStore.inMemory();
    private final List<String> done = new ArrayList<>();
    private final List<String> begun = new CopyOnWriteArrayList<>();

    /** A task of these series ends when it is given a permit. */
    private final Map<String, Semaphore> slow = new ConcurrentHashMap<>();

    private int commits;
    private long nanos;
    private Guard guard;
    private Worker worker;

    @Test
    void tasksBeyondATransactionsBudgetRunOnceInLaterOnes() {
        // Each reading of the clock takes an hour, and a task lies between two.
        start(new Turns(
                new TransactionBudget(Duration.ofHours(2), () -> commits),
                Long.MAX_VALUE,
                () -> nanos += Duration.ofHours(1).toNanos()));

        List.of("a", "b", "c", "d", "e").forEach(model -> take(task("x.male", 1, new Job(Job.Kind.MODEL, model))));
        worker.resume();
        assertThat(done).containsExactly("x.male a", "x.male b");

        commits++;
        worker.resume();
        assertThat(done).hasSize(4);

        commits++;
        worker.resume();
        assertThat(done).containsExactly("x.male a", "x.male b", "x.male c", "x.male d", "x.male e");
        assertThat(store.keys("", "~")).isEmpty();
    }

    @Test
    void slowSeriesTakeTurnsInTheBackgroundAndKeepNoOtherWaiting() {
        startWithShortTurns();
        for (String series : List.of("a.male", "b.male")) {
            slow.put(series, new Semaphore(0));
            List.of("m1", "m2", "m3").forEach(model -> take(task(series, 1, new Job(Job.Kind.MODEL, model))));
        }
        take(task("quick.male", 1, new Job(Job.Kind.MODEL, "m1")));
        assertThat(done).containsExactly("quick.male m1");

        for (int ended = 1; ended <= 6; ended++) {
            int expected = 1 + ended;
            slow.get(ended % 2 == 1 ? "a.male" : "b.male").release();
            resumeUntil(() -> done.size() == expected);
        }
        assertThat(done.subList(1, 7))
                .containsExactly("a.male m1", "b.male m1", "a.male m2", "b.male m2", "a.male m3", "b.male m3");
        assertThat(store.keys("", "~")).isEmpty();
    }

    @Test
    void aSeriesWithLittleWorkDoesNotQueueBehindOneWithMuch() {
        start(new Turns(new TransactionBudget(Duration.ofDays(1), () -> 0), 20_000_000, System::nanoTime));
        slow.put("little.male", new Semaphore(0));
        take(task("much.male", 1, new Job(Job.Kind.REPLICATES, "endless", 0, 50)));
        take(task("little.male", 1, new Job(Job.Kind.MODEL, "m1")));

        slow.get("little.male").release(2);
        resumeUntil(() -> !done.isEmpty());

        assertThat(done).containsExactly("little.male m1");
        take(new Cancel("much.male", 1, "endless"));
    }

    @Test
    void aTaskInTheBackgroundSurvivesARestart() {
        startWithShortTurns();
        slow.put("a.male", new Semaphore(0));
        take(task("a.male", 1, new Job(Job.Kind.MODEL, "m1")));

        slow.remove("a.male").release();
        startWithShortTurns();
        resumeUntil(() -> !done.isEmpty());

        assertThat(done).containsExactly("a.male m1");
    }

    @Test
    void replicatesAreGivenUpWhenTheyAreNoLongerWanted() {
        startWithShortTurns();
        slow.put("a.male", new Semaphore(0));
        for (int refresh = 1; refresh <= 2; refresh++) {
            take(task("a.male", refresh, new Job(Job.Kind.REPLICATES, "m1", 0, 50)));
            take(task("a.male", refresh, new Job(Job.Kind.REPLICATES, "m1", 50, 50)));
        }
        take(task("a.male", 3, new Job(Job.Kind.REPLICATES, "m1", 0, 50)));

        take(new Cancel("a.male", 2, "m1"));

        assertThat(done).hasSize(4).allMatch(result -> result.contains("refresh 3 no longer ask for them"));
        assertThat(store.keys("", "~")).singleElement().asString().contains("/000000003/");
        slow.get("a.male").release();
    }

    @Test
    void oneFailedChunkEndsItsModelsOthers() {
        startWithShortTurns();
        slow.put("a.male", new Semaphore(0));
        for (String model : List.of("failing", "failing-not")) {
            for (int first = 0; first < 150; first += 50) {
                take(task("a.male", 1, new Job(Job.Kind.REPLICATES, model, first, 50)));
            }
        }

        slow.get("a.male").release(6);
        resumeUntil(() -> done.size() == 6);

        assertThat(begun).containsExactlyInAnyOrder("failing", "failing-not", "failing-not", "failing-not");
        assertThat(done).filteredOn("a.male failing too slow"::equals).hasSize(3);
    }

    private void startWithShortTurns() {
        start(new Turns(new TransactionBudget(Duration.ofDays(1), () -> 0), 1_000_000_000, System::nanoTime));
    }

    private void start(Turns turns) {
        guard = new Guard(store, new Serdes(Topics.DEFAULT, new InMemoryRegistry()), () -> 0, (key, envelope) -> {
            JobResult result = (JobResult) envelope.open(Message.class);
            done.add((key + " " + result.job().subject() + " "
                            + (result.product() instanceof JobOutput.Failure failure ? failure.failure() : ""))
                    .strip());
        });
        worker = new Worker(
                guard,
                new Runner<>(TestLimits.NONE, () -> turns),
                task -> new Work<>("a task", () -> compute(task), (cause, seconds) -> {
                    throw new AssertionError(cause);
                }));
    }

    private JobResult compute(Task task) {
        begun.add(task.job().subject());
        while (task.job().subject().equals("endless")) {
            Allowance.current().checkpoint();
        }
        try {
            slow.getOrDefault(task.series(), new Semaphore(1)).acquire();
        } catch (InterruptedException e) {
            throw new IllegalStateException(e);
        }
        return task.plan()
                .result(
                        task.job(),
                        0,
                        task.job().subject().equals("failing")
                                ? new JobOutput.Failure("too slow")
                                : new JobOutput.Study(null, List.of(), null, null));
    }

    private void take(Message message) {
        guard.run(message.series(), () -> worker.take(message));
    }

    private void resumeUntil(BooleanSupplier condition) {
        await().atMost(PATIENCE)
                .pollInSameThread()
                .pollInterval(Duration.ofMillis(5))
                .until(() -> {
                    worker.resume();
                    return condition.getAsBoolean();
                });
    }

    private static Task task(String series, int refresh, Job job) {
        StoredGrid grid = new StoredGrid(65, 65, 2000, 2000, new byte[8]);
        return new Task(
                new Plan(series, refresh, new StoredCalibration(grid, grid, Map.of(), null, null), null, null, 0, 1),
                job);
    }
}
