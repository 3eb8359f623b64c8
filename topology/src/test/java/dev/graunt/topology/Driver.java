package dev.graunt.topology;

import dev.graunt.Alert;
import dev.graunt.DeadLetter;
import dev.graunt.Decision;
import dev.graunt.Observation;
import dev.graunt.PublishedScale;
import dev.graunt.Refresh;
import dev.graunt.ReleaseOutcome;
import dev.graunt.Ruling;
import dev.graunt.SeriesSettings;
import dev.graunt.schemas.InMemoryRegistry;
import dev.graunt.schemas.SchemaRegistry;
import dev.graunt.schemas.Topic;
import dev.graunt.schemas.Topics;
import dev.graunt.topology.wire.RecordLimits;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.UUID;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.apache.kafka.streams.KeyValue;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.TopologyTestDriver;
import org.apache.kafka.streams.state.KeyValueStore;
import org.apache.kafka.streams.test.TestRecord;

/** The whole topology under Kafka's test driver, with the real serdes and a clock that the test moves. */
final class Driver implements AutoCloseable {
    static final Topics TOPICS = Topics.DEFAULT;
    static final String SERIES = "denmark.male";
    static final Instant START = Instant.parse("2026-01-01T00:00:00Z");

    /** The scale alone, on few ages: enough for the tests of the flow. */
    static final Map<String, String> LIGHT = Map.of(
            "models", "none", "ages", "55-89", "band-replicates", "0", "route", "none", "robustness-models", "none");

    final SchemaRegistry registry;
    private final TopologyTestDriver driver;
    private final Map<String, List<KeyValue<String, ?>>> read = new HashMap<>();
    private Instant now = START;

    Driver(Path folder) {
        this(folder, new InMemoryRegistry());
    }

    Driver(Path folder, SchemaRegistry registry) {
        this(folder, registry, RecordLimits.DEFAULT);
    }

    Driver(Path folder, SchemaRegistry registry, RecordLimits limits) {
        this.registry = registry;
        Properties properties = GrauntTopology.properties(TOPICS);
        properties.put(
                StreamsConfig.STATE_DIR_CONFIG,
                folder.resolve(UUID.randomUUID().toString()).toString());
        driver = new TopologyTestDriver(GrauntTopology.build(TOPICS, registry, limits), properties, START);
    }

    void sendBytes(Topic<?> topic, String key, byte[] value) {
        sendBytes(topic, key, value, new RecordHeaders());
    }

    void sendBytes(Topic<?> topic, String key, byte[] value, Headers headers) {
        driver.createInputTopic(topic.name(), new StringSerializer(), new ByteArraySerializer())
                .pipeInput(new TestRecord<>(key, value, headers, now));
    }

    <T extends SpecificRecord> void send(Topic<T> topic, String key, T value) {
        sendBytes(topic, key, topic.serde(registry).encode(value));
    }

    void sendInternal(String link, String key, byte[] value) {
        driver.createInputTopic(internal(link), new StringSerializer(), new ByteArraySerializer())
                .pipeInput(key, value, now);
    }

    List<byte[]> passedOn(String link) {
        return driver.createOutputTopic(internal(link), new StringDeserializer(), new ByteArrayDeserializer())
                .readValuesToList();
    }

    private static String internal(String link) {
        return "graunt.streams-" + link + "-repartition";
    }

    void send(List<Observation> observations) {
        observations.forEach(observation -> send(TOPICS.observations(), SERIES, observation));
    }

    /** Sends the cells as one release, dated so many days before the start, and gives its outcome. */
    ReleaseOutcome release(String id, int daysAgo, List<Observation> cells) {
        send(Cells.released(id, START.minus(Duration.ofDays(daysAgo)), cells));
        return last(outcomes());
    }

    /** Sets the light settings with these keys and values over them. */
    ReleaseOutcome configure(String... keysAndValues) {
        send(TOPICS.settings(), SERIES, new SeriesSettings(SERIES, light(keysAndValues), "test", "", "change"));
        return last(outcomes());
    }

    static Map<String, String> light(String... keysAndValues) {
        Map<String, String> values = new HashMap<>(LIGHT);
        for (int i = 0; i < keysAndValues.length; i += 2) {
            values.put(keysAndValues[i], keysAndValues[i + 1]);
        }
        return values;
    }

    void decide(int refresh, Ruling ruling) {
        send(
                TOPICS.decisions(),
                SERIES,
                new Decision(SERIES, refresh, ruling, "actuary", "looked at it", "decision-" + refresh));
    }

    void advance(Duration time) {
        now = now.plus(time);
        driver.advanceWallClockTime(time);
    }

    /** Everything written to the topic so far. */
    @SuppressWarnings("unchecked")
    <T extends SpecificRecord> List<KeyValue<String, T>> keyed(Topic<T> topic) {
        List<KeyValue<String, ?>> records = read.computeIfAbsent(topic.name(), name -> new ArrayList<>());
        records.addAll(driver.createOutputTopic(
                        topic.name(),
                        new StringDeserializer(),
                        topic.serde(registry).deserializer())
                .readKeyValuesToList());
        return records.stream().map(record -> (KeyValue<String, T>) record).toList();
    }

    <T extends SpecificRecord> List<T> values(Topic<T> topic) {
        return keyed(topic).stream().map(record -> record.value).toList();
    }

    List<ReleaseOutcome> outcomes() {
        return values(TOPICS.releases());
    }

    List<Refresh> refreshes() {
        return values(TOPICS.refreshes());
    }

    /** Each record on the refreshes topic as its number and status, such as "2 HELD". */
    List<String> history() {
        return refreshes().stream()
                .map(refresh -> refresh.getLineage().getRefresh() + " " + refresh.getStatus())
                .toList();
    }

    List<PublishedScale> scales() {
        return values(TOPICS.scales());
    }

    List<Alert> alerts(String kind) {
        return values(TOPICS.alerts()).stream()
                .filter(alert -> alert.getKind().equals(kind))
                .toList();
    }

    List<DeadLetter> deadLetters() {
        return values(TOPICS.deadLetters());
    }

    KeyValueStore<String, byte[]> store(String name) {
        return driver.getKeyValueStore(name);
    }

    /** The kinds of entry that a store holds. */
    List<String> shelves(String store) {
        List<String> names = new ArrayList<>();
        try (var entries = store(store).all()) {
            entries.forEachRemaining(entry -> names.add(entry.key.substring(0, entry.key.indexOf('/'))));
        }
        return names.stream().distinct().toList();
    }

    static <T> T last(List<T> list) {
        return list.get(list.size() - 1);
    }

    @Override
    public void close() {
        driver.close();
    }
}
