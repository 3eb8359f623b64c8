package dev.graunt.app.service;

import dev.graunt.app.processing.ReadPartitions;
import dev.graunt.app.processing.StreamsSettings;
import dev.graunt.client.Causes;
import dev.graunt.client.Cluster;
import dev.graunt.client.CommandFailure;
import dev.graunt.schemas.Topic;
import dev.graunt.schemas.Topics;
import dev.graunt.topology.wire.RecordLimits;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.ExecutionException;
import java.util.function.Consumer;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AlterConfigOp;
import org.apache.kafka.clients.admin.Config;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.admin.CreateTopicsOptions;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.config.TopicConfig;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.InvalidConfigurationException;
import org.apache.kafka.common.errors.InvalidRequestException;
import org.apache.kafka.common.errors.PolicyViolationException;
import org.apache.kafka.common.errors.TopicExistsException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Creates the topics that are missing, and reports those that are not as they should be. All that it alters is the
 * limit on size that a repartition topic has inherited from the broker.
 */
final class TopicSetup {
    private static final Logger LOG = LoggerFactory.getLogger(TopicSetup.class);
    private static final int TRIES_TO_SEE_A_TOPIC = 300;
    private static final Duration PAUSE = Duration.ofMillis(100);

    /**
     * The topics as they are.
     *
     * @param id differs between clusters, and once the topics have been deleted and made again
     */
    record Layout(int partitions, short replication, String id) {}

    private interface Question<T> {
        T ask() throws ExecutionException, InterruptedException;
    }

    private final Admin admin;
    private final Topics topics;
    private final Map<String, String> properties;
    private final Consumer<String> warnings;

    /** The largest record of each topic whose settings have been read. */
    private final Map<String, Integer> sizes = new HashMap<>();

    private @Nullable TopicSettings chosen;

    TopicSetup(Admin admin, Cluster cluster, Consumer<String> warnings) {
        this.admin = admin;
        this.topics = cluster.topics();
        this.properties = cluster.kafkaProperties();
        this.warnings = warnings;
    }

    /** Where the user has not said, new topics get the partitions of the observations, if those exist. */
    Layout ensure(@Nullable Integer partitions, @Nullable Integer replication)
            throws ExecutionException, InterruptedException {
        int brokers = admin.describeCluster().nodes().get().size();
        short replicas =
                (short) Objects.requireNonNullElse(replication, Math.min(TopicSettings.SAFE_REPLICATION, brokers))
                        .intValue();
        Set<String> existing = admin.listTopics().names().get();
        String input = topics.observations().name();
        int wanted = partitions != null
                ? partitions
                : existing.contains(input) ? describe(input).partitions().size() : ServiceOptions.DEFAULT_PARTITIONS;
        TopicSettings settings = forNewTopics(replicas);
        settings.bytes().ifPresent(bytes -> requireRoom("-X topic.max.message.bytes", bytes));
        for (String property : settings.againstRetention()) {
            warnings.accept("With " + property + ", new internal topics may lose records; leave it out.");
        }
        create(topics.all().stream()
                .filter(topic -> !existing.contains(topic.name()))
                .map(topic -> settings.newTopic(topic.name(), topic.compacted(), wanted))
                .toList());
        for (Topic<?> topic : topics.all()) {
            int actual = describe(topic.name()).partitions().size();
            if (actual != wanted) {
                warnings.accept("The topic " + topic.name() + " has " + actual + " partitions, not " + wanted
                        + "; it is used as it is.");
            }
            checkSettings(topic.name(), topic.compacted());
        }
        TopicDescription described = describe(input);
        String clusterId = admin.describeCluster().clusterId().get();
        return new Layout(
                described.partitions().size(),
                replicas,
                (clusterId + "." + described.topicId()).replaceAll("[^\\w.]", "_"));
    }

    /** The embedded registry's topic. Its one partition keeps the changes in order. */
    void ensureSchemaLog() throws ExecutionException, InterruptedException {
        create(List.of(forNewTopics((short) 1).newTopic(topics.schemas(), false, 1)));
    }

