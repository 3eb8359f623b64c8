package dev.graunt.topology;

import dev.graunt.schemas.SchemaRegistry;
import dev.graunt.schemas.Topics;
import dev.graunt.topology.gate.CatchUpProcessor;
import dev.graunt.topology.gate.GateProcessor;
import dev.graunt.topology.intake.IntakeProcessor;
import dev.graunt.topology.window.WindowProcessor;
import dev.graunt.topology.wire.Envelope;
import dev.graunt.topology.wire.RecordLimits;
import dev.graunt.topology.wire.Serdes;
import dev.graunt.topology.work.WorkLimits;
import dev.graunt.topology.work.WorkProcessor;
import java.util.List;
import java.util.Objects;
import java.util.Properties;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.common.config.TopicConfig;
import org.apache.kafka.common.serialization.Serde;
import org.apache.kafka.common.serialization.Serdes.ByteArraySerde;
import org.apache.kafka.common.serialization.Serdes.StringSerde;
import org.apache.kafka.streams.StreamsBuilder;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.kstream.Consumed;
import org.apache.kafka.streams.kstream.KStream;
import org.apache.kafka.streams.kstream.Named;
import org.apache.kafka.streams.kstream.Produced;
import org.apache.kafka.streams.kstream.Repartitioned;
import org.apache.kafka.streams.state.Stores;

/**
 * Builds the topology. The names of the stores and of the repartitions become names of topics, so they are part of
 * what users have stored and never change.
 */
public final class GrauntTopology {
    private static final Serde<String> KEYS = new StringSerde();
    private static final Serde<byte[]> BYTES = new ByteArraySerde();

    private GrauntTopology() {}

    public static Topology build(Topics topics, SchemaRegistry registry, RecordLimits limits) {
        Serdes serdes = new Serdes(topics, new PatientRegistry(registry), limits);
        StreamsBuilder builder = new StreamsBuilder();
        for (String store :
                List.of(WindowProcessor.STORE, WorkProcessor.STORE, GateProcessor.STORE, CatchUpProcessor.STORE)) {
            builder.addStateStore(Stores.keyValueStoreBuilder(Stores.persistentKeyValueStore(store), KEYS, BYTES)
                    .withCachingEnabled());
        }

        KStream<String, Envelope> intake = builder.stream(
                        List.of(
                                topics.observations().name(),
                                topics.settings().name(),
                                topics.decisions().name()),
                        Consumed.with(BYTES, BYTES)
                                .withName("inputs")
                                .withTimestampExtractor((record, partitionTime) -> Math.max(0, record.timestamp())))
                .process(() -> new IntakeProcessor(serdes), Named.as("intake"));
        KStream<String, Envelope> window = route(intake, "intake", "commands")
                .process(() -> new WindowProcessor(serdes), Named.as("window"), WindowProcessor.STORE);
        KStream<String, Envelope> work = route(window, "window", "tasks")
                .process(() -> new WorkProcessor(serdes), Named.as("work"), WorkProcessor.STORE);
        KStream<String, Envelope> gate = route(work, "work", "results")
                .process(() -> new GateProcessor(serdes), Named.as("gate"), GateProcessor.STORE);
        KStream<String, Envelope> catchUp = route(gate, "gate", "outlooks")
                .process(() -> new CatchUpProcessor(serdes), Named.as("catch-up"), CatchUpProcessor.STORE);
        publish(catchUp, "catch-up");
        return builder.build();
    }

    /** The settings that the topology relies on. The caller adds the cluster's address and the state folder. */
    public static Properties properties(Topics topics) {
        String recordBytes = Integer.toString(Topics.MAX_RECORD_BYTES);
        Properties properties = new Properties();
        properties.put(StreamsConfig.APPLICATION_ID_CONFIG, topics.prefix() + "streams");
        properties.put(StreamsConfig.PROCESSING_GUARANTEE_CONFIG, StreamsConfig.EXACTLY_ONCE_V2);
        // A busy thread commits this often, and one that runs out of records commits at once.
        properties.put(StreamsConfig.COMMIT_INTERVAL_MS_CONFIG, "3000");
        properties.put(StreamsConfig.POLL_MS_CONFIG, "25");
        // Results that come and go within one transaction then never reach RocksDB or the changelog.
        properties.put(StreamsConfig.STATESTORE_CACHE_MAX_BYTES_CONFIG, Integer.toString(32 << 20));
        properties.put(StreamsConfig.ROCKSDB_CONFIG_SETTER_CLASS_CONFIG, SmallStores.class.getName());
        // Nobody may read a record before its commit, which sends what still lingers. Doubles do not compress.
        properties.put(StreamsConfig.producerPrefix(ProducerConfig.LINGER_MS_CONFIG), "1000");
        properties.put(StreamsConfig.producerPrefix(ProducerConfig.BATCH_SIZE_CONFIG), "524288");
        // Kafka's own socket buffers are smaller than one forecast; -1 leaves them to the system.
        properties.put(StreamsConfig.SEND_BUFFER_CONFIG, "-1");
        properties.put(StreamsConfig.RECEIVE_BUFFER_CONFIG, "-1");
        properties.put(StreamsConfig.producerPrefix(ProducerConfig.MAX_REQUEST_SIZE_CONFIG), recordBytes);
        properties.put(
                StreamsConfig.producerPrefix(ProducerConfig.TRANSACTION_TIMEOUT_CONFIG),
                Long.toString(WorkLimits.DEFAULT_TRANSACTION_TIMEOUT.toMillis()));
        properties.put(StreamsConfig.topicPrefix(TopicConfig.MAX_MESSAGE_BYTES_CONFIG), recordBytes);
        return properties;
    }

    /** Publishes a stage's public records and hands the rest to the next stage. */
    private static KStream<String, Envelope> route(KStream<String, Envelope> stream, String stage, String next) {
        publish(stream.filter((key, envelope) -> envelope.isPublic(), Named.as(stage + "-public")), stage);
        return stream.filterNot((key, envelope) -> envelope.isPublic(), Named.as(stage + "-onward"))
                .repartition(Repartitioned.with(KEYS, Envelope.serde()).withName(next));
    }

    private static void publish(KStream<String, Envelope> stream, String stage) {
        stream.to(
                (key, envelope, context) -> Objects.requireNonNull(envelope.topic()),
                Produced.with(KEYS, Envelope.serde()).withName(stage + "-outputs"));
    }
}
