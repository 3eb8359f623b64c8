package dev.graunt.embedded.registry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.graunt.Observation;
import dev.graunt.app.service.RunningService;
import dev.graunt.app.service.ServiceHandle;
import dev.graunt.schemas.RegistryException;
import dev.graunt.schemas.RestRegistry;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.avro.Schema;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Paths, fields and error codes are those of the API reference of Confluent's Schema Registry. */
class EmbeddedRegistryTest {
    private static final ObjectMapper JSON = new ObjectMapper();
    private static final EmbeddedRegistry REGISTRY = EmbeddedRegistry.listen(0);

    private static final String A = "{'name':'a','type':'int'}";
    private static final Map<String, String> FIELDS = Map.of(
            "a",
            A,
            "none",
            "",
            "a+required",
            A + ",{'name':'b','type':'int'}",
            "a+optional",
            A + ",{'name':'b','type':'int','default':0}",
            "a-as-text",
            "{'name':'a','type':'string','default':''}");

    private final List<Change> journal = new ArrayList<>();

    @BeforeEach
    void empty() {
        REGISTRY.answerFrom(new Subjects(List.of(), journal::add));
    }

    @AfterAll
    static void stop() {
        REGISTRY.close();
    }

    @Test
    void aSchemaHasOneIdUnderEverySubjectAndIsStoredOnce() throws IOException {
        assertThat(post("/subjects/s/versions", "a").path("id").asInt()).isEqualTo(1);
        assertThat(post("/subjects/s/versions", "a").path("id").asInt()).isEqualTo(1);
        assertThat(post("/subjects/s/versions", "a+optional").path("id").asInt())
                .isEqualTo(2);
        assertThat(post("/subjects/t%2F%C3%A6/versions", "a").path("id").asInt())
                .isEqualTo(1);

        assertThat(journal).hasSize(3);
        assertThat(get("/subjects")).hasToString("[\"s\",\"t/\u00e6\"]");
        assertThat(get("/subjects/s/versions")).hasToString("[1,2]");
        assertThat(get("/subjects/s/versions/latest").path("id").asInt()).isEqualTo(2);
        assertThat(post("/subjects/s", "a").path("version").asInt()).isEqualTo(1);
        assertThat(get("/schemas/ids/2?subject=s").path("schema").asText()).isEqualTo(schema("a+optional"));
        assertThat(get("/subjects/s/versions/1/schema")).hasToString(schema("a"));
        assertThat(get("/schemas/ids/1/versions").findValuesAsText("subject")).containsExactly("s", "t/\u00e6");
        assertThat(get("/schemas?subjectPrefix=s&latestOnly=true").findValuesAsText("id"))
                .containsExactly("2");
    }

