package dev.graunt.app.service;

import static dev.graunt.app.service.ServiceHandle.eventually;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.graunt.app.cluster.Cluster;
import dev.graunt.app.registry.EmbeddedRegistry;
import dev.graunt.schemas.Topic;
import dev.graunt.schemas.Topics;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.Config;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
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
        String group = topics.prefix() + "streams";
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

    private Config settings(Topic<?> topic) throws Exception {
        ConfigResource resource = new ConfigResource(ConfigResource.Type.TOPIC, topic.name());
        return admin.describeConfigs(List.of(resource)).all().get().get(resource);
    }
}
