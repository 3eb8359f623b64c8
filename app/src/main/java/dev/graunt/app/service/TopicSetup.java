package dev.graunt.app.service;

import dev.graunt.app.cli.CommandFailure;
import dev.graunt.app.cluster.Cluster;
import dev.graunt.app.processing.Backlog;
import dev.graunt.schemas.Topic;
import dev.graunt.schemas.Topics;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ExecutionException;
import java.util.function.Consumer;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.Config;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.admin.ListOffsetsOptions;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.config.TopicConfig;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.TopicExistsException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;
import org.jspecify.annotations.Nullable;

/** Creates the topics that are missing, and reports those that are not as they should be. It alters none. */
final class TopicSetup {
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
    private final Cluster cluster;
    private final Topics topics;
    private final Consumer<String> warnings;

    TopicSetup(Admin admin, Cluster cluster, Consumer<String> warnings) {
        this.admin = admin;
        this.cluster = cluster;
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
            checkSettings(topic);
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

    /**
     * Kafka forgets the offsets of a group that has been away too long, a week by default. The topology would then
     * take all input for new and publish its history again.
     */
    void refuseLostOffsets(String group) throws ExecutionException, InterruptedException {
        // Outcomes first: their transaction commits offsets too, so these are there by the time they are asked for.
        if (hasRecords(topics.releases().name()) && !hasOffsets(group)) {
            throw new CommandFailure("The topics under " + topics.prefix()
                    + " hold results, but Kafka has no offsets for"
                    + " the group " + group + ", so all input would be processed a second time; set the group's offsets"
                    + " as docs/operations.md describes, or choose another --topic-prefix.");
        }
    }

    private boolean hasOffsets(String group) throws ExecutionException, InterruptedException {
        for (int tries = 0; tries < 30; tries++) {
            if (!admin.listConsumerGroupOffsets(group)
                    .partitionsToOffsetAndMetadata()
                    .get()
                    .isEmpty()) {
                return true;
            }
            Thread.sleep(PAUSE.toMillis());
        }
        return false;
    }

    private boolean hasRecords(String topic) throws ExecutionException, InterruptedException {
        Map<TopicPartition, OffsetSpec> partitions = new HashMap<>();
        describe(topic)
                .partitions()
                .forEach(p -> partitions.put(new TopicPartition(topic, p.partition()), OffsetSpec.latest()));
        var ends = admin.listOffsets(partitions, new ListOffsetsOptions(IsolationLevel.READ_COMMITTED))
                .all()
                .get();
        try (Backlog backlog = new Backlog(cluster)) {
            return ends.entrySet().stream()
                    .anyMatch(end ->
                            backlog.hasRecord(end.getKey(), 0, end.getValue().offset()));
        }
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

    private void checkSettings(Topic<?> topic) throws ExecutionException, InterruptedException {
        ConfigResource resource = new ConfigResource(ConfigResource.Type.TOPIC, topic.name());
        Config config;
        try {
            config = onceKnown(() -> Objects.requireNonNull(
                    admin.describeConfigs(List.of(resource)).all().get().get(resource)));
        } catch (ExecutionException e) {
            if (!(e.getCause() instanceof AuthorizationException)) {
                throw e;
            }
            warnings.accept("The retention of " + topic.name() + " is not checked: this account may not read it.");
            return;
        }
        List<String> faults = new ArrayList<>();
        retention(topic.compacted()).forEach((key, wanted) -> {
            ConfigEntry entry = config.get(key);
            if (entry != null && !wanted.equals(entry.value())) {
                faults.add(key + "=" + entry.value() + " where it needs " + wanted);
            }
        });
        if (!faults.isEmpty()) {
            warnings.accept("The topic " + topic.name() + " has the wrong retention, and may lose records: "
                    + String.join(", and ", faults) + ".");
        }
        ConfigEntry size = config.get(TopicConfig.MAX_MESSAGE_BYTES_CONFIG);
        if (size != null && size.value() != null && Long.parseLong(size.value()) < Topics.MAX_RECORD_BYTES) {
            warnings.accept("The topic " + topic.name() + " has max.message.bytes=" + size.value()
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