    @Test
    void halfSentBodiesKeepNobodyWaiting() throws IOException {
        String head = String.join(
                "\r\n",
                "POST /subjects/s/versions HTTP/1.1",
                "Host: localhost",
                "Content-Length: 99",
                "Expect: 100-continue",
                "\r\n");
        List<Socket> stuck = new ArrayList<>();
        try {
            // More than the server has threads. Each is asked for its body, so the server has taken it up.
            while (stuck.size() < 400) {
                Socket socket = new Socket(
                        InetAddress.getLoopbackAddress(), REGISTRY.address().getPort());
                stuck.add(socket);
                socket.setSoTimeout(20_000);
                socket.getOutputStream().write(head.getBytes(StandardCharsets.UTF_8));
                assertThat(socket.getInputStream().readNBytes(12)).asString().isEqualTo("HTTP/1.1 100");
                socket.getOutputStream().write('{');
            }

            assertThat(post("/subjects/s/versions", "a").path("id").asInt()).isEqualTo(1);
        } finally {
            for (Socket socket : stuck) {
                socket.close();
            }
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            GET    | /subjects/other/versions      |                                     | 404 | 40401
            GET    | /subjects/s/versions/2        |                                     | 404 | 40402
            GET    | /subjects/s/versions/0        |                                     | 422 | 42202
            GET    | /schemas/ids/7                |                                     | 404 | 40403
            GET    | /schemas/ids/-1               |                                     | 404 | 40403
            GET    | /config/s                     |                                     | 404 | 40408
            GET    | /associations/resources/-/s   |                                     | 404 | 404
            DELETE | /subjects/s                   |                                     | 404 | 404
            POST   | /subjects/other               | {"schema":"\\"int\\""}              | 404 | 40401
            POST   | /subjects/s                   | {"schema":"\\"int\\""}              | 404 | 40403
            POST   | /subjects/s/versions          | {"schema":"\\"int\\""}              | 409 | 409
            POST   | /subjects/s/versions          | {"schema":"{"}                      | 422 | 42201
            POST   | /subjects/s/versions          | {"schema":"\\"Unknown\\""}          | 422 | 42201
            POST   | /subjects/s/versions          | {"schema":"{}","schemaType":"JSON"} | 422 | 42201
            POST   | /subjects/s/versions          |                                     | 422 | 42201
            POST   | /subjects/s/versions          | nonsense                            | 400 | 400
            PUT    | /config                       | {"compatibility":"SIDEWAYS"}        | 422 | 42203
            """)
    void aRefusalHasConfluentsCode(String method, String path, String body, int status, int code) throws IOException {
        post("/subjects/s/versions", "a");

        HttpResponse<String> answer = ServiceHandle.send(request(method, path, body == null ? "" : body));

        assertThat(answer.statusCode()).isEqualTo(status);
        assertThat(JSON.readTree(answer.body()).path("error_code").asInt()).isEqualTo(code);
        assertThat(JSON.readTree(answer.body()).path("message").asText()).isNotBlank();
        assertThat(journal).hasSize(1);
    }

    /** By Avro's rules of resolution: a reader needs a default for each field that the writer lacks. */
    @ParameterizedTest
    @CsvSource({
        "BACKWARD, a, a+optional, true",
        "BACKWARD, a, a+required, false",
        "BACKWARD, a, none, true",
        "FORWARD, a, a+required, true",
        "FORWARD, a, none, false",
        "FULL, a, a+optional, true",
        "FULL, a, none, false",
        "FULL, a, a+required, false",
        "NONE, a, a-as-text, true",
        "BACKWARD, a none, a-as-text, true",
        "BACKWARD_TRANSITIVE, a none, a-as-text, false"
    })
    void theLevelDecidesWhatMayFollow(String level, String history, String candidate, boolean allowed)
            throws IOException {
        for (String earlier : history.split(" ")) {
            post("/subjects/s/versions", earlier);
        }
        ServiceHandle.send(request("PUT", "/config/s", "{\"compatibility\":\"" + level + "\"}"));

        assertThat(get("/config/s").path("compatibilityLevel").asText()).isEqualTo(level);
        JsonNode verdict = post("/compatibility/subjects/s/versions?verbose=true", candidate);
        assertThat(verdict.path("is_compatible").asBoolean()).isEqualTo(allowed);
        assertThat(verdict.path("messages").isEmpty()).isEqualTo(allowed);
        assertThat(post("/subjects/s/versions", candidate).path("error_code").asInt())
                .isEqualTo(allowed ? 0 : 409);
    }

    @Test
    void aWebPageCannotWrite() throws IOException {
        String body = body("a");
        HttpRequest.Builder fromPage =
                request("POST", "/subjects/s/versions", body).header("Origin", "https://example.org");
        HttpRequest.Builder asForm =
                request("POST", "/subjects/s/versions", body).setHeader("Content-Type", "text/plain");
        assertThat(ServiceHandle.send(fromPage).statusCode()).isEqualTo(403);
        assertThat(ServiceHandle.send(asForm).statusCode()).isEqualTo(415);

        try (Socket socket =
                new Socket(InetAddress.getLoopbackAddress(), REGISTRY.address().getPort())) {
            socket.getOutputStream()
                    .write(("POST /subjects/s/versions HTTP/1.1\r\nHost: example.org\r\nConnection: close\r\n"
                                    + "Content-Type: application/json\r\nContent-Length: " + body.length() + "\r\n\r\n"
                                    + body)
                            .getBytes(StandardCharsets.UTF_8));
            assertThat(new String(socket.getInputStream().readAllBytes(), StandardCharsets.UTF_8))
                    .startsWith("HTTP/1.1 403");
        }
        assertThat(journal).isEmpty();
    }

    @Test
    void aWriteThatFailedButWasStoredKeepsItsId() {
        Subjects subjects = new Subjects(List.of(), change -> {
            journal.add(change);
            if (journal.size() == 1) {
                throw new Refusal(Refusal.STORE_FAILED, "timed out");
            }
        });
        Schema first = Subjects.parse(schema("a"));
        Schema second = Subjects.parse(schema("none"));

        assertThatThrownBy(() -> subjects.register("s", first)).hasMessage("timed out");
        assertThat(subjects.register("t", second).id()).isEqualTo(2);

        Subjects restarted = new Subjects(journal, change -> {});
        assertThat(restarted.all()).isEqualTo(subjects.all());
        assertThat(restarted.schema(1)).isEqualTo(first);
    }

    @Test
    void afterARestartItIsUnavailableUntilItHasReadItsTopic() throws Exception {
        String kafka = RunningService.shared().cluster().bootstrapServers();
        try (Admin admin = Admin.create(Map.of("bootstrap.servers", kafka))) {
            admin.createTopics(List.of(new NewTopic("registry-test", 1, (short) 1)))
                    .all()
                    .get();
        }
        int id;
        try (EmbeddedRegistry first = EmbeddedRegistry.listen(0)) {
            first.load(kafka, "registry-test");
            id = new RestRegistry(first.address()).register("s", Observation.getClassSchema());
            ServiceHandle.send(request("PUT", "", "{\"compatibility\":\"FULL\"}")
                    .uri(first.address().resolve("/config")));
        }

        try (EmbeddedRegistry second = EmbeddedRegistry.listen(0)) {
            RestRegistry client = new RestRegistry(second.address());
            assertThatThrownBy(() -> client.schema(id))
                    .hasMessageContaining("503")
                    .isInstanceOfSatisfying(
                            RegistryException.class,
                            e -> assertThat(e.isRetriable()).isTrue());
            second.load(kafka, "registry-test");

            assertThat(client.schema(id).orElseThrow().getFullName()).isEqualTo("dev.graunt.Observation");
            assertThat(ServiceHandle.send(
                                    HttpRequest.newBuilder(second.address().resolve("/config")))
                            .body())
                    .isEqualTo("{\"compatibilityLevel\":\"FULL\"}");
        }
    }

    private static String schema(String fields) {
        return ("{'type':'record','name':'R','fields':[" + FIELDS.get(fields) + "]}").replace('\'', '"');
    }

    private static String body(String fields) {
        return JSON.createObjectNode().put("schema", schema(fields)).toString();
    }

    private static JsonNode get(String path) throws IOException {
        return JSON.readTree(ServiceHandle.send(request("GET", path, "")).body());
    }

    private static JsonNode post(String path, String fields) throws IOException {
        return JSON.readTree(
                ServiceHandle.send(request("POST", path, body(fields))).body());
    }

    private static HttpRequest.Builder request(String method, String path, String body) {
        return HttpRequest.newBuilder(REGISTRY.address().resolve(path))
                .header("Content-Type", "application/vnd.schemaregistry.v1+json")
                .method(method, HttpRequest.BodyPublishers.ofString(body));
    }
}
