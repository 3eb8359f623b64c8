package dev.graunt.app.service;

import static dev.graunt.app.service.ServiceHandle.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import dev.graunt.PublishedScale;
import dev.graunt.app.Run;
import dev.graunt.client.Cluster;
import dev.graunt.embedded.broker.EmbeddedBroker;
import dev.graunt.schemas.Topic;
import dev.graunt.schemas.Topics;
import dev.graunt.testkit.Prerequisites;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.Config;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.acl.AccessControlEntry;
import org.apache.kafka.common.acl.AclBinding;
import org.apache.kafka.common.acl.AclBindingFilter;
import org.apache.kafka.common.acl.AclOperation;
import org.apache.kafka.common.acl.AclPermissionType;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.errors.PolicyViolationException;
import org.apache.kafka.common.resource.PatternType;
import org.apache.kafka.common.resource.ResourcePattern;
import org.apache.kafka.common.resource.ResourceType;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.apache.kafka.metadata.authorizer.StandardAuthorizer;
import org.apache.kafka.server.authorizer.Action;
import org.apache.kafka.server.authorizer.AuthorizableRequestContext;
import org.apache.kafka.server.authorizer.AuthorizationResult;
import org.apache.kafka.server.policy.CreateTopicPolicy;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A cluster with SASL, exactly the rights that the manual lists, a cap of 8 MiB, and a setting that it forbids. */
class ManagedClusterTest {
    private static final String LOGIN = "org.apache.kafka.common.security.plain.PlainLoginModule required ";
    private static final String CAP = String.valueOf(8 << 20);
    private static final Set<String> DENIED = ConcurrentHashMap.newKeySet();

    @TempDir
    static Path folder;

    private static EmbeddedBroker broker;
    private static Admin admin;

    public static final class Policy implements CreateTopicPolicy {
        @Override
        public void validate(RequestMetadata request) {
            Map<String, String> settings = request.configs();
            if (request.topic().startsWith("__")) {
                return;
            } else if (settings.containsKey("min.insync.replicas")) {
                throw new PolicyViolationException("min.insync.replicas cannot be set");
            } else if (Long.parseLong(settings.getOrDefault("max.message.bytes", "0")) > Long.parseLong(CAP)) {
                throw new PolicyViolationException("max.message.bytes exceeds " + CAP);
            }
        }

        @Override
        public void configure(Map<String, ?> configs) {}

        @Override
        public void close() {}
    }

    /** Notes each refusal that a cluster's audit log would show, since a client may pass over one in silence. */
    public static final class Auditor extends StandardAuthorizer {
        @Override
        public List<AuthorizationResult> authorize(AuthorizableRequestContext request, List<Action> actions) {
            List<AuthorizationResult> results = super.authorize(request, actions);
            for (int i = 0; i < actions.size(); i++) {
                Action action = actions.get(i);
                // Kafka asks for a right on the whole cluster before it asks for the one on a topic.
                if (results.get(i) == AuthorizationResult.DENIED
                        && action.logIfDenied()
                        && action.resourcePattern().name().startsWith("graunt.")) {
                    DENIED.add(request.principal() + " " + action.operation() + " " + action.resourcePattern());
                }
            }
            return results;
        }
    }

    @BeforeAll
    static void startCluster() throws Exception {
        broker = EmbeddedBroker.start(
                folder.resolve("kafka"),
                FreePorts.next(),
                Map.of(
                        "listener.security.protocol.map", "CLIENTS:SASL_PLAINTEXT,CONTROLLER:PLAINTEXT",
                        "sasl.enabled.mechanisms", "PLAIN",
                        "sasl.mechanism.inter.broker.protocol", "PLAIN",
                        "listener.name.clients.plain.sasl.jaas.config",
                                LOGIN + "username=admin password=pw user_admin=pw user_service=pw user_commands=pw"
                                        + " user_consumer=pw;",
                        "authorizer.class.name", Auditor.class.getName(),
                        "super.users", "User:admin;User:ANONYMOUS",
                        "create.topic.policy.class.name", Policy.class.getName(),
                        "message.max.bytes", "1048588"));
        admin = Admin.create(ServiceHandle.cluster(as("admin")).clientConfig(Map.of()));
        List<AclBinding> rights = documentedRights();
        admin.createAcls(rights).all().get();
        eventually()
                .until(() ->
                        admin.describeAcls(AclBindingFilter.ANY).values().get().size() == rights.size());
    }

    @AfterAll
    static void stopCluster() {
        admin.close();
        broker.close();
    }

