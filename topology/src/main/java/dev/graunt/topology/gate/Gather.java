package dev.graunt.topology.gate;

import dev.graunt.refresh.plan.Job;
import dev.graunt.refresh.plan.JobResult;
import dev.graunt.refresh.plan.Plan;
import dev.graunt.refresh.plan.Tasks;
import dev.graunt.refresh.plan.Work;
import dev.graunt.refresh.state.Shelf;
import dev.graunt.topology.wire.Guard;
import dev.graunt.topology.work.Runner;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Waits for a refresh's plan and results, which come in any order, and hands whole refreshes on in order. A result
 * that comes again, or late, or was made from another window, is dropped. One that does not come is made here.
 */
final class Gather {
    /** A result is missing after this long, even while those of other series keep coming. */
    static final Duration LONGEST_WAIT = Duration.ofHours(1);

    private static final Logger LOG = LoggerFactory.getLogger(Gather.class);

    /** What is done with a refresh. */
    interface Steps {
        Work<JobResult> redo(Plan plan, Job job);

        /** Makes a model's result from the chunks of its replicates. */
        Work<JobResult> join(Plan plan, Job model, List<JobResult> chunks);

        /** The answer ends the refresh, and is run on the stream thread. */
        Work<Runnable> judge(Plan plan, List<JobResult> results);

        void fail(Plan plan, String cause);
    }

    /** What the next refresh of a series still lacks. It follows from the store, and is not stored itself. */
    private static final class Awaited {
        final int refresh;
        final Set<Job> results = new LinkedHashSet<>();
        final Set<Job> joins = new LinkedHashSet<>();

        /** Null until the plan has come. */
        @Nullable
        Integer window;

        Instant heardAt;

        Awaited(int refresh, Instant now) {
            this.refresh = refresh;
            this.heardAt = now;
        }

        boolean lacksInput() {
            return window == null || !results.isEmpty();
        }

        /** Strikes the result off, if it is one that is awaited. */
        boolean accept(JobResult result) {
            return (result.window() == null || result.window().equals(window))
                    && (results.remove(result.job()) || joins.remove(result.job()));
        }
    }

    private final Shelf<Integer> lastEnded;
    private final Shelf<Plan> plans;
    private final Shelf<JobResult> results;
    private final Guard guard;
    private final Runner<Runnable> runner;
    private final Duration patience;
    private final Steps steps;

    /** For each series with a plan or a result in the store, the highest refresh that they are of. */
    private final Map<String, Integer> open = new HashMap<>();

    private final Map<String, Awaited> awaited = new HashMap<>();
    private Instant lastResultAt = Instant.EPOCH;
    private boolean hasReadStore;

    /** @param patience how long no result at all may come, before those that are awaited count as missing */
    Gather(Guard guard, Runner<Runnable> runner, Duration patience, Steps steps) {
        this.lastEnded = new Shelf<>(guard.store(), "ended", Integer.class);
        this.plans = new Shelf<>(guard.store(), "plan", Plan.class);
        this.results = new Shelf<>(guard.store(), "result", JobResult.class);
        this.guard = guard;
        this.runner = runner;
        this.patience = patience;
        this.steps = steps;
    }

    void expect(Plan plan) {
        String series = plan.series();
        if (plan.refresh() < next(series)) {
            return;
        }
        plans.put(key(series, plan.refresh()), plan);
        open.merge(series, plan.refresh(), Math::max);
        if (plan.refresh() == next(series)) {
            forget(series);
        }
        advance(series);
    }

    void add(JobResult result) {
        String series = result.series();
        lastResultAt = now();
        if (result.refresh() < next(series)) {
            return;
        }
        open.merge(series, result.refresh(), Math::max);
        Awaited next = awaited.get(series);
        if (next == null || next.refresh != result.refresh() || next.window == null) {
            results.put(key(result), result);
        } else if (next.accept(result)) {
            // What runs can only be the making of a result that seemed lost.
            runner.stop(series);
            next.heardAt = now();
            results.put(key(result), result);
        }
        advance(series);
    }

    /** The number of the series' latest refresh that has started. */
    int lastStarted(String series) {
        return plans.keysUnder(series).stream().mapToInt(Gather::refreshOf).reduce(next(series) - 1, Math::max);
    }

    /** Goes on with the series whose work is running or had to wait. */
    void resume() {
        readStore();
        runner.waiting().forEach(series -> guard.run(series, () -> advance(series)));
    }

    /** Goes on with the series that have waited too long for a result. */
    void chase() {
        List<String> overdue = awaited.entrySet().stream()
                .filter(entry -> isOverdue(entry.getValue()))
                .map(Map.Entry::getKey)
                .toList();
        overdue.forEach(series -> guard.run(series, () -> advance(series)));
    }

    /** Finds the refreshes that an earlier run left open, and drops what format 1 kept beside them. */
    private void readStore() {
        if (hasReadStore) {
            return;
        }
        hasReadStore = true;
        for (String name : List.of("tally", "waiting")) {
            Shelf<Object> obsolete = new Shelf<>(guard.store(), name, Object.class);
            obsolete.keys().forEach(key -> guard.run(seriesOf(key), () -> obsolete.remove(key)));
        }
        for (Shelf<?> shelf : List.of(plans, results)) {
            shelf.keys()
                    .forEach(key -> guard.run(seriesOf(key), () -> {
                        if (refreshOf(key) < next(seriesOf(key))) {
                            shelf.remove(key);
                        } else {
                            open.merge(seriesOf(key), refreshOf(key), Math::max);
                        }
                    }));
        }
        List.copyOf(open.keySet()).forEach(series -> guard.run(series, () -> advance(series)));
    }

