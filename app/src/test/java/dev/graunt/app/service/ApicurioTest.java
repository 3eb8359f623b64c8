package dev.graunt.app.service;

import static dev.graunt.app.service.ServiceHandle.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.sun.net.httpserver.Authenticator;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpPrincipal;
import com.sun.net.httpserver.HttpServer;
import dev.graunt.Observation;
import dev.graunt.ReleaseOutcome;
import dev.graunt.Sex;
import dev.graunt.app.Run;
import dev.graunt.schemas.InMemoryRegistry;
import dev.graunt.schemas.Topic;
import dev.graunt.schemas.Topics;
import dev.graunt.testkit.Prerequisites;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Apicurio's registry, in which somebody else has registered the shipped schemas and Graunt may register none. */
class ApicurioTest {
    private static final String API = "/apis/ccompat/v6";
    private static final ObjectMapper JSON = new ObjectMapper();

    @TempDir
    static Path folder;

    private static ChildJava apicurio;
    private static URI server;

    @BeforeAll
    static void startRegistry() {
        Path jar = Prerequisites.projectFile("app/target/apicurio/apicurio-registry-app-2.3.1.Final-runner.jar");
        Prerequisites.require(Files.exists(jar), "Apicurio's registry is not unpacked; .ci/run has the command");
        int port = FreePorts.next();
        server = URI.create("http://127.0.0.1:" + port);
        apicurio = new ChildJava(
                folder.resolve("apicurio"),
                "io.quarkus.runner.GeneratedMain",
                List.of(),
                Map.of(
                        "CLASSPATH",
                        jar.toString(),
                        "JDK_JAVA_OPTIONS",
                        "-Dquarkus.http.host=127.0.0.1 -Dquarkus.http.port=" + port));
        apicurio.awaitOutput("Listening on: " + server);
        eventually()
                .ignoreException(UncheckedIOException.class)
                .until(() -> get("/subjects").statusCode() == 200);
    }

    @AfterAll
    static void stopRegistry() {
        if (apicurio != null) {
            apicurio.close();
        }
    }

    @Test
    void publishRefreshAndRestartWithAReferencedSchemaAndNoRegistration() throws Exception {
        Topics topics = new Topics("apicurio.");
        for (Topic<?> topic : topics.all()) {
            register(topic.subject(), JSON.createObjectNode().put("schema", shipped(topic)));
        }
        int referring = registerWithTheSexApart(topics.observations());
        List<String> before = versions(topics);
        Path data = folder.resolve("data");

        // The first address is dead. Nothing here would stop a registration but Graunt's own setting.
        List<String> address = address(topics, "http://127.0.0.1:" + FreePorts.next() + API + "," + server + API);
        address.add("-Xauto.register.schemas=false");
        try (RunningService service = RunningService.on(address, "--partitions=1", "--data", data)) {
            assertThat(service.publishLightly("first").out()).contains("published");
            revise(service, referring, 70);
            eventually()
                    .until(() -> service.records(topics.scales(), "first.male").size() == 2);
        }

        // After the restart it is the account that may not register.
        HttpServer readOnly = RegistryProxy.start(server, context -> context.setAuthenticator(new ReadOnlyToken()));
        address = address(topics, "http://localhost:" + readOnly.getAddress().getPort() + API);
        address.add("-Xbearer.auth.token=reader");
        try (RunningService service = RunningService.on(address, "--data", data)) {
            revise(service, referring, 71);
            eventually()
                    .untilAsserted(() -> assertThat(service.json("/api/series/first.male/scale")
                                    .at("/lineage/refresh")
                                    .asInt())
                            .isEqualTo(3));
            assertThat(service.records(topics.releases(), "first.male"))
                    .filteredOn(outcome -> outcome.getRevised() == 1)
                    .extracting(ReleaseOutcome::getRelease)
                    .containsExactly("age-70", "age-71");
            assertThat(service.publishLightly("second").out()).contains("published");
            assertThat(service.graunt("dead-letters").err()).contains("no dead letters");
        } finally {
            readOnly.stop(0);
        }
        assertThat(versions(topics)).isEqualTo(before);
    }

