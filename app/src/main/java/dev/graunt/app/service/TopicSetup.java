package dev.graunt.app.service;

import dev.graunt.app.cluster.Causes;
import dev.graunt.app.cluster.Cluster;
import dev.graunt.app.processing.ReadPartitions;
import dev.graunt.app.processing.StreamsSettings;
import dev.graunt.schemas.Topic;
import dev.graunt.schemas.Topics;
import java.time.Duration;
import java.util.ArrayList;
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
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.config.TopicConfig;
import org.apache.kafka.common.errors.AuthorizationException;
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
    private static final int SAFE_REPLICATION = 3;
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
    private final Consumer<String> warnings;

    TopicSetup(Admin admin, Cluster cluster, Consumer<String> warnings) {
        this.admin = admin;
        this.topics = cluster.topics();
        this.warnings = warnings;
    }

    /** Where the user has not said, new topics get the partitions of the observations, if those exist. */
    Layout ensure(@Nullable Integer partitions, @Nullable Integer replication)
            throws ExecutionException, InterruptedException {
        int brokers = admin.describeCluster().nodes().get().size();
        short replicas = (short) Objects.requireNonNullElse(replication, Math.min(SAFE_REPLICATION, brokers))
                .intValue();
        Set<String> existing = admin.listTopics().names().get();
        String input = topics.observations().name();
        int wanted = partitions != null
                ? partitions
                : existing.contains(input) ? describe(input).partitions().size() : ServiceOptions.DEFAULT_PARTITIONS;
        create(topics.all().stream()
                .filter(topic -> !existing.contains(topic.name()))
                .map(topic -> newTopic(topic.name(), topic.compacted(), wanted, replicas))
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
        create(List.of(newTopic(topics.schemas(), false, 1, (short) 1)));
    }

    /** Makes the list of partitions read, and sees that the topics which Kafka Streams has made lose no record. */
    void ensureInternal(String group, short replicas) throws ExecutionException, InterruptedException {
        Set<String> existing = new TreeSet<>(admin.listTopics().names().get());
        String list = ReadPartitions.topic(group);
        if (!existing.contains(list)) {
            create(List.of(newTopic(list, true, 1, replicas)));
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

    /** With three replicas, a write waits for two, so that the loss of a broker loses nothing. */
    static int inSyncReplicas(short replication) {
        return replication >= SAFE_REPLICATION ? 2 : 1;
    }

    private static NewTopic newTopic(String name, boolean compacted, int partitions, short replicas) {
        Map<String, String> settings = retention(compacted);
        settings.put(TopicConfig.MAX_MESSAGE_BYTES_CONFIG, String.valueOf(Topics.MAX_RECORD_BYTES));
        settings.put(TopicConfig.MIN_IN_SYNC_REPLICAS_CONFIG, String.valueOf(inSyncReplicas(replicas)));
        return new NewTopic(name, partitions, replicas).configs(settings);
    }

    private static Map<String, String> retention(boolean compacted) {
        Map<String, String> settings = new TreeMap<>();
        settings.put(TopicConfig.CLEANUP_POLICY_CONFIG, compacted ? "compact" : "delete");
        if (!compacted) {
            settings.put(TopicConfig.RETENTION_MS_CONFIG, "-1");
            settings.put(TopicConfig.RETENTION_BYTES_CONFIG, "-1");
        }
        return settings;
    }

    private void create(List<NewTopic> missing) throws ExecutionException, InterruptedException {
        for (KafkaFuture<Void> creation : admin.createTopics(missing).values().values()) {
            try {
                creation.get();
            } catch (ExecutionException e) {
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
        retention(compacted).forEach((key, wanted) -> {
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
        if (size != null && size.value() != null && Long.parseLong(size.value()) < Topics.MAX_RECORD_BYTES) {
            warnings.accept("The topic " + topic + " has max.message.bytes=" + size.value()
                    + ", and a large series may need " + Topics.MAX_RECORD_BYTES + ".");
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
