package dev.graunt.app.service;

import static dev.graunt.app.service.ServiceHandle.eventually;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.graunt.app.processing.ReadPartitions;
import dev.graunt.client.Cluster;
import dev.graunt.embedded.registry.EmbeddedRegistry;
import dev.graunt.schemas.Topic;
import dev.graunt.schemas.Topics;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.Config;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.serialization.StringSerializer;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** The shared service's broker and registry stand in for a user's own cluster. */
class OutsideClusterTest {
    private final List<String> address =
            new ArrayList<>(RunningService.shared().asOutsideCluster(UUID.randomUUID() + "."));
    private final Cluster cluster = ServiceHandle.cluster(address);
    private final Topics topics = cluster.topics();
    private final String group = topics.prefix() + "streams";
    private final Admin admin = Admin.create(cluster.clientConfig(Map.of()));

    @AfterEach
    void close() {
        admin.close();
    }

    @Test
    void missingTopicsAreMadeAndWrongOnesAreReported() throws Exception {
        String scales = topics.scales().name();
        admin.createTopics(List.of(new NewTopic(scales, 3, (short) 1).configs(Map.of("retention.ms", "604800000"))))
                .all()
                .get();
        List<String> warnings = new ArrayList<>();

        new TopicSetup(admin, cluster, warnings::add).ensure(1, null);

        assertThat(warnings)
                .containsExactly(
                        "The topic " + scales + " has 3 partitions, not 1; it is used as it is.",
                        "The topic " + scales + " has the wrong retention, and may lose records: retention.ms=604800000"
                                + " where it needs -1.");
        assertThat(settings(topics.observations()).get("retention.ms").value()).isEqualTo("-1");
        assertThat(settings(topics.observations()).get("max.message.bytes").value())
                .isEqualTo("16777216");
        assertThat(settings(topics.parameters()).get("cleanup.policy").value()).isEqualTo("compact");
    }

    @Test
    void aRetentionThatTheInternalTopicsWouldTakeIsReportedBeforeTheyAreMade() throws Exception {
        address.addAll(
                List.of("-Xtopic.cleanup.policy=delete", "-Xtopic.retention.ms=1000", "-Xtopic.retention.bytes=-1"));
        List<String> warnings = new ArrayList<>();

        new TopicSetup(admin, ServiceHandle.cluster(address), warnings::add).ensure(1, null);

        assertThat(warnings)
                .satisfiesExactly(
                        warning -> assertThat(warning).contains("topic.cleanup.policy=delete", "may lose records"),
                        warning -> assertThat(warning).contains("topic.retention.ms=1000", "may lose records"));
    }

    @Test
    void aLimitThatLeavesNoRoomForAnAlertIsRefused() throws Exception {
        assertThatThrownBy(() -> RunningService.on(address, "-Xtopic.max.message.bytes=4000"))
                .hasMessageContaining("-X topic.max.message.bytes is 4000");
        assertThat(admin.listTopics().names().get()).noneMatch(name -> name.startsWith(topics.prefix()));

        assertThatThrownBy(() -> RunningService.on(address, "--partitions=1", "-Xmax.request.size=4000"))
                .hasMessageContaining("max.request.size is 4000");

        String other = UUID.randomUUID() + ".";
        admin.createTopics(List.of(
                        new NewTopic(other + "alerts", 1, (short) 1).configs(Map.of("max.message.bytes", "4000"))))
                .all()
                .get();
        assertThatThrownBy(() -> RunningService.on(RunningService.shared().asOutsideCluster(other), "--partitions=1"))
                .hasMessageContaining(other + "alerts is 4000");
    }

    @Test
    void anInheritedLimitOnARepartitionTopicIsLiftedAndOneOfItsOwnIsReported() throws Exception {
        String inherited = group + "-tasks-repartition";
        String limited = group + "-results-repartition";
        String changelog = group + "-gates-changelog";
        admin.createTopics(List.of(
                        new NewTopic(inherited, 1, (short) 1).configs(Map.of("retention.ms", "-1")),
                        new NewTopic(limited, 1, (short) 1)
                                .configs(Map.of("retention.ms", "-1", "retention.bytes", "1000")),
                        new NewTopic(changelog, 1, (short) 1).configs(Map.of("cleanup.policy", "compact,delete"))))
                .all()
                .get();
        eventually().until(() -> admin.listTopics().names().get().containsAll(List.of(inherited, limited, changelog)));
        List<String> warnings = new ArrayList<>();

        new TopicSetup(admin, cluster, warnings::add).ensureInternal(group, (short) 1);

        assertUnlimited(inherited);
        assertThat(warnings)
                .satisfiesExactly(
                        warning -> assertThat(warning).contains(changelog, "compact,delete where it needs compact"),
                        warning -> assertThat(warning).contains(limited, "retention.bytes=1000 where it needs -1"));
    }

