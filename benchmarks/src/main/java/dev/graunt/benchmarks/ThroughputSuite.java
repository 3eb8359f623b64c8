package dev.graunt.benchmarks;

import dev.graunt.RefreshStatus;
import dev.graunt.SeriesSettings;
import dev.graunt.Sex;
import dev.graunt.client.Cluster;
import dev.graunt.client.Outcome;
import dev.graunt.client.Release;
import dev.graunt.client.ServiceClient;
import dev.graunt.engine.check.HoldingChecks;
import dev.graunt.engine.check.WarningChecks;
import dev.graunt.engine.data.AgeRange;
import dev.graunt.engine.data.Cell;
import dev.graunt.engine.data.MortalityData;
import dev.graunt.engine.data.YearRange;
import dev.graunt.engine.decompose.ImprovementStudy;
import dev.graunt.engine.fit.ModelSettings;
import dev.graunt.engine.refresh.ModelRun;
import dev.graunt.engine.scale.Scales;
import dev.graunt.engine.setting.Calibration;
import dev.graunt.engine.setting.Settings;
import dev.graunt.engine.setting.WindowSettings;
import dev.graunt.schemas.SeriesId;
import dev.graunt.schemas.Topic;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.StringSerializer;

/**
 * Many series each get a new year, through the embedded service and by calling the engine directly on the same cores.
 * Each series is a copy of the Danish males. Its history is loaded first, one year short of a refresh, and is not timed.
 */
public final class ThroughputSuite implements Suite {
    private static final YearRange HISTORY = new YearRange(1974, 2011);
    private static final YearRange NEW_YEAR = new YearRange(2012, 2012);
    private static final AgeRange AGES = Settings.DEFAULTS.get(WindowSettings.SCALE_AGES);
    private static final Settings SETTINGS =
            Settings.DEFAULTS.with(WindowSettings.MIN_YEARS, Integer.toString(HISTORY.size() + 1));
    private static final Duration PATIENCE = Duration.ofMinutes(30);

    private record Batch(int count, double seconds, double megabytes) {}

    private final MortalityData males = Bench.denmark();

    @Override
    public String run(Bench bench) throws IOException {
        int few = bench.quick() ? 10 : 100;
        direct(few);
        double before = direct(few);
        List<Batch> batches = new ArrayList<>();
        double[] alone;
        try (ServeProcess service = new ServeProcess();
                ServiceClient client = ServiceClient.connect(service.cluster(), ThroughputSuite::tell)) {
            throughKafka("warm-up", few / 2, service.cluster(), client);
            for (int count : new int[] {few, 10 * few}) {
                batches.add(new Batch(
                        count,
                        throughKafka("batch-" + count, count, service.cluster(), client),
                        service.liveMegabytes()));
            }
            alone = IntStream.range(0, 5)
                    .mapToDouble(i -> throughKafka("alone-" + i, 1, service.cluster(), client))
                    .sorted()
                    .toArray();
        }
        // A machine's speed drifts over the minutes that this takes, so the yardstick is taken on both sides.
        double after = direct(few);
        double direct = 2 * few / (before + after);
        MarkdownTable table = new MarkdownTable(
                "Series", "Seconds", "Refreshes a second", "Share of the engine's", "Live heap after, MB");
        table.row(
                few + ", the engine alone",
                text("%.1f", before) + text(" and %.1f", after),
                text("%.2f", direct),
                "100%",
                "");
        for (Batch batch : batches) {
            double rate = batch.count() / batch.seconds();
            table.row(
                    batch.count() + ", through Kafka",
                    text("%.1f", batch.seconds()),
                    text("%.2f", rate),
                    text("%.0f%%", 100 * rate / direct),
                    text("%.0f", batch.megabytes()));
        }
        return table
                + text("%nOne series alone takes %.2f s from its release to its scale (the median of five).", alone[2]);
    }

    private double direct(int count) {
        Calibration window = Calibration.asOf(NEW_YEAR.last(), males, SETTINGS).orElseThrow();
        long start = System.nanoTime();
        IntStream.range(0, count).parallel().forEach(series -> {
            HoldingChecks.first(window, Scales.build(window));
            WarningChecks.onData(window.window(), SETTINGS);
            SETTINGS.get(ModelSettings.MODELS).forEach(model -> ModelRun.of(model, window, null, List.of()));
            ImprovementStudy study = ImprovementStudy.of(window);
            study.decomposition().orElseThrow().diagnostics();
            study.robustness();
        });
        return (System.nanoTime() - start) / 1e9;
    }

    private double throughKafka(String name, int count, Cluster cluster, ServiceClient client) {
        System.err.println("Loading " + count + " series (" + name + ").");
        List<SeriesId> series = IntStream.range(0, count)
                .mapToObj(i -> new SeriesId(name + "-" + i, Sex.MALE))
                .toList();
        Topic<SeriesSettings> topic = cluster.topics().settings();
        try (KafkaProducer<String, SeriesSettings> producer = new KafkaProducer<>(
                cluster.clientConfig(Map.of()),
                new StringSerializer(),
                topic.serde(cluster.registry()).serializer())) {
            for (SeriesId id : series) {
                var unused = producer.send(new ProducerRecord<>(
                        topic.name(),
                        id.toString(),
                        new SeriesSettings(id.toString(), SETTINGS.overrides(), "benchmark", "", null)));
            }
        }
        client.publishAndWait(release(series, HISTORY), PATIENCE, outcome -> {});
        System.err.println("Refreshing them.");
        long start = System.nanoTime();
        List<Outcome> outcomes = client.publishAndWait(release(series, NEW_YEAR), PATIENCE, outcome -> {});
        double seconds = (System.nanoTime() - start) / 1e9;
        for (Outcome outcome : outcomes) {
            if (outcome.refresh() == null
                    || outcome.refresh().getStatus() != RefreshStatus.PUBLISHED
                    || outcome.refresh().getLineage().getRefresh() != 1) {
                throw new IllegalStateException(
                        "a series did not get exactly one published refresh: " + outcome.release());
            }
        }
        return seconds;
    }

    private Release release(List<SeriesId> series, YearRange years) {
        List<Cell> cells = new ArrayList<>();
        for (int year = years.first(); year <= years.last(); year++) {
            for (int age = AGES.first(); age <= AGES.last(); age++) {
                cells.add(new Cell(
                        year,
                        age,
                        males.deaths().at(age, year),
                        males.exposure().at(age, year)));
            }
        }
        List<Cell> shared = List.copyOf(cells);
        return Release.of(series.stream().collect(Collectors.toMap(id -> id, id -> shared)), Instant.now());
    }

    private static void tell(String progress) {
        System.err.println(progress);
    }

    private static String text(String format, double value) {
        return String.format(Locale.ROOT, format, value);
    }
}
