package dev.graunt.topology.work;

import dev.graunt.RefreshLineage;
import dev.graunt.engine.bootstrap.Bootstrap;
import dev.graunt.engine.bootstrap.ReplicateChunk;
import dev.graunt.engine.check.WarningChecks;
import dev.graunt.engine.decompose.DecompositionSettings;
import dev.graunt.engine.decompose.Route;
import dev.graunt.engine.fit.ModelSettings;
import dev.graunt.engine.forecast.ForecastSettings;
import dev.graunt.engine.refresh.ModelRun;
import dev.graunt.engine.scale.ScaleSettings;
import dev.graunt.engine.scale.Scales;
import dev.graunt.engine.setting.Calibration;
import dev.graunt.engine.setting.Settings;
import dev.graunt.topology.wire.Serdes;
import dev.graunt.topology.wire.StoredCalibration;
import dev.graunt.topology.wire.StoredScale;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/** Lists a refresh's tasks, and runs one. */
public final class Tasks {

    private static final int REPLICATES_PER_TASK = 50;

    private Tasks() {}

    public static List<Task> of(Plan plan) {
        return jobs(plan.window().toCalibration().settings()).stream()
                .map(job -> new Task(job.kind() == Job.Kind.MODEL ? plan : plan.withoutPrevious(), job))
                .toList();
    }

    /** A task that fails gives a failure as its result. */
    public static Work<Result> work(Task task, Serdes serdes) {
        return timed(task.plan(), task.job(), () -> make(task.plan(), task.job(), serdes));
    }

    /** The models whose replicates are run as chunks. Each must be joined, since its forecast needs them all. */
    public static List<Job> joins(List<Job> jobs) {
        return jobs.stream()
                .filter(job -> job.kind() == Job.Kind.REPLICATES)
                .map(job -> new Job(Job.Kind.MODEL, job.subject()))
                .distinct()
                .toList();
    }

    /** Makes a model's result from its chunks, which come in order and may lie among other results. */
    public static Work<Result> join(Plan plan, Job model, List<Result> results, Serdes serdes) {
        return timed(plan, model, () -> {
            List<ReplicateChunk> chunks = new ArrayList<>();
            for (Result result : results) {
                if (result.job().kind() == Job.Kind.REPLICATES
                        && result.job().subject().equals(model.subject())) {
                    if (!(result.product() instanceof Product.Replicates replicates)) {
                        return result.product();
                    }
                    chunks.add(replicates.chunk());
                }
            }
            return model(plan, model.subject(), chunks, serdes);
        });
    }

    public static List<Job> jobs(Settings settings) {
        List<Job> jobs = new ArrayList<>();
        jobs.add(new Job(Job.Kind.SCALE, settings.get(ScaleSettings.METHOD).label()));
        int replicates = settings.get(ForecastSettings.REPLICATES);
        for (String model : settings.get(ModelSettings.MODELS)) {
            if (replicates == 0) {
                jobs.add(new Job(Job.Kind.MODEL, model));
            }
            for (int first = 0; first < replicates; first += REPLICATES_PER_TASK) {
                jobs.add(new Job(Job.Kind.REPLICATES, model, first, Math.min(REPLICATES_PER_TASK, replicates - first)));
            }
        }
        if (settings.get(DecompositionSettings.ROUTE) != Route.NONE
                || !settings.get(DecompositionSettings.ROBUSTNESS_MODELS).isEmpty()) {
            jobs.add(new Job(Job.Kind.DECOMPOSITION, "decomposition"));
        }
        return jobs;
    }

    private static Work<Result> timed(Plan plan, Job job, Supplier<Product> work) {
        return new Work<>(
                plan.describe("the task " + job.key()),
                () -> {
                    long start = System.nanoTime();
                    Product product = work.get();
                    return plan.result(job, (System.nanoTime() - start) / 1e9, product);
                },
                (cause, seconds) -> plan.result(job, seconds, new Product.Failure(cause)));
    }

    private static Product make(Plan plan, Job job, Serdes serdes) {
        Calibration window = plan.window().toCalibration();
        return switch (job.kind()) {
            case SCALE ->
                new Product.Candidate(
                        StoredScale.of(Scales.build(window)), WarningChecks.onData(window.window(), window.settings()));
            case MODEL -> model(plan, job.subject(), List.of(), serdes);
            case REPLICATES ->
                new Product.Replicates(Bootstrap.chunk(
                        ModelRun.fit(job.subject(), window), window.settings(), job.first(), job.count()));
            case DECOMPOSITION -> Studies.run(plan.lineage(), window, serdes);
        };
    }

    private static Product model(Plan plan, String model, List<ReplicateChunk> chunks, Serdes serdes) {
        StoredCalibration previous = plan.previous();
        ModelRun run = ModelRun.of(
                model, plan.window().toCalibration(), previous == null ? null : previous.toPastCalibration(), chunks);
        RefreshLineage lineage = plan.lineage();
        if (run instanceof ModelRun.Complete complete) {
            return new Product.Model(
                    serdes.encode(ParameterRecords.of(lineage, run.fit(), complete.intervals())),
                    serdes.encode(ForecastRecords.of(lineage, complete.forecast(), complete.experience())),
                    complete.outlook(),
                    complete.findings(),
                    null);
        }
        return new Product.Model(
                serdes.encode(ParameterRecords.of(lineage, run.fit(), List.of())),
                null,
                null,
                List.of(),
                ((ModelRun.FitOnly) run).cause());
    }
}
