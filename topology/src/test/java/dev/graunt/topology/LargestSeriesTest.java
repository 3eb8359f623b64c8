package dev.graunt.topology;

import static org.assertj.core.api.Assertions.assertThat;

import dev.graunt.engine.data.AgeRange;
import dev.graunt.engine.data.MortalityData;
import dev.graunt.engine.data.Surface;
import dev.graunt.engine.data.YearRange;
import dev.graunt.engine.refresh.AllSettings;
import dev.graunt.engine.setting.Calibration;
import dev.graunt.refresh.gate.Gate;
import dev.graunt.refresh.plan.JobResult;
import dev.graunt.refresh.plan.Plan;
import dev.graunt.refresh.plan.Tasks;
import dev.graunt.refresh.state.StoredCalibration;
import dev.graunt.schemas.InMemoryRegistry;
import dev.graunt.schemas.Topics;
import dev.graunt.topology.gate.GatePublisher;
import dev.graunt.topology.window.FanOut;
import dev.graunt.topology.wire.ByteStore;
import dev.graunt.topology.wire.Codec;
import dev.graunt.topology.wire.Envelope;
import dev.graunt.topology.wire.Guard;
import dev.graunt.topology.wire.Outbox;
import dev.graunt.topology.wire.Serdes;
import dev.graunt.topology.work.TestLimits;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class LargestSeriesTest {
    private static final AgeRange AGES = new AgeRange(0, 130);
    private static final YearRange YEARS = new YearRange(1771, 2020);

    @Test
    void everyRecordOfTheLargestRefreshFitsKafka() {
        Serdes serdes = new Serdes(Topics.DEFAULT, new InMemoryRegistry());
        List<Envelope> written = new ArrayList<>();
        Outbox outbox = new Outbox(serdes, () -> 0, (key, envelope) -> written.add(envelope));
        StoredCalibration window = StoredCalibration.of("a.male", largest());
        Plan plan = Plan.of("a.male", 2, window, window, null, 0);
        ByteStore store = ByteStore.inMemory();

        new FanOut(new Guard(store, serdes, () -> 0, (key, envelope) -> written.add(envelope))).send(plan);
        List<JobResult> results = Tasks.of(plan).stream()
                .map(task -> TestLimits.run(TestLimits.NONE, serdes.tasks().work(task)))
                .toList();
        TestLimits.run(TestLimits.NONE, new Gate(store, outbox, new GatePublisher(outbox)).judge(plan, results))
                .run();

        assertThat(results).extracting(result -> result.product().failure()).containsOnlyNulls();
        List<byte[]> records = new ArrayList<>(store.range("", "~", 99).values());
        results.forEach(result -> records.add(Codec.encode(result)));
        written.forEach(envelope -> records.add(envelope.bytes()));
        int doublesInTheFan = AGES.size() * 150 * 19;
        assertThat(records.stream().mapToInt(bytes -> bytes.length).max().orElseThrow())
                .isBetween(Double.BYTES * doublesInTheFan, Topics.MAX_RECORD_BYTES / 2);
    }

    private static Calibration largest() {
        Random random = new Random(1);
        Surface deaths = Surface.of(
                AGES,
                YEARS,
                (age, year) -> 1e6 * Math.exp(-7 + 0.045 * age - 0.004 * (year - 1771) + 0.01 * random.nextGaussian()));
        String levels = IntStream.rangeClosed(1, 19).mapToObj(n -> 5 * n + "%").collect(Collectors.joining(","));
        return new Calibration(
                new MortalityData(deaths, Surface.of(AGES, YEARS, (age, year) -> 1e6)),
                AllSettings.parse(Map.ofEntries(
                        Map.entry("ages", "0-130"),
                        Map.entry("model-ages", "0-130"),
                        Map.entry("window-years", "250"),
                        Map.entry("horizon", "150"),
                        Map.entry("quantiles", levels),
                        Map.entry("convergence-years", "100"),
                        // What follows changes the time that it takes, and no size that matters.
                        Map.entry("models", "m1"),
                        Map.entry("paths", "20"),
                        Map.entry("band-replicates", "20"),
                        Map.entry("penalties", "1,1"),
                        Map.entry("knot-spacing", "10"),
                        Map.entry("robustness-models", "none"))));
    }
}