    /** Without the list of partitions read, the topics are as the first release left them. */
    @Test
    void topicsOlderThanTheListOpenAndTheirLostOffsetsAreFound() throws Exception {
        try (RunningService service = RunningService.on(address, "--partitions=2")) {
            assertThat(service.publishLightly("before").out()).contains("published");
        }
        Map<TopicPartition, OffsetAndMetadata> offsets = admin.listConsumerGroupOffsets(group)
                .partitionsToOffsetAndMetadata()
                .get();
        deleteList();
        admin.deleteConsumerGroups(List.of(group)).all().get();

        assertThatThrownBy(() -> RunningService.on(address))
                .hasMessageContainingAll(topics.observations().name(), "would be processed a second time");

        Map<TopicPartition, OffsetAndMetadata> some = new HashMap<>(offsets);
        some.keySet()
                .removeIf(
                        partition -> partition.topic().equals(topics.settings().name()));
        admin.alterConsumerGroupOffsets(group, some).all().get();

        assertThatThrownBy(() -> RunningService.on(address))
                .hasMessageContaining(topics.settings().name())
                .hasMessageNotContaining(topics.observations().name());

        admin.alterConsumerGroupOffsets(group, offsets).all().get();
        deleteList();

        try (RunningService service = RunningService.on(address)) {
            assertThat(service.publishLightly("after").out()).contains("published");
            assertThat(service.records(topics.scales(), "before.male")).hasSize(1);
        }
    }

    @Test
    void aTransactionThatStaysOpenShowsInHealthAndMetrics() throws Exception {
        Map<String, Object> config =
                cluster.clientConfig(Map.of("transactional.id", topics.prefix(), "transaction.timeout.ms", 900_000));
        try (RunningService service = RunningService.on(address, "--partitions=1", "--stall-seconds=3");
                var producer = new KafkaProducer<>(config, new StringSerializer(), new StringSerializer())) {
            producer.initTransactions();
            producer.beginTransaction();
            producer.send(new ProducerRecord<>(topics.observations().name(), "left open"))
                    .get();

            eventually().untilAsserted(() -> {
                assertThat(service.get("/health").body())
                        .contains(
                                "A transaction of producer",
                                topics.observations().name());
                assertThat(service.get("/health").statusCode()).isEqualTo(503);
                assertThat(service.get("/metrics").body())
                        .contains("graunt_stalled{cause=\"transaction\"} 1", "kafka_stream_");
            });
            producer.abortTransaction();

            eventually().until(service::isHealthy);
            assertThat(service.get("/metrics").body()).contains("graunt_stalled{cause=\"transaction\"} 0");
        }
    }

    @Test
    void aRegistryThatIsNotThereYetIsWaitedFor() throws Exception {
        int port = FreePorts.next();
        address.set(address.indexOf("--schema-registry") + 1, "http://localhost:" + port);
        CompletableFuture<RunningService> starting = CompletableFuture.supplyAsync(
                () -> RunningService.on(address, "--partitions=1"), work -> new Thread(work).start());
        admin.createTopics(List.of(new NewTopic(topics.schemas(), 1, (short) 1)))
                .all()
                .get();
        eventually().until(() -> RunningService.notices().stream().anyMatch(notice -> notice.contains(":" + port)));

        try (EmbeddedRegistry registry = EmbeddedRegistry.listen(port)) {
            registry.load(cluster.bootstrapServers(), topics.schemas());

            try (RunningService service = starting.get()) {
                eventually().until(service::isHealthy);
            }
        }
    }

    @Test
    void monitoringAloneShowsTheResultsAndLostOffsetsAreRefused() throws Exception {
        try (RunningService service = RunningService.on(address, "--partitions=1")) {
            assertThat(service.publishLightly("alone").out()).contains("published");
        }
        for (String stage : List.of("commands", "tasks", "results", "outlooks")) {
            assertUnlimited(group + "-" + stage + "-repartition");
        }
        try (RunningService monitor = RunningService.monitoring(address)) {
            assertThat(monitor.json("/api/series").findValuesAsText("id")).containsExactly("alone.male");
            assertThat(admin.describeConsumerGroups(List.of(group))
                            .all()
                            .get()
                            .get(group)
                            .members())
                    .isEmpty();
        }

        admin.deleteConsumerGroups(List.of(group)).all().get();

        assertThatThrownBy(() -> RunningService.on(address)).hasMessageContaining("would be processed a second time");
    }

    private void deleteList() throws Exception {
        String list = ReadPartitions.topic(group);
        admin.deleteTopics(List.of(list)).all().get();
        eventually().until(() -> !admin.listTopics().names().get().contains(list));
    }

    /** Whatever the broker's own limits are, or come to be. */
    private void assertUnlimited(String topic) throws Exception {
        for (String limit : List.of("retention.bytes", "retention.ms")) {
            assertThat(settings(topic).get(limit))
                    .as(limit + " of " + topic)
                    .returns("-1", ConfigEntry::value)
                    .returns(ConfigEntry.ConfigSource.DYNAMIC_TOPIC_CONFIG, ConfigEntry::source);
        }
    }

    private Config settings(Topic<?> topic) throws Exception {
        return settings(topic.name());
    }

    private Config settings(String topic) throws Exception {
        ConfigResource resource = new ConfigResource(ConfigResource.Type.TOPIC, topic);
        return admin.describeConfigs(List.of(resource)).all().get().get(resource);
    }
}