    @Test
    void theWholeRoundWorksWithTheDocumentedRights() throws Exception {
        Topics topics = Topics.DEFAULT;
        Path denmark = Prerequisites.projectFile("data/denmark.csv");
        List<String> posted = new CopyOnWriteArrayList<>();
        var receiver = RegistryProxy.listen();
        receiver.createContext("/", call -> {
            posted.add(new String(call.getRequestBody().readAllBytes(), StandardCharsets.UTF_8));
            call.sendResponseHeaders(204, -1);
            call.close();
        });
        receiver.start();
        Object[] options = {
            "--partitions=1",
            "--webhook=http://localhost:" + receiver.getAddress().getPort(),
            "-Xtopic.segment.ms=86400000",
            "-Xrepartition.purge.interval.ms=100"
        };
        int noticesBefore = RunningService.notices().size();
        try (RunningService service = RunningService.on(as("service"), options)) {
            assertThat(service.publishLightly("dk").out()).contains("published");
            assertThat(command("configure", "dk.male", "--long-term-rate=3%", "--wait")
                            .out())
                    .contains("held");
            eventually().until(() -> !posted.isEmpty());
            TopicPartition tasks = new TopicPartition("graunt.streams-commands-repartition", 0);
            eventually()
                    .until(() -> admin.listOffsets(Map.of(tasks, OffsetSpec.earliest()))
                                    .partitionResult(tasks)
                                    .get()
                                    .offset()
                            > 0);
        }
        // Without a data folder, the state comes back from its topics.
        try (RunningService service = RunningService.on(as("service"), options)) {
            succeeds("approve", "dk.male", "--refresh=2", "--reason=Agreed");
            succeeds("publish", denmark, "--population=dk", "--sex=male", "--dry-run");
            succeeds("publish", denmark, "--population=dk", "--sex=male", "--wait");
            succeeds("status", "dk.male");
            succeeds("export", "dk.male");
            try (var producer = new KafkaProducer<>(
                    ServiceHandle.cluster(as("commands")).clientConfig(Map.of()),
                    new StringSerializer(),
                    new StringSerializer())) {
                producer.send(new ProducerRecord<>(topics.observations().name(), "not Avro"))
                        .get();
            }
            eventually()
                    .until(() ->
                            command("dead-letters", "replay", "--all").out().contains("not sent"));
            eventually().until(service::isHealthy);
            assertThat(consumedRefreshes(2)).containsExactly(1, 2);
        } finally {
            receiver.stop(0);
        }

        assertThat(DENIED).isEmpty();
        assertThat(RunningService.notices().stream().skip(noticesBefore))
                .noneMatch(notice -> notice.startsWith("Warning"));
        assertThat(admin.listTopics().names().get()).hasSize(20).allSatisfy(topic -> {
            Config settings = settings(topic);
            assertThat(settings.get("max.message.bytes").value()).as(topic).isEqualTo(CAP);
            assertThat(settings.get("segment.ms").value()).as(topic).isEqualTo("86400000");
        });
    }

    @Test
    void aSettingOfTheUsersThatTheClusterRefusesIsNotDroppedInSilence() {
        List<String> arguments = new ArrayList<>(
                List.of("serve", "--port=" + FreePorts.next(), "--topic-prefix=own.", "-Xtopic.min.insync.replicas=1"));
        arguments.addAll(as("admin"));

        Run run = Run.graunt(arguments.toArray());

        assertThat(run.status()).isEqualTo(1);
        assertThat(run.err()).contains("the topic own.", "min.insync.replicas cannot be set", "-X topic.KEY=VALUE");
    }

    private static List<Integer> consumedRefreshes(int count) {
        Cluster cluster = ServiceHandle.cluster(as("consumer"));
        Topic<PublishedScale> topic = cluster.topics().scales();
        List<Integer> refreshes = new ArrayList<>();
        try (var consumer = new KafkaConsumer<>(
                cluster.clientConfig(Map.of("isolation.level", "read_committed", "auto.offset.reset", "earliest")),
                new StringDeserializer(),
                topic.serde(cluster.registry()).deserializer())) {
            consumer.assign(List.of(new TopicPartition(topic.name(), 0)));
            eventually().pollInSameThread().until(() -> {
                consumer.poll(Duration.ofMillis(100))
                        .forEach(record ->
                                refreshes.add(record.value().getLineage().getRefresh()));
                return refreshes.size() >= count;
            });
        }
        return refreshes;
    }

    /** The rows of the manual's table: account, kind of resource, names, operations. */
    private static List<AclBinding> documentedRights() throws IOException {
        List<AclBinding> rights = new ArrayList<>();
        for (String line : Files.readAllLines(Prerequisites.projectFile("docs/cluster.md"))) {
            if (line.matches("\\| (service|commands|consumer) \\|.*")) {
                String[] cells = line.replace("`", "").split(" *\\| *", -1);
                for (String name : cells[3].split(", ", -1)) {
                    ResourcePattern resource = new ResourcePattern(
                            ResourceType.fromString(cells[2].replace(' ', '_')),
                            name.replace("*", ""),
                            name.endsWith("*") ? PatternType.PREFIXED : PatternType.LITERAL);
                    for (String operation : cells[4].split(", ", -1)) {
                        rights.add(new AclBinding(
                                resource,
                                new AccessControlEntry(
                                        "User:" + cells[1],
                                        "*",
                                        AclOperation.fromString(operation.replace("Configs", "_configs")),
                                        AclPermissionType.ALLOW)));
                    }
                }
            }
        }
        return rights;
    }

    private static Config settings(String topic) throws Exception {
        ConfigResource resource = new ConfigResource(ConfigResource.Type.TOPIC, topic);
        return admin.describeConfigs(List.of(resource)).all().get().get(resource);
    }

    private static void succeeds(Object... arguments) {
        Run run = command(arguments);
        assertThat(run.status()).as(run.toString()).isZero();
    }

    private static Run command(Object... arguments) {
        List<Object> all = new ArrayList<>(List.of(arguments));
        all.addAll(as("commands"));
        return Run.graunt(all.toArray());
    }

    /** Everything is a property, as in the file that a provider hands out. */
    private static List<String> as(String account) {
        return List.of(
                "-Xbootstrap.servers=" + broker.bootstrapServers(),
                "-Xschema.registry.url=" + RunningService.shared().cluster().registry(),
                "-Xsecurity.protocol=SASL_PLAINTEXT",
                "-Xsasl.mechanism=PLAIN",
                "-Xsasl.jaas.config=" + LOGIN + "username=" + account + " password=pw;");
    }
}