    /** Makes the list of partitions read, and sees that the topics which Kafka Streams has made lose no record. */
    void ensureInternal(String group, short replicas) throws ExecutionException, InterruptedException {
        Set<String> existing = new TreeSet<>(admin.listTopics().names().get());
        String list = ReadPartitions.topic(group);
        if (!existing.contains(list)) {
            create(List.of(forNewTopics(replicas).newTopic(list, true, 1)));
        }
        checkSettings(list, true);
        for (String topic : existing) {
            if (StreamsSettings.isRepartitionTopic(group, topic)) {
                liftInheritedSizeLimit(topic);
                checkSettings(topic, false);
            } else if (StreamsSettings.isChangelogTopic(group, topic)) {
                checkSettings(topic, true);
            }
        }
    }

    /** A limit that somebody has set on the topic itself stays, and so does one that this account may not alter. */
    private void liftInheritedSizeLimit(String topic) throws InterruptedException {
        ConfigResource resource = new ConfigResource(ConfigResource.Type.TOPIC, topic);
        ConfigEntry unlimited = new ConfigEntry(TopicConfig.RETENTION_BYTES_CONFIG, "-1");
        try {
            if (!isSetOnTopic(settings(topic).get(unlimited.name()))) {
                admin.incrementalAlterConfigs(
                                Map.of(resource, List.of(new AlterConfigOp(unlimited, AlterConfigOp.OpType.SET))))
                        .all()
                        .get();
                // Brokers learn of the change a moment after it is made.
                for (int tries = 1;
                        tries < TRIES_TO_SEE_A_TOPIC
                                && !isSetOnTopic(settings(topic).get(unlimited.name()));
                        tries++) {
                    Thread.sleep(PAUSE.toMillis());
                }
                LOG.info("Set retention.bytes=-1 on {}", topic);
            }
        } catch (ExecutionException e) {
            LOG.info("retention.bytes was not set on {}: {}", topic, Causes.describe(e));
        }
    }

    private static boolean isSetOnTopic(@Nullable ConfigEntry entry) {
        return entry != null && entry.source() == ConfigEntry.ConfigSource.DYNAMIC_TOPIC_CONFIG;
    }

    /** The best settings that the cluster allows. It is asked with a topic that is validated and never made. */
    TopicSettings forNewTopics(short replicas) throws InterruptedException {
        if (chosen == null || chosen.replicas() != replicas) {
            chosen = choose(TopicSettings.choices(properties, replicas));
        }
        return chosen;
    }

    private TopicSettings choose(List<TopicSettings> choices) throws InterruptedException {
        TopicSettings best = choices.get(0);
        for (TopicSettings choice : choices) {
            try {
                admin.createTopics(
                                List.of(choice.newTopic(topics.prefix() + "streams-trial", true, 1)),
                                new CreateTopicsOptions().validateOnly(true))
                        .all()
                        .get();
                if (!choice.equals(best)) {
                    LOG.info("New topics get {}, as the cluster allows no more", choice.differencesFrom(best));
                }
                return choice;
            } catch (ExecutionException e) {
                LOG.info("Kafka would not make a topic with {}: {}", choice.values(), Causes.describe(e));
                if (!refusesSettings(e)) {
                    break;
                }
            }
        }
        // The topics may all exist; if not, making them will say what is wrong.
        return best;
    }

    private static boolean refusesSettings(ExecutionException e) {
        Throwable cause = e.getCause();
        return cause instanceof PolicyViolationException
                || cause instanceof InvalidRequestException
                || (cause instanceof InvalidConfigurationException && !(cause instanceof AuthorizationException));
    }

    /** What the topics take, once they have been ensured, and no more than the producers send. */
    RecordLimits limits(StreamsSettings streams, short replicas) throws InterruptedException {
        String group = streams.applicationId();
        // The list of partitions read has the broker's limit where the topics of Kafka Streams will have it.
        int ofNewTopics = forNewTopics(replicas)
                .bytes()
                .orElse(sizes.getOrDefault(ReadPartitions.topic(group), Topics.MAX_RECORD_BYTES));
        int most = Math.min(Topics.MAX_RECORD_BYTES, streams.maxRequestBytes());
        int internal = sizes.entrySet().stream()
                .filter(entry -> StreamsSettings.isRepartitionTopic(group, entry.getKey())
                        || StreamsSettings.isChangelogTopic(group, entry.getKey()))
                .mapToInt(Map.Entry::getValue)
                .min()
                .orElse(ofNewTopics);
        requireRoom("max.request.size", most);
        requireRoom("The max.message.bytes of the internal topics", internal);
        for (Topic<?> topic : List.of(topics.alerts(), topics.deadLetters())) {
            requireRoom("The max.message.bytes of " + topic.name(), sizes.getOrDefault(topic.name(), ofNewTopics));
        }
        Map<String, Integer> byTopic = new HashMap<>();
        topics.all()
                .forEach(topic ->
                        byTopic.put(topic.name(), Math.min(most, sizes.getOrDefault(topic.name(), ofNewTopics))));
        return new RecordLimits(Math.min(most, internal), byTopic);
    }

