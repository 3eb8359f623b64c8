package dev.graunt.client;

import dev.graunt.Alert;
import dev.graunt.Decision;
import dev.graunt.Observation;
import dev.graunt.Refresh;
import dev.graunt.ReleaseOutcome;
import dev.graunt.SeriesSettings;
import dev.graunt.schemas.AvroSerde;
import dev.graunt.schemas.BadRecordException;
import dev.graunt.schemas.SeriesId;
import dev.graunt.schemas.Topic;
import dev.graunt.schemas.Topics;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.jspecify.annotations.Nullable;

/** Sends releases, settings and decisions to a running service, and waits for its answers. For one thread. */
public final class ServiceClient implements AutoCloseable {
    private final Cluster cluster;
    private final Consumer<String> notices;
    private final Set<String> said = new HashSet<>();
    private final Admin admin;
    private final AtomicReference<@Nullable Exception> sendFailure = new AtomicReference<>();
    private @Nullable TopicReader reader;
    private @Nullable KafkaProducer<byte[], byte[]> producer;

    private ServiceClient(Cluster cluster, Consumer<String> notices) {
        this.cluster = cluster;
        this.notices = notices;
        this.admin = Admin.create(cluster.clientConfig(Map.of()));
    }

    /**
     * Waits for a service that is starting, and fails within seconds where none runs.
     *
     * @param notices takes progress and warnings, a sentence at a time
     */
    public static ServiceClient connect(Cluster cluster, Consumer<String> notices) {
        Reachability reachability = new Reachability(cluster, notices);
        reachability.awaitBroker();
        ServiceClient client = new ServiceClient(cluster, notices);
        try {
            reachability.awaitTopicsAndRegistry(client.admin);
            return client;
        } catch (RuntimeException e) {
            client.close();
            throw e;
        }
    }

    /** Returns once Kafka has stored every cell. */
    public void publish(Release release) {
        publish(release, cells -> {});
    }

    /** Tells {@code sent} the number of cells of each series as it leaves. */
    public void publish(Release release, IntConsumer sent) {
        Topic<Observation> topic = topics().observations();
        AvroSerde<Observation> serde = serde(topic);
        release.cells().forEach((series, cells) -> {
            byte[] key = key(series.toString());
            queue(release.observations(series)
                    .map(cell -> new ProducerRecord<>(topic.name(), key, serde.encode(cell))));
            sent.accept(cells.size());
        });
        flush();
    }

    /**
     * Publishes, and waits for each series' outcome and for the refresh that it starts.
     *
     * @param listener is told each outcome as it comes, with its whole refresh
     * @return the outcomes, in the order in which they came, without the refreshes' scales, checks and task times
     */
    public List<Outcome> publishAndWait(Release release, Duration timeout, Consumer<Outcome> listener) {
        return sendAndWait(() -> publish(release), release.id(), release.cells().keySet(), timeout, listener);
    }

    /**
     * Replaces all of a series' settings, unless someone else has done so since the settings topic was read.
     *
     * @param read the offsets up to which it was read
     * @return whether they were written
     */
    boolean replace(SeriesSettings settings, Map<TopicPartition, Long> read) {
        Topic<SeriesSettings> topic = topics().settings();
        byte[] value = serde(topic).encode(settings);
        try (ConditionalWriter writer = new ConditionalWriter(cluster.clientConfig(Map.of()), topic.name())) {
            return writer.write(settings.getSeries(), value, read);
        }
    }