    @Test
    void aSchemaThatNobodyHasRegisteredStopsTheStartAndIsNamed() {
        List<String> command = address(new Topics("unregistered."), server + API);
        command.addAll(0, List.of("serve", "--partitions=1", "--port=" + FreePorts.next()));
        command.add("-Xauto.register.schemas=false");

        Run run = Run.graunt(command.toArray());

        assertThat(run.status()).isEqualTo(1);
        assertThat(run.err()).contains("unregistered.observations-value", "Observation.avsc");
    }

    private static final class ReadOnlyToken extends Authenticator {
        @Override
        public Result authenticate(HttpExchange call) {
            if (!"Bearer reader".equals(call.getRequestHeaders().getFirst("Authorization"))) {
                return new Failure(401);
            }
            return call.getRequestMethod().equals("GET")
                    ? new Success(new HttpPrincipal("reader", "registry"))
                    : new Failure(403);
        }
    }

    private static List<String> address(Topics topics, String registry) {
        List<String> address = new ArrayList<>(RunningService.shared().asOutsideCluster(topics.prefix()));
        address.set(address.indexOf("--schema-registry") + 1, registry);
        return address;
    }

    private static String shipped(Topic<?> topic) throws IOException {
        try (Stream<Path> versions = Files.list(Prerequisites.projectFile("schemas/avsc"))) {
            Path last = Prerequisites.projectFile(
                    "schemas/avsc/v" + versions.filter(Files::isDirectory).count());
            return Files.readString(last.resolve(topic.schema().getName() + ".avsc"));
        }
    }

    /** As a producer's team might: the enum under a subject of its own, and their record under theirs. */
    private static int registerWithTheSexApart(Topic<?> topic) throws IOException {
        JsonNode record = JSON.readTree(shipped(topic));
        ObjectNode field = (ObjectNode) record.at("/fields/1");
        ObjectNode sex = ((ObjectNode) field.get("type")).put("namespace", "dev.graunt");
        field.put("type", "dev.graunt.Sex");
        register("sex", JSON.createObjectNode().put("schema", sex.toString()));
        ObjectNode entry = JSON.createObjectNode().put("schema", record.toString());
        entry.withArray("references")
                .addObject()
                .put("name", "dev.graunt.Sex")
                .put("subject", "sex")
                .put("version", 1);
        return register("feed", entry);
    }

    private static void revise(ServiceHandle service, int schema, int age) throws Exception {
        Topic<Observation> topic = service.cluster().topics().observations();
        byte[] value = topic.serde(new InMemoryRegistry())
                .encode(Observation.newBuilder()
                        .setPopulation("first")
                        .setSex(Sex.MALE)
                        .setYear(2010)
                        .setAge(age)
                        .setDeaths(600.5)
                        .setRelease("age-" + age)
                        .setReleaseSize(1)
                        .build());
        ByteBuffer.wrap(value).putInt(1, schema);
        try (var producer = new KafkaProducer<>(
                service.cluster().clientConfig(Map.of()), new ByteArraySerializer(), new ByteArraySerializer())) {
            producer.send(new ProducerRecord<>(topic.name(), value)).get();
        }
    }

    private static int register(String subject, ObjectNode entry) throws IOException {
        HttpResponse<String> answer =
                ServiceHandle.send(HttpRequest.newBuilder(server.resolve(API + "/subjects/" + subject + "/versions"))
                        .header("Content-Type", "application/json")
                        .POST(HttpRequest.BodyPublishers.ofString(entry.toString())));
        assertThat(answer.statusCode()).as(answer.body()).isEqualTo(200);
        return JSON.readTree(answer.body()).get("id").intValue();
    }

    private static List<String> versions(Topics topics) {
        return topics.all().stream()
                .map(topic -> get("/subjects/" + topic.subject() + "/versions").body())
                .toList();
    }

    private static HttpResponse<String> get(String path) {
        return ServiceHandle.send(HttpRequest.newBuilder(server.resolve(API + path)));
    }
}