    private void advance(String series) {
        boolean[] more = {true};
        while (more[0]) {
            more[0] = false;
            guard.run(
                    series,
                    () -> {
                        if (canGoOn(series)) {
                            runner.advance(series, () -> nextStep(series)).ifPresent(step -> {
                                step.run();
                                more[0] = true;
                            });
                        } else {
                            runner.stop(series);
                        }
                    },
                    cause -> more[0] = abandon(series, cause));
        }
    }

    private boolean canGoOn(String series) {
        if (!open.containsKey(series)) {
            return false;
        }
        Awaited next = awaited.computeIfAbsent(series, this::readAwaited);
        return !next.lacksInput()
                || runner.isRunning(series)
                || (isOverdue(next) && lastStarted(series) >= next.refresh);
    }

    private Awaited readAwaited(String series) {
        Awaited next = new Awaited(next(series), now());
        Plan plan = plans.get(key(series, next.refresh));
        if (plan != null) {
            List<Job> jobs = Tasks.jobs(plan.window().toCalibration().settings());
            next.window = plan.window().fingerprint();
            next.results.addAll(jobs);
            next.joins.addAll(Tasks.joins(jobs));
            for (String key : results.keysUnder(key(series, next.refresh))) {
                if (!next.accept(Objects.requireNonNull(results.get(key)))) {
                    results.remove(key);
                }
            }
        }
        return next;
    }

    private boolean isOverdue(Awaited next) {
        Instant lastNews = lastResultAt.isAfter(next.heardAt) ? lastResultAt : next.heardAt;
        // Chunks of replicates are slow and many, so a silence says nothing about them.
        boolean silence = now().isAfter(lastNews.plus(patience))
                && next.results.stream().noneMatch(job -> job.kind() == Job.Kind.REPLICATES);
        return next.lacksInput() && (silence || now().isAfter(next.heardAt.plus(LONGEST_WAIT)));
    }

    private Work<Runnable> nextStep(String series) {
        Awaited next = Objects.requireNonNull(awaited.get(series));
        String key = key(series, next.refresh);
        Plan plan = plans.get(key);
        if (plan == null) {
            throw new IllegalArgumentException("its plan was lost on the way to the gate");
        } else if (!next.results.isEmpty()) {
            Work<JobResult> work = steps.redo(plan, next.results.iterator().next());
            LOG.warn("No result has come of {}, so the gate makes it", work.name());
            return work.map(result -> () -> keep(next, result));
        } else if (!next.joins.isEmpty()) {
            Job model = next.joins.iterator().next();
            List<JobResult> chunks =
                    List.copyOf(results.under(key + "/" + Job.keyPrefix(Job.Kind.REPLICATES, model.subject()))
                            .values());
            return steps.join(plan, model, chunks).map(joined -> () -> {
                keep(next, joined);
                chunks.forEach(chunk -> results.put(key(chunk), chunk.withoutReplicates()));
            });
        }
        return steps.judge(plan, List.copyOf(results.under(key).values())).map(ending -> () -> {
            ending.run();
            end(series, next.refresh);
        });
    }

    private void keep(Awaited next, JobResult result) {
        if (next.accept(result)) {
            results.put(key(result), result);
        }
    }

    /** Fails the series' next refresh, so that the later ones can go on. False when none has started. */
    private boolean abandon(String series, String cause) {
        forget(series);
        int refresh = next(series);
        if (lastStarted(series) < refresh) {
            return false;
        }
        guard.run(
                series,
                () -> steps.fail(
                        Stream.of(refresh, refresh + 1)
                                .flatMap(number -> Stream.ofNullable(plans.get(key(series, number))))
                                .flatMap(plan -> Stream.ofNullable(plan.refresh() == refresh ? plan : plan.before()))
                                .findFirst()
                                .orElseThrow(
                                        () -> new IllegalArgumentException("refresh " + refresh + " failed: " + cause)),
                        cause));
        end(series, refresh);
        return true;
    }

    private void end(String series, int refresh) {
        results.keysUnder(key(series, refresh)).forEach(results::remove);
        plans.remove(key(series, refresh));
        lastEnded.put(series, refresh);
        awaited.remove(series);
        open.remove(series, refresh);
    }

    private void forget(String series) {
        runner.stop(series);
        awaited.remove(series);
    }

    private int next(String series) {
        return lastEnded.getOrDefault(series, 0) + 1;
    }

    private Instant now() {
        return guard.outbox().now();
    }

    private static String key(String series, int refresh) {
        return series + "/" + refresh;
    }

    private static String key(JobResult result) {
        return key(result.series(), result.refresh()) + "/" + result.job().key();
    }

    private static String seriesOf(String key) {
        return key.split("/", -1)[0];
    }

    private static int refreshOf(String key) {
        return Integer.parseInt(key.split("/", -1)[1]);
    }
}