    /**
     * Sends a decision that has an id, and gives the refresh as the decision left it.
     *
     * @throws IllegalArgumentException when the service refuses it
     */
    public Refresh decide(Decision decision, Duration timeout) {
        Topic<Refresh> refreshes = topics().refreshes();
        Topic<Alert> alerts = topics().alerts();
        String id = decision.getId();
        List<Refresh> answers = new ArrayList<>();
        Consumer<ConsumerRecord<byte[], byte[]>> onRefresh = decoding(refreshes, refresh -> {
            if (refresh.getDecision() != null && id.equals(refresh.getDecision().getId())) {
                answers.add(refresh);
            }
        });
        Consumer<ConsumerRecord<byte[], byte[]>> onAlert = decoding(alerts, alert -> {
            if (alert.getKind().equals("decision-refused") && id.equals(alert.getReference())) {
                throw new IllegalArgumentException(alert.getMessage());
            }
        });
        try (TopicReader news = TopicReader.atEnd(cluster, admin, refreshes.name(), alerts.name())) {
            Topic<Decision> topic = topics().decisions();
            send(Stream.of(new ProducerRecord<>(
                    topic.name(), key(decision.getSeries()), serde(topic).encode(decision))));
            if (!news.follow(
                    timeout,
                    keyed(decision.getSeries()::equals, onRefresh.andThen(onAlert)),
                    () -> !answers.isEmpty())) {
                throw noAnswer(decision.getSeries(), timeout);
            }
        }
        return answers.get(0);
    }

    /** Hands over the records of an output topic, those of one series in their order; null takes every series. */
    public <T extends SpecificRecord> void read(Topic<T> topic, @Nullable SeriesId series, Consumer<T> action) {
        if (series == null) {
            reader().readAll(reader().partitions(topic.name()), decoding(topic, action));
        } else {
            String name = series.toString();
            reader().readAll(
                            List.of(reader().partition(topic.name(), key(name))),
                            keyed(name::equals, decoding(topic, action)));
        }
    }

    /**
     * Hands over the refresh records of some series, the newest first, until {@code enough} has been true of one of
     * each. No other record is decoded, and no partition is read further back than that.
     */
    public void readRefreshesBackwards(Collection<String> series, Predicate<Refresh> enough) {
        Topic<Refresh> topic = topics().refreshes();
        series.stream()
                .collect(Collectors.groupingBy(
                        name -> reader().partition(topic.name(), key(name)), Collectors.toCollection(HashSet::new)))
                .forEach((partition, wanted) -> {
                    Consumer<Refresh> action = refresh -> {
                        if (enough.test(refresh)) {
                            wanted.remove(refresh.getLineage().getSeries());
                        }
                    };
                    reader().readBackwards(
                                    partition, keyed(wanted::contains, decoding(topic, action)), wanted::isEmpty);
                });
    }

    /** The value of an input record; empty when it has none or is one that the service cannot decode either. */
    static <T extends SpecificRecord> Optional<T> readable(AvroSerde<T> serde, ConsumerRecord<byte[], byte[]> record) {
        try {
            return Optional.ofNullable(record.value()).map(value -> serde.decode(value, record.headers()));
        } catch (BadRecordException e) {
            return Optional.empty();
        }
    }

    public Topics topics() {
        return cluster.topics();
    }

    public <T extends SpecificRecord> AvroSerde<T> serde(Topic<T> topic) {
        return topic.serde(cluster.registry());
    }

    /** Says each sentence once, as a change that is made again meets the same things again. */
    public void notice(String sentence) {
        if (said.add(sentence)) {
            notices.accept(sentence);
        }
    }

    TopicReader reader() {
        if (reader == null) {
            reader = TopicReader.forHistory(cluster, admin);
        }
        return reader;
    }

    /** Returns once Kafka has stored the records. */
    public void send(Stream<ProducerRecord<byte[], byte[]>> records) {
        queue(records);
        flush();
    }

    private void queue(Stream<ProducerRecord<byte[], byte[]>> records) {
        for (Iterator<ProducerRecord<byte[], byte[]>> next = records.iterator(); next.hasNext(); ) {
            var unused = producer().send(next.next(), (stored, failure) -> {
                if (failure != null) {
                    sendFailure.compareAndSet(null, failure);
                }
            });
            checkSent();
        }
    }

    private void flush() {
        producer().flush();
        checkSent();
    }

    private void checkSent() {
        Exception failure = sendFailure.get();
        if (failure != null) {
            throw failure(cluster, failure);
        }
    }

