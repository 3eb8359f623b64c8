package dev.graunt.topology.gate;

import dev.graunt.topology.wire.Shelf;
import dev.graunt.topology.wire.Store;
import dev.graunt.topology.work.Plan;
import dev.graunt.topology.work.Result;
import dev.graunt.topology.work.Tasks;
import dev.graunt.topology.work.TransactionBudget;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Supplier;

/** Waits for a refresh's plan and results, which come in any order, and hands whole refreshes on in order. */
final class Gather {
    /** How many results have come, and how many are due, which is 0 until the plan has come. */
    record Tally(int come, int due) {
        static final Tally NONE = new Tally(0, 0);
    }

    /** Makes a model's result from the chunks of its replicates. */
    interface Joiner {
        Result join(Plan plan, String model, List<Result> results);
    }

    private final Shelf<Integer> lastEnded;
    private final Shelf<Tally> tallies;
    private final Shelf<Plan> plans;
    private final Shelf<Result> results;
    private final Shelf<String> waiting;
    private final Supplier<TransactionBudget> budget;
    private final Joiner joiner;
    private final BiConsumer<Plan, List<Result>> next;

    Gather(Store store, Supplier<TransactionBudget> budget, Joiner joiner, BiConsumer<Plan, List<Result>> next) {
        this.lastEnded = new Shelf<>(store, "ended", Integer.class);
        this.tallies = new Shelf<>(store, "tally", Tally.class);
        this.plans = new Shelf<>(store, "plan", Plan.class);
        this.results = new Shelf<>(store, "result", Result.class);
        this.waiting = new Shelf<>(store, "waiting", String.class);
        this.budget = budget;
        this.joiner = joiner;
        this.next = next;
    }

    void expect(Plan plan) {
        String key = plan.series() + "/" + plan.refresh();
        plans.put(key, plan);
        tallies.put(key, new Tally(tallies.getOrDefault(key, Tally.NONE).come(), plan.tasks()));
        drain(plan.series());
    }

    void add(Result result) {
        String key = result.series() + "/" + result.refresh();
        results.put(key + "/" + result.job().key(), result);
        Tally tally = tallies.getOrDefault(key, Tally.NONE);
        tallies.put(key, new Tally(tally.come() + 1, tally.due()));
        drain(result.series());
    }

    /** Goes on with the series whose whole refreshes had to wait for another transaction. */
    void resume() {
        for (String series : waiting.between("", "~", Integer.MAX_VALUE).values()) {
            waiting.remove(series);
            drain(series);
        }
    }

    private void drain(String series) {
        while (true) {
            int refresh = lastEnded.getOrDefault(series, 0) + 1;
            Tally tally = tallies.getOrDefault(series + "/" + refresh, Tally.NONE);
            if (tally.due() == 0 || tally.come() < tally.due()) {
                return;
            }
            if (budget.get().isSpent()) {
                waiting.put(series, series);
                return;
            }
            budget.get().spendOn(() -> step(series, refresh));
        }
    }

    /** Joins one model's replicates or, when none are left, ends the refresh. Each step may have a transaction to itself. */
    private void step(String series, int refresh) {
        String key = series + "/" + refresh;
        Plan plan = Objects.requireNonNull(plans.get(key));
        Map<String, Result> stored = results.under(key);
        List<Result> all = List.copyOf(stored.values());
        Optional<String> model = Tasks.unjoined(all);
        if (model.isPresent()) {
            Result joined = joiner.join(plan, model.get(), all);
            results.put(key + "/" + joined.job().key(), joined);
        } else {
            next.accept(plan, all);
            stored.keySet().forEach(results::remove);
            plans.remove(key);
            tallies.remove(key);
            lastEnded.put(series, refresh);
        }
    }
}
