package dev.graunt.topology;

import static dev.graunt.topology.Driver.START;
import static dev.graunt.topology.Driver.TOPICS;

import dev.graunt.schemas.InMemoryRegistry;
import dev.graunt.schemas.SchemaRegistry;
import dev.graunt.schemas.Topic;
import dev.graunt.topology.gate.GateProcessor;
import dev.graunt.topology.intake.IntakeProcessor;
import dev.graunt.topology.window.WindowProcessor;
import dev.graunt.topology.wire.Envelope;
import dev.graunt.topology.wire.Serdes;
import dev.graunt.topology.work.WorkProcessor;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.UUID;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.Serdes.ByteArraySerde;
import org.apache.kafka.common.serialization.Serdes.StringSerde;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.apache.kafka.streams.KeyValue;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.TopologyTestDriver;
import org.apache.kafka.streams.processor.TopicNameExtractor;
import org.apache.kafka.streams.processor.api.ProcessorSupplier;
import org.apache.kafka.streams.state.KeyValueStore;
import org.apache.kafka.streams.state.Stores;

/**
 * The topology's processors with the topics between them cut, so that a test carries the records across: late, twice,
 * out of order or not at all.
 */
final class Stages implements AutoCloseable {
    /** The stage that a queue leads to. */
    enum To {
        WINDOW,
        WORK,
        GATE
    }

    private final SchemaRegistry registry = new InMemoryRegistry();
    private final TopologyTestDriver driver;
    private final Map<To, List<KeyValue<String, byte[]>>> queues = new EnumMap<>(To.class);
    private final Map<String, List<SpecificRecord>> read = new HashMap<>();

    Stages(Path folder) {
        Serdes serdes = new Serdes(TOPICS, registry);
        Topology topology = new Topology()
                .addSource(
                        "inputs",
                        new ByteArrayDeserializer(),
                        new ByteArrayDeserializer(),
                        TOPICS.observations().name(),
                        TOPICS.settings().name(),
                        TOPICS.decisions().name())
                .addProcessor("intake", () -> new IntakeProcessor(serdes), "inputs");
        addSink(topology, "intake", "for-" + To.WINDOW);
        addStage(topology, To.WINDOW, () -> new WindowProcessor(serdes), WindowProcessor.STORE, "for-" + To.WORK);
        addStage(topology, To.WORK, () -> new WorkProcessor(serdes), WorkProcessor.STORE, "for-" + To.GATE);
        addStage(topology, To.GATE, () -> new GateProcessor(serdes), GateProcessor.STORE, "outlooks");
        Properties properties = new Properties();
        properties.put(
                StreamsConfig.STATE_DIR_CONFIG,
                folder.resolve(UUID.randomUUID().toString()).toString());
        driver = new TopologyTestDriver(topology, properties, START);
    }

    <T extends SpecificRecord> void send(Topic<T> topic, T value) {
        pipe(topic.name(), KeyValue.pair(Driver.SERIES, topic.serde(registry).encode(value)));
    }

    /** The records on their way to a stage, which the test may change. */
    List<KeyValue<String, byte[]>> queue(To stage) {
        List<KeyValue<String, byte[]>> queue = queues.computeIfAbsent(stage, unused -> new ArrayList<>());
        queue.addAll(driver.createOutputTopic("for-" + stage, new StringDeserializer(), new ByteArrayDeserializer())
                .readKeyValuesToList());
        return queue;
    }

    void deliver(To stage, KeyValue<String, byte[]> record) {
        pipe(stage.name(), record);
    }

    void drain(To stage) {
        while (!queue(stage).isEmpty()) {
            deliver(stage, queue(stage).remove(0));
        }
    }

    void drain() {
        while (List.of(To.values()).stream().anyMatch(stage -> !queue(stage).isEmpty())) {
            List.of(To.values()).forEach(this::drain);
        }
    }

    void advance(Duration time) {
        driver.advanceWallClockTime(time);
    }

    /** Everything that the stages have written to the topic so far. */
    <T extends SpecificRecord> List<T> values(Topic<T> topic) {
        List<SpecificRecord> records = read.computeIfAbsent(topic.name(), name -> new ArrayList<>());
        records.addAll(driver.createOutputTopic(
                        topic.name(),
                        new StringDeserializer(),
                        topic.serde(registry).deserializer())
                .readValuesToList());
        return records.stream().map(topic.type()::cast).toList();
    }

    List<String> history() {
        return values(TOPICS.refreshes()).stream()
                .map(refresh -> refresh.getLineage().getRefresh() + " " + refresh.getStatus())
                .toList();
    }

    KeyValueStore<String, byte[]> store(String name) {
        return driver.getKeyValueStore(name);
    }

    List<String> keys(String store) {
        List<String> keys = new ArrayList<>();
        try (var entries = store(store).all()) {
            entries.forEachRemaining(entry -> keys.add(entry.key));
        }
        return keys;
    }

    @Override
    public void close() {
        driver.close();
    }

    private void pipe(String topic, KeyValue<String, byte[]> record) {
        driver.createInputTopic(topic, new StringSerializer(), new ByteArraySerializer())
                .pipeInput(record.key, record.value, START);
    }

    private static void addStage(
            Topology topology,
            To stage,
            ProcessorSupplier<String, Envelope, String, Envelope> processor,
            String store,
            String next) {
        topology.addSource(
                        stage + "-source",
                        new StringDeserializer(),
                        Envelope.serde().deserializer(),
                        stage.name())
                .addProcessor(stage.name(), processor, stage + "-source")
                .addStateStore(
                        Stores.keyValueStoreBuilder(
                                        Stores.inMemoryKeyValueStore(store), new StringSerde(), new ByteArraySerde())
                                .withLoggingDisabled(),
                        stage.name());
        addSink(topology, stage.name(), next);
    }

    private static void addSink(Topology topology, String stage, String next) {
        TopicNameExtractor<String, Envelope> topic =
                (key, envelope, context) -> envelope.isPublic() ? envelope.topic() : next;
        topology.addSink(
                stage + "-sink", topic, new StringSerializer(), Envelope.serde().serializer(), stage);
    }
}
