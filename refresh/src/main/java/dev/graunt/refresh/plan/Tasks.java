package dev.graunt.refresh.plan;

import dev.graunt.engine.bootstrap.Bootstrap;
import dev.graunt.engine.bootstrap.ReplicateChunk;
import dev.graunt.engine.check.Rated;
import dev.graunt.engine.check.WarningChecks;
import dev.graunt.engine.decompose.DecompositionSettings;
import dev.graunt.engine.decompose.ImprovementStudy;
import dev.graunt.engine.decompose.Route;
import dev.graunt.engine.fit.ModelSettings;
import dev.graunt.engine.forecast.ForecastSettings;
import dev.graunt.engine.refresh.ModelRun;
import dev.graunt.engine.scale.ScaleSettings;
import dev.graunt.engine.scale.Scales;
import dev.graunt.engine.setting.Calibration;
import dev.graunt.engine.setting.Settings;
import dev.graunt.refresh.state.StoredCalibration;
import dev.graunt.refresh.state.StoredDecomposition;
import dev.graunt.refresh.state.StoredScale;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;

/** Lists a refresh's tasks, and runs one. */
public final class Tasks {

    private static final int REPLICATES_PER_TASK = 50;

    private final UnaryOperator<Payload> packing;
    private final LongSupplier nanoTime;

    /** The packing is given each fit and forecast, within its task, to make it ready for publishing. */
    public Tasks(UnaryOperator<Payload> packing, LongSupplier nanoTime) {
        this.packing = packing;
        this.nanoTime = nanoTime;
    }

    public static List<Task> of(Plan plan) {
        return jobs(plan.window().toCalibration().settings()).stream()
                .map(job -> new Task(job.kind() == Job.Kind.MODEL ? plan : plan.withoutPrevious(), job))
                .toList();
    }

    /** A task that fails gives a failure as its result. */
    public Work<JobResult> work(Task task) {
        return timed(task.plan(), task.job(), () -> make(task.plan(), task.job()));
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
    public Work<JobResult> join(Plan plan, Job model, List<JobResult> results) {
        return timed(plan, model, () -> {
            List<ReplicateChunk> chunks = new ArrayList<>();
            for (JobResult result : results) {
                if (result.job().kind() == Job.Kind.REPLICATES
                        && result.job().subject().equals(model.subject())) {
                    if (!(result.product() instanceof JobOutput.Replicates replicates)) {
                        return result.product();
                    }
                    chunks.add(replicates.chunk());
                }
            }
            return model(plan, model.subject(), chunks);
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

    private Work<JobResult> timed(Plan plan, Job job, Supplier<JobOutput> work) {
        return new Work<>(
                plan.describe("the task " + job.key()),
                () -> {
                    long start = nanoTime.getAsLong();
                    JobOutput product = work.get();
                    return plan.result(job, (nanoTime.getAsLong() - start) / 1e9, product);
                },
                (cause, seconds) -> plan.result(job, seconds, new JobOutput.Failure(cause)));
    }

    private JobOutput make(Plan plan, Job job) {
        Calibration window = plan.window().toCalibration();
        return switch (job.kind()) {
            case SCALE ->
                new JobOutput.Candidate(
                        StoredScale.of(Scales.build(window)), WarningChecks.onData(window.window(), window.settings()));
            case MODEL -> model(plan, job.subject(), List.of());
            case REPLICATES ->
                new JobOutput.Replicates(Bootstrap.chunk(
                        ModelRun.fit(job.subject(), window), window.settings(), job.first(), job.count()));
            case DECOMPOSITION -> study(window);
        };
    }

    private JobOutput model(Plan plan, String model, List<ReplicateChunk> chunks) {
        StoredCalibration previous = plan.previous();
        ModelRun run = ModelRun.of(
                model, plan.window().toCalibration(), previous == null ? null : previous.toPastCalibration(), chunks);
        StoredLineage lineage = plan.lineage();
        if (run instanceof ModelRun.Complete complete) {
            return new JobOutput.Model(
                    packing.apply(new Payload.Fitted(lineage, run.fit(), complete.intervals())),
                    packing.apply(new Payload.Projected(lineage, complete.forecast(), complete.experience())),
                    complete.outlook(),
                    complete.findings(),
                    null);
        }
        return new JobOutput.Model(
                packing.apply(new Payload.Fitted(lineage, run.fit(), List.of())),
                null,
                null,
                List.of(),
                ((ModelRun.FitOnly) run).cause());
    }

    /** The decomposition and the robustness tests may each fail without the other. */
    private static JobOutput study(Calibration window) {
        ImprovementStudy study = ImprovementStudy.of(window);
        StoredDecomposition parts = null;
        List<Rated> ratings = new ArrayList<>();
        String failure = null;
        try {
            parts = study.decomposition().map(StoredDecomposition::of).orElse(null);
        } catch (IllegalArgumentException e) {
            failure = e.getMessage();
        }
        try {
            study.robustness().ifPresent(tests -> tests.results().forEach(result -> ratings.add(Rated.of(result))));
        } catch (IllegalArgumentException e) {
            failure = failure == null ? e.getMessage() : failure;
        }
        return new JobOutput.Study(null, ratings, failure, parts);
    }
}