    private KafkaProducer<byte[], byte[]> producer() {
        if (producer == null) {
            Map<String, Object> config = cluster.clientConfig(Map.of(
                    ProducerConfig.BATCH_SIZE_CONFIG,
                    256 * 1024,
                    ProducerConfig.LINGER_MS_CONFIG,
                    50,
                    ProducerConfig.MAX_REQUEST_SIZE_CONFIG,
                    Topics.MAX_RECORD_BYTES,
                    ProducerConfig.DELIVERY_TIMEOUT_MS_CONFIG,
                    60_000,
                    ProducerConfig.ENABLE_METRICS_PUSH_CONFIG,
                    false));
            config.remove(ProducerConfig.TRANSACTIONAL_ID_CONFIG);
            producer = new KafkaProducer<>(config, new ByteArraySerializer(), new ByteArraySerializer());
        }
        return producer;
    }

    /** Waits for the outcomes under an id, reading from just before {@code send} is run. */
    public List<Outcome> sendAndWait(
            Runnable send, String id, Collection<SeriesId> series, Duration timeout, Consumer<Outcome> listener) {
        Topic<ReleaseOutcome> releases = topics().releases();
        Topic<Refresh> refreshes = topics().refreshes();
        List<Outcome> outcomes = new ArrayList<>();
        PendingOutcomes pending = new PendingOutcomes(id, series, outcome -> {
            listener.accept(outcome);
            Refresh refresh = outcome.refresh();
            outcomes.add(new Outcome(outcome.release(), refresh == null ? null : SeriesStatus.withoutTables(refresh)));
        });
        try (TopicReader news = TopicReader.atEnd(cluster, admin, releases.name(), refreshes.name())) {
            send.run();
            Consumer<ConsumerRecord<byte[], byte[]>> action =
                    decoding(releases, pending::accept).andThen(decoding(refreshes, pending::accept));
            if (!news.follow(timeout, keyed(pending::awaits, action), pending::isEmpty)) {
                throw noAnswer(pending.toString(), timeout);
            }
        }
        return outcomes;
    }

    private static Consumer<ConsumerRecord<byte[], byte[]>> keyed(
            Predicate<String> wanted, Consumer<ConsumerRecord<byte[], byte[]>> action) {
        return record -> {
            if (record.key() != null && wanted.test(new String(record.key(), StandardCharsets.UTF_8))) {
                action.accept(record);
            }
        };
    }

    private <T extends SpecificRecord> Consumer<ConsumerRecord<byte[], byte[]>> decoding(
            Topic<T> topic, Consumer<T> action) {
        AvroSerde<T> serde = serde(topic);
        return record -> {
            if (record.topic().equals(topic.name()) && record.value() != null) {
                try {
                    action.accept(serde.decode(record.value()));
                } catch (BadRecordException e) {
                    // Going on could pass an older scale off as the current one.
                    throw new CommandFailure(
                            "the record " + record.topic() + "/" + record.partition() + "/" + record.offset()
                                    + " cannot be read with the registry at " + cluster.registry() + ": "
                                    + e.getMessage(),
                            e);
                }
            }
        };
    }

    private static CommandFailure noAnswer(String series, Duration timeout) {
        return new CommandFailure("no outcome for " + series + " within " + timeout.toSeconds()
                + " seconds; what was sent is stored, and 'graunt status' shows what becomes of it.");
    }

    /** What Kafka's clients throw, in one sentence with its first cause. */
    public static CommandFailure failure(Cluster cluster, Exception thrown) {
        return new CommandFailure(
                "Kafka at " + cluster.bootstrapServers() + ": " + Causes.describe(thrown) + ".", thrown);
    }

    private static byte[] key(String series) {
        return series.getBytes(StandardCharsets.UTF_8);
    }

    @Override
    public void close() {
        if (producer != null) {
            producer.close(Duration.ZERO);
        }
        if (reader != null) {
            reader.close();
        }
        admin.close(Duration.ZERO);
    }
}
