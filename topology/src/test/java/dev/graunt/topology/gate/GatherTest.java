package dev.graunt.topology.gate;

import static org.assertj.core.api.Assertions.assertThat;

import dev.graunt.topology.wire.Store;
import dev.graunt.topology.wire.StoredCalibration;
import dev.graunt.topology.wire.StoredGrid;
import dev.graunt.topology.work.Job;
import dev.graunt.topology.work.Plan;
import dev.graunt.topology.work.Product;
import dev.graunt.topology.work.Result;
import dev.graunt.topology.work.TransactionBudget;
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
    @Property(seed = "1", tries = 100)
    void refreshesEndWholeAndInOrderWhateverTheOrderOfArrival(@ForAll long seed) {
        StoredGrid grid = new StoredGrid(65, 65, 2000, 2000, new byte[8]);
        List<String> ended = new ArrayList<>();
        Store store = Store.inMemory();
        // Each refresh spends a transaction's whole budget, so some must wait for the next.
        double[] commits = {0};
        TransactionBudget budget = new TransactionBudget(Duration.ofNanos(1), () -> commits[0]);
        Gather gather = new Gather(
                store,
                () -> budget,
                (plan, model, results) -> {
                    throw new AssertionError("there are no replicates");
                },
                (plan, results) -> ended.add(plan.refresh() + ":"
                        + results.stream()
                                .map(result -> result.refresh() + result.job().subject())
                                .toList()));
        List<Runnable> arrivals = new ArrayList<>();
        IntStream.rangeClosed(1, 12).forEach(refresh -> {
            arrivals.add(() -> gather.expect(
                    new Plan("a.male", refresh, new StoredCalibration(grid, grid, Map.of()), null, null, 0, 2)));
            for (String model : List.of("a", "b")) {
                arrivals.add(() -> gather.add(
                        new Result("a.male", refresh, new Job(Job.Kind.MODEL, model), 0, new Product.Failure(""))));
            }
        });
        Collections.shuffle(arrivals, new Random(seed));
        arrivals.forEach(Runnable::run);
        assertThat(ended).hasSize(1);
        for (; commits[0] <= 12; commits[0]++) {
            gather.resume();
        }
        assertThat(ended)
                .isEqualTo(IntStream.rangeClosed(1, 12)
                        .mapToObj(n -> n + ":[" + n + "a, " + n + "b]")
                        .toList());
        assertThat(store.range("", "~", 99)).containsOnlyKeys("ended/a.male");
    }

    @Example
    void eachModelsReplicatesAreJoinedOnceAndInATransactionOfTheirOwn() {
        StoredGrid grid = new StoredGrid(65, 65, 2000, 2000, new byte[8]);
        List<String> steps = new ArrayList<>();
        Store store = Store.inMemory();
        int[] commits = {0};
        TransactionBudget budget = new TransactionBudget(Duration.ofNanos(1), () -> commits[0]);
        Gather gather = new Gather(
                store,
                () -> budget,
                (plan, model, results) -> {
                    steps.add(commits[0] + ": join " + model);
                    return new Result("a.male", 1, new Job(Job.Kind.MODEL, model), 0, new Product.Failure(""));
                },
                (plan, results) -> steps.add(commits[0] + ": end with " + results.size()));
        gather.expect(new Plan("a.male", 1, new StoredCalibration(grid, grid, Map.of()), null, null, 0, 4));
        for (String model : List.of("b", "a")) {
            for (int first : List.of(50, 0)) {
                gather.add(new Result(
                        "a.male", 1, new Job(Job.Kind.REPLICATES, model, first, 50), 0, new Product.Failure("")));
            }
        }
        for (; commits[0] <= 5; commits[0]++) {
            gather.resume();
        }
        assertThat(steps).containsExactly("0: join a", "1: join b", "2: end with 6");
        assertThat(store.range("", "~", 99)).containsOnlyKeys("ended/a.male");
    }
}
