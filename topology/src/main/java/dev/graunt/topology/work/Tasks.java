package dev.graunt.topology.work;

import dev.graunt.engine.fit.Fit;
import dev.graunt.engine.fit.FitOptions;
import dev.graunt.engine.fit.ModelSettings;
import dev.graunt.engine.fit.Models;
import dev.graunt.engine.scale.ScaleSettings;
import dev.graunt.engine.scale.Scales;
import dev.graunt.engine.setting.Calibration;
import dev.graunt.engine.setting.Settings;
import dev.graunt.topology.wire.Outbox;
import dev.graunt.topology.wire.Serdes;
import dev.graunt.topology.wire.StoredScale;
import java.util.ArrayList;
import java.util.List;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Lists a refresh's tasks, and runs one. */
public final class Tasks {
    private static final Logger LOG = LoggerFactory.getLogger(Tasks.class);

    private Tasks() {}

    /** Sends the plan to the gate, and each task under a key of its own, which spreads them over the instances. */
    public static void fanOut(Plan plan, Outbox outbox) {
        outbox.pass(plan.series(), plan);
        of(plan).forEach(task -> outbox.pass(task.key(), task));
    }

    public static List<Task> of(Plan plan) {
        return jobs(plan.window().toCalibration().settings()).stream()
                .map(job -> new Task(plan, job))
                .toList();
    }

    /** Runs a task. One that fails gives a failure as its result. */
    public static Result run(Task task, Serdes serdes, WorkLimits limits) {
        long start = System.nanoTime();
        Product product = limits.attempt(() -> make(task.plan(), task.job(), serdes), Product.Failure::new);
        return new Result(task.series(), task.plan().refresh(), task.job(), (System.nanoTime() - start) / 1e9, product);
    }

    static List<Job> jobs(Settings settings) {
        List<Job> jobs = new ArrayList<>();
        jobs.add(new Job(Job.Kind.SCALE, settings.get(ScaleSettings.METHOD).label()));
        for (String model : settings.get(ModelSettings.MODELS)) {
            jobs.add(new Job(Job.Kind.MODEL, model));
        }
        return jobs;
    }

    /** The engine refuses data with a sentence. Anything else is a fault of ours, and goes to the log as well. */
    static String describe(Throwable failure) {
        if (failure instanceof IllegalArgumentException && failure.getMessage() != null) {
            return failure.getMessage();
        }
        LOG.error("A task failed unexpectedly", failure);
        return "unexpected " + failure;
    }

    private static Product make(Plan plan, Job job, Serdes serdes) {
        Calibration window = plan.window().toCalibration();
        if (job.kind() == Job.Kind.SCALE) {
            return new Product.Candidate(StoredScale.of(Scales.build(window)), List.of());
        }
        Fit fit = Models.named(job.subject()).fit(window.modelData(), FitOptions.of(window.settings()));
        return new Product.Model(
                serdes.encode(ParameterRecords.of(plan.lineage(), fit)),
                null,
                List.of(),
                fit.converged() ? null : fit.convergence().reason());
    }
}
