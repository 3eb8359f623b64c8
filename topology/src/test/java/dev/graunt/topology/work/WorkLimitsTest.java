package dev.graunt.topology.work;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.graunt.engine.data.AgeRange;
import dev.graunt.engine.data.MortalityData;
import dev.graunt.engine.data.Surface;
import dev.graunt.engine.data.YearRange;
import dev.graunt.engine.refresh.AllSettings;
import dev.graunt.engine.setting.Calibration;
import dev.graunt.refresh.plan.Job;
import dev.graunt.refresh.plan.JobOutput;
import dev.graunt.refresh.plan.JobResult;
import dev.graunt.refresh.plan.Plan;
import dev.graunt.refresh.plan.Task;
import dev.graunt.refresh.plan.Work;
import dev.graunt.refresh.state.StoredCalibration;
import dev.graunt.schemas.InMemoryRegistry;
import dev.graunt.schemas.RegistryException;
import dev.graunt.schemas.Topics;
import dev.graunt.topology.wire.Serdes;
import java.time.Duration;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WorkLimitsTest {
    private static final Serdes SERDES = new Serdes(Topics.DEFAULT, new InMemoryRegistry());

    @Test
    void anOverrunIsAFailureThatNamesTheLimit() {
        CompletableFuture<String> never = new CompletableFuture<>();
        WorkLimits limits = WorkLimits.from(Map.of("producer.transaction.timeout.ms", "400"));

        assertThat(TestLimits.run(limits, work(never::join))).startsWith("it ran for more than 0.2 seconds");
        never.complete("");
    }

    /** Left to itself, each of these would run for many minutes. */
    @ParameterizedTest
    @ValueSource(strings = {"m2", "m4", "plat", "heat-wave"})
    void anOverrunStopsUsingTheProcessor(String model) throws Exception {
        Work<JobResult> task = SERDES.tasks().work(task(new Job(Job.Kind.REPLICATES, model, 0, 1_000_000), Map.of()));
        CompletableFuture<String> ended = new CompletableFuture<>();
        Supplier<String> watched = () -> {
            try {
                return "finished with " + task.computation().get().product().failure();
            } finally {
                ended.complete("");
            }
        };

        assertThat(TestLimits.run(new WorkLimits(Duration.ofSeconds(1), Long.MAX_VALUE, 1), work(watched)))
                .startsWith("it ran for more");
        assertThat(ended).succeedsWithin(Duration.ofSeconds(30));
    }

    @Test
    void aTaskThatCannotFitFailsAloneAndSaysWhatItNeeds() {
        WorkLimits small = new WorkLimits(Duration.ofMinutes(10), 8 << 20, 1);
        Map<String, String> fine = Map.of("m4-knot-spacing", "2", "m4-penalties", "10,10");

        assertThat(TestLimits.run(small, SERDES.tasks().work(task(new Job(Job.Kind.MODEL, "m4"), fine)))
                        .product()
                        .failure())
                .matches("it needs \\d+ MB of memory, and a heap of 8 MB has 2 MB for one task.*");
    }

    @ParameterizedTest
    @ValueSource(strings = {"m1", "m4"})
    void littleMemoryChangesNoNumber(String model) {
        Task task = task(
                new Job(Job.Kind.MODEL, model),
                Map.of("model-ages", "60-79", "paths", "6000", "horizon", "40", "m4-penalties", "10,10"));
        WorkLimits small = new WorkLimits(Duration.ofMinutes(10), 8 << 20, 1);

        assertThat(forecast(task, small)).isEqualTo(forecast(task, TestLimits.NONE));
    }

    private static byte[] forecast(Task task, WorkLimits limits) {
        JobOutput made = TestLimits.run(limits, SERDES.tasks().work(task)).product();
        return SERDES.encode(((JobOutput.Model) made).forecast());
    }

    @Test
    void aRefusalIsAFailureAndRegistryTroubleIsNot() {
        assertThat(TestLimits.run(TestLimits.NONE, work(throwing(new IllegalArgumentException("too few ages")))))
                .isEqualTo("too few ages");
        assertThatThrownBy(() ->
                        TestLimits.run(TestLimits.NONE, work(throwing(new RegistryException("down", true, null)))))
                .isInstanceOf(RegistryException.class);
    }

    @Test
    void theBudgetIsRenewedByACommitAlone() {
        double[] commits = {3};
        TransactionBudget budget = new TransactionBudget(Duration.ofSeconds(15), () -> commits[0]);
        assertThat(budget.isSpent()).isFalse();
        budget.spend(Duration.ofSeconds(14).toNanos());
        assertThat(budget.isSpent()).isFalse();
        budget.spend(Duration.ofSeconds(1).toNanos());
        assertThat(budget.isSpent()).isTrue();
        commits[0]++;
        assertThat(budget.isSpent()).isFalse();
    }

    private static Work<String> work(Supplier<String> computation) {
        return new Work<>("a test", computation, (cause, seconds) -> cause);
    }

    private static Task task(Job job, Map<String, String> settings) {
        Random random = new Random(1);
        AgeRange ages = new AgeRange(20, 95);
        YearRange years = new YearRange(1970, 2019);
        MortalityData data = new MortalityData(
                Surface.of(
                        ages,
                        years,
                        (age, year) -> 1e6
                                * Math.exp(-10
                                        + 0.09 * age
                                        - 0.015 * (year - 1970)
                                        + 0.01 * random.nextGaussian()
                                        + 0.03 * Math.sin((year - age) / 5.0))),
                Surface.of(ages, years, (age, year) -> 1e6));
        StoredCalibration window = StoredCalibration.of("a.male", new Calibration(data, AllSettings.parse(settings)));
        return new Task(Plan.of("a.male", 1, window, null, null, 0), job);
    }

    private static Supplier<String> throwing(RuntimeException failure) {
        return () -> {
            throw failure;
        };
    }
}