    private static void requireRoom(String limit, int bytes) {
        if (bytes < TopicSettings.LEAST_BYTES) {
            throw new CommandFailure(
                    limit + " is " + bytes + ". The service cannot run below " + TopicSettings.LEAST_BYTES
                            + " bytes, and a large series may need " + TopicSettings.ENOUGH_BYTES + ".");
        }
    }

    private void create(List<NewTopic> missing) throws ExecutionException, InterruptedException {
        for (Map.Entry<String, KafkaFuture<Void>> creation :
                new TreeMap<>(admin.createTopics(missing).values()).entrySet()) {
            try {
                creation.getValue().get();
            } catch (ExecutionException e) {
                if (refusesSettings(e)) {
                    throw new CommandFailure(
                            "Kafka refuses to make the topic " + creation.getKey() + ": " + Causes.describe(e)
                                    + ". Give --replication, --partitions or -X topic.KEY=VALUE as it asks; an empty"
                                    + " VALUE leaves a setting to the broker. For another retention, make the topics yourself.",
                            e);
                }
                // Another instance may have been quicker.
                if (!(e.getCause() instanceof TopicExistsException)) {
                    throw e;
                }
            }
        }
    }

    private Config settings(String topic) throws ExecutionException, InterruptedException {
        ConfigResource resource = new ConfigResource(ConfigResource.Type.TOPIC, topic);
        return onceKnown(() -> Objects.requireNonNull(
                admin.describeConfigs(List.of(resource)).all().get().get(resource)));
    }

    private void checkSettings(String topic, boolean compacted) throws ExecutionException, InterruptedException {
        Config config;
        try {
            config = settings(topic);
        } catch (ExecutionException e) {
            if (!(e.getCause() instanceof AuthorizationException)) {
                throw e;
            }
            warnings.accept("The retention of " + topic + " is not checked: this account may not read it.");
            return;
        }
        List<String> faults = new ArrayList<>();
        TopicSettings.retention(compacted).forEach((key, wanted) -> {
            ConfigEntry entry = config.get(key);
            if (entry != null && !wanted.equals(entry.value())) {
                faults.add(key + "=" + entry.value() + " where it needs " + wanted);
            }
        });
        if (!faults.isEmpty()) {
            warnings.accept("The topic " + topic + " has the wrong retention, and may lose records: "
                    + String.join(", and ", faults) + ".");
        }
        ConfigEntry size = config.get(TopicConfig.MAX_MESSAGE_BYTES_CONFIG);
        if (size != null && size.value() != null) {
            int bytes = Integer.parseInt(size.value());
            sizes.put(topic, bytes);
            if (bytes < TopicSettings.ENOUGH_BYTES) {
                warnings.accept("The topic " + topic + " has max.message.bytes=" + bytes
                        + ", and a large series may need " + TopicSettings.ENOUGH_BYTES + ".");
            }
        }
    }

    private TopicDescription describe(String topic) throws ExecutionException, InterruptedException {
        return onceKnown(() -> Objects.requireNonNull(
                admin.describeTopics(List.of(topic)).allTopicNames().get().get(topic)));
    }

    /** Brokers learn of a new topic a moment after it is made. */
    private static <T> T onceKnown(Question<T> question) throws ExecutionException, InterruptedException {
        for (int tries = 1; ; tries++) {
            try {
                return question.ask();
            } catch (ExecutionException e) {
                if (!(e.getCause() instanceof UnknownTopicOrPartitionException) || tries == TRIES_TO_SEE_A_TOPIC) {
                    throw e;
                }
                Thread.sleep(PAUSE.toMillis());
            }
        }
    }
}
