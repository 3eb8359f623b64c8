package dev.graunt.topology.gate;

import static org.assertj.core.api.Assertions.assertThat;

import dev.graunt.refresh.plan.Job;
import dev.graunt.refresh.plan.JobOutput;
import dev.graunt.refresh.plan.JobResult;
import dev.graunt.refresh.plan.Plan;
import dev.graunt.refresh.plan.Tasks;
import dev.graunt.refresh.plan.Work;
import dev.graunt.refresh.state.StoredCalibration;
import dev.graunt.refresh.state.StoredGrid;
import dev.graunt.schemas.InMemoryRegistry;
import dev.graunt.schemas.Topics;
import dev.graunt.topology.wire.ByteStore;
import dev.graunt.topology.wire.Codec;
import dev.graunt.topology.wire.Guard;
import dev.graunt.topology.wire.Serdes;
import dev.graunt.topology.work.Runner;
import dev.graunt.topology.work.TestLimits;
import dev.graunt.topology.work.TransactionBudget;
import dev.graunt.topology.work.Turns;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class GatherTest {
    private static final Duration PATIENCE = Duration.ofMinutes(2);

    /** A gather in which each step spends a transaction's whole budget, so that the next must wait for a commit. */
    private static final class Bench implements Gather.Steps {
        final ByteStore store = ByteStore.inMemory();
        final List<String> steps = new ArrayList<>();
        long now;
        int commits;
        Guard guard;
        Gather gather;

        Bench() {
            restart();
        }

        void restart() {
            guard = new Guard(store, new Serdes(Topics.DEFAULT, new InMemoryRegistry()), () -> now, (key, sent) -> {});
            Turns turns = new Turns(
                    new TransactionBudget(Duration.ofNanos(1), () -> commits), Long.MAX_VALUE, System::nanoTime);
            gather = new Gather(guard, new Runner<>(TestLimits.NONE, () -> turns), PATIENCE, this);
        }

        void take(Object message) {
            guard.run("a.male", () -> {
                if (message instanceof Plan plan) {
                    gather.expect(plan);
                } else {
                    gather.add((JobResult) message);
                }
            });
        }

        void commit(int times) {
            for (int i = 0; i < times; i++) {
                commits++;
                gather.resume();
                gather.chase();
            }
        }

        @Override
        public Work<JobResult> redo(Plan plan, Job job) {
            steps.add("redo " + job.subject());
            return work(result(plan, job));
        }

        @Override
        public Work<JobResult> join(Plan plan, Job model, List<JobResult> chunks) {
            steps.add(commits + ": join " + chunks.size() + " of " + model.subject());
            return work(result(plan, model));
        }

        @Override
        public Work<Runnable> judge(Plan plan, List<JobResult> results) {
            return work(() -> steps.add("end " + plan.refresh() + " with "
                    + results.stream()
                            .map(result -> result.refresh() + result.job().subject())
                            .toList()));
        }

        @Override
        public void fail(Plan plan, String cause) {
            steps.add("fail " + plan.refresh() + ": " + cause);
        }
    }

    @Property(seed = "1", tries = 100)
    void refreshesEndOnceWholeAndInOrderWhateverArrivesWhenAndHowOften(@ForAll long seed) {
        Random random = new Random(seed);
        Bench bench = new Bench();
        List<Object> arrivals = new ArrayList<>();
        for (int refresh = 1; refresh <= 12; refresh++) {
            arrivals.addAll(messages(plan(refresh, "0")));
        }
        List.copyOf(arrivals).stream().filter(unused -> random.nextInt(3) == 0).forEach(arrivals::add);
        Collections.shuffle(arrivals, random);

        for (Object arrival : arrivals) {
            bench.take(arrival);
            if (random.nextInt(10) == 0) {
                bench.restart();
            }
            bench.commit(random.nextInt(4) / 3);
        }
        bench.commit(13);

        assertThat(bench.steps)
                .isEqualTo(IntStream.rangeClosed(1, 12)
                        .mapToObj(n -> "end " + n + " with [" + n + "m1, " + n + "m5, " + n + "mp-2020]")
                        .toList());
        assertThat(bench.store.keys("", "~")).containsExactly("ended/a.male");
    }

    @Example
    void eachModelsReplicatesAreJoinedOnceAndInATransactionOfTheirOwn() {
        Bench bench = new Bench();
        messages(plan(1, "100")).forEach(bench::take);
        bench.commit(5);

        assertThat(bench.steps)
                .containsExactly(
                        "0: join 2 of m1", "1: join 2 of m5", "end 1 with [1m1, 1m5, 1m1, 1m1, 1m5, 1m5, 1mp-2020]");
        assertThat(bench.store.keys("", "~")).containsExactly("ended/a.male");
    }

    @Example
    void aBacklogIsNotTakenForALossUntilItHasLastedAnHour() {
        Bench bench = new Bench();
        messages(plan(1, "0")).subList(0, 3).forEach(bench::take);
        for (int minute = 1; minute <= 61; minute++) {
            assertThat(bench.steps).isEmpty();
            bench.now += Duration.ofMinutes(1).toMillis();
            bench.take(result(plan(2, "0"), new Job(Job.Kind.MODEL, "m1")));
            bench.commit(2);
        }

        assertThat(bench.steps).containsExactly("redo m5", "end 1 with [1m1, 1m5, 1mp-2020]");
    }

    @Example
    void countsThatFormat1GotWrongAreDropped() {
        Bench bench = new Bench();
        Plan plan = plan(2, "0");
        bench.store.put("ended/a.male", Codec.encode(1));
        bench.store.put("plan/a.male/2", Codec.encode(plan));
        bench.store.put("tally/a.male/2", Codec.encode(Map.of("come", 3, "due", 3)));
        bench.store.put("waiting/a.male", Codec.encode("a.male"));
        for (int refresh : List.of(1, 2)) {
            Job job = new Job(Job.Kind.MODEL, "m1");
            bench.store.put(
                    "result/a.male/" + refresh + "/" + job.key(),
                    Codec.encode(new JobResult("a.male", refresh, job, 0, new JobOutput.Failure(""), null)));
        }

        bench.commit(1);
        bench.now += 2 * PATIENCE.toMillis();
        bench.commit(4);

        assertThat(bench.steps).containsExactly("redo mp-2020", "redo m5", "end 2 with [2m1, 2m5, 2mp-2020]");
        assertThat(bench.store.keys("", "~")).containsExactly("ended/a.male");
    }

    private static Plan plan(int refresh, String replicates) {
        StoredGrid grid = new StoredGrid(65, 65, 2000, 2000, new byte[8]);
        Map<String, String> settings =
                Map.of("models", "m1,m5", "route", "none", "robustness-models", "none", "bootstrap", replicates);
        return Plan.of("a.male", refresh, new StoredCalibration(grid, grid, settings, null, null), null, null, 0);
    }

    private static List<Object> messages(Plan plan) {
        List<Object> messages = new ArrayList<>(List.of(plan));
        Tasks.of(plan).forEach(task -> messages.add(result(plan, task.job())));
        return messages;
    }

    private static JobResult result(Plan plan, Job job) {
        return plan.result(job, 0, new JobOutput.Failure(""));
    }

    private static <T> Work<T> work(T answer) {
        return new Work<>("a step", () -> answer, (cause, seconds) -> answer);
    }
}
