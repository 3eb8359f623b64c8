package dev.graunt.schemas;

import static dev.graunt.schemas.MockRegistry.FORBIDDEN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.graunt.Observation;
import dev.graunt.schemas.MockRegistry.Answer;
import dev.graunt.schemas.MockRegistry.Request;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** The client against a mock that answers as Confluent's API reference says. */
class RestRegistryTest {
    private static final String SUBJECT = "/subjects/graunt.observations-value";
    private static final String SCHEMA_ONE = "/schemas/ids/1";

    private final MockRegistry mock = new MockRegistry();
    private final Map<String, Answer> answers = mock.answers;
    private final List<Request> requests = mock.requests;
    private final byte[] record =
            Topics.DEFAULT.observations().serde(new InMemoryRegistry()).encode(Samples.observation());
    private final AvroSerde<Observation> serde = Topics.DEFAULT.observations().serde(new RestRegistry(address("", "")));

    @AfterEach
    void stop() {
        mock.close();
    }

    @Test
    void registersOnceWithoutTheHintsForJava() {
        answers.put(SUBJECT, new Answer(404, "{\"error_code\":40401}"));
        answers.put(SUBJECT + "/versions", new Answer(200, "{\"id\":258}"));

        assertThat(serde.encode(Samples.observation())).startsWith(0, 0, 0, 1, 2);
        assertThat(serde.encode(Samples.observation())).startsWith(0, 0, 0, 1, 2);

        assertThat(requests)
                .extracting(Request::line)
                .containsExactly("POST " + SUBJECT, "POST " + SUBJECT + "/versions");
        assertThat(requests.get(1).body()).contains("releaseSize").doesNotContain("avro.java");
    }

    @Test
    void aKnownSchemaNeedsNoRightToWrite() {
        answers.put(SUBJECT, new Answer(200, "{\"id\":7}"));
        answers.put(SUBJECT + "/versions", new Answer(403, "{\"error_code\":40301}"));

        assertThat(serde.encode(Samples.observation())).startsWith(0, 0, 0, 0, 7);
    }

    @Test
    void anIncompatibleSchemaIsRefusedForGood() {
        answers.put(SUBJECT + "/versions", new Answer(409, "{\"error_code\":409,\"message\":\"incompatible\"}"));

        assertThatThrownBy(() -> serde.encode(Samples.observation()))
                .isInstanceOfSatisfying(
                        RegistryException.class,
                        e -> assertThat(e.isRetriable()).isFalse())
                .hasMessageContaining("HTTP 409, incompatible");
    }

    @Test
    void anUnknownIdIsTheRecordsFaultUntilTheIdIsRegistered() {
        answers.put(SCHEMA_ONE, new Answer(404, "{\"error_code\":40403,\"message\":\"Schema not found\"}"));
        assertThatThrownBy(() -> serde.decode(record)).isInstanceOf(BadRecordException.class);

        answers.put(SCHEMA_ONE, observationSchema());
        assertThat(serde.decode(record)).isEqualTo(Samples.observation());
    }

    @Test
    void aRegistryThatIsDownIsNotTheRecordsFaultAndTheRecordReadsOnceItIsBack() {
        for (Answer down : List.of(new Answer(0, ""), new Answer(503, "starting"), new Answer(429, "{}"))) {
            answers.put(SCHEMA_ONE, down);
            assertThatThrownBy(() -> serde.decode(record))
                    .isInstanceOfSatisfying(
                            RegistryException.class,
                            e -> assertThat(e.isRetriable()).isTrue());
        }

        answers.put(SCHEMA_ONE, observationSchema());
        assertThat(serde.decode(record)).isEqualTo(Samples.observation());

        answers.put(SCHEMA_ONE, new Answer(0, ""));
        assertThat(serde.decode(record)).isEqualTo(Samples.observation());
    }

    @Test
    void anotherServerAtTheAddressIsNotTheRecordsFault() {
        assertThatThrownBy(() -> serde.decode(record))
                .isInstanceOf(RegistryException.class)
                .hasMessageContaining("404");

        answers.put(SCHEMA_ONE, new Answer(200, "<h1>Sign in</h1>"));
        assertThatThrownBy(() -> serde.decode(record)).isInstanceOf(RegistryException.class);
    }

    @Test
    void aSchemaThatIsNotAvroMakesABadRecord() {
        for (String body : List.of(
                "{\"schemaType\":\"PROTOBUF\",\"schema\":\"message M {}\"}",
                "{\"schema\":\"{\"}",
                "{\"schema\":\"\\\"other.Referenced\\\"\"}")) {
            answers.put(SCHEMA_ONE, new Answer(200, body));
            assertThatThrownBy(() -> serde.decode(record)).as(body).isInstanceOf(BadRecordException.class);
        }
    }

    @Test
    void aForbiddenIdIsTheRecordsFaultWhileOurOwnSchemaCanBeRead() {
        answers.put(SCHEMA_ONE, FORBIDDEN);
        answers.put(SUBJECT, new Answer(200, "{\"id\":7}"));
        answers.put("/schemas/ids/7", observationSchema());

        assertThatThrownBy(() -> serde.decode(record))
                .isInstanceOf(BadRecordException.class)
                .hasMessageContainingAll("forbids reading schema 1 (HTTP 403)", "graunt.observations-value");

        answers.put(SCHEMA_ONE, observationSchema());
        assertThat(serde.decode(record)).isEqualTo(Samples.observation());
    }

    @Test
    void aClientWhoseSchemaIsNotRegisteredTriesTheLatestAndRegistersNothing() {
        answers.put(SCHEMA_ONE, FORBIDDEN);
        answers.put(SUBJECT + "/versions/latest", new Answer(200, "{\"id\":7}"));
        answers.put("/schemas/ids/7", observationSchema());

        assertThatThrownBy(() -> serde.decode(record)).isInstanceOf(BadRecordException.class);
        assertThat(requests).extracting(Request::line).doesNotContain("POST " + SUBJECT + "/versions");
    }

    @Test
    void aForbiddenIdIsAnOutageOnceOurOwnSchemaCannotBeReadEither() {
        answers.put(SCHEMA_ONE, FORBIDDEN);
        answers.put(SUBJECT, FORBIDDEN);
        assertThatThrownBy(() -> serde.decode(record)).isInstanceOf(RegistryException.class);

        // What was read while we had access is remembered, and proves nothing about now.
        answers.put(SUBJECT, new Answer(200, "{\"id\":7}"));
        answers.put("/schemas/ids/7", observationSchema());
        serde.decode(serde.encode(Samples.observation()));
        for (Answer own : List.of(FORBIDDEN, new Answer(503, "starting"), new Answer(200, "<h1>Sign in</h1>"))) {
            answers.put("/schemas/ids/7", own);
            assertThatThrownBy(() -> serde.decode(record))
                    .isInstanceOfSatisfying(
                            RegistryException.class,
                            e -> assertThat(e.isRetriable()).isEqualTo(own.status() == 503));
        }
    }

    @Test
    void accessThatComesBackDuringTheQuestionsMakesNoBadRecord() {
        answers.put(SCHEMA_ONE, FORBIDDEN);
        answers.put("/schemas/ids/7", observationSchema());
        mock.server.createContext(SUBJECT, exchange -> {
            answers.put(SCHEMA_ONE, observationSchema());
            exchange.sendResponseHeaders(200, 0);
            exchange.getResponseBody().write("{\"id\":7}".getBytes(StandardCharsets.UTF_8));
            exchange.close();
        });

        assertThat(serde.decode(record)).isEqualTo(Samples.observation());
    }

    @Test
    void credentialsAreSentAndNeverShown() {
        answers.put("/registry" + SCHEMA_ONE, new Answer(401, "{\"message\":\"Unauthorized\"}"));
        // The example of RFC 7617.
        RestRegistry registry = new RestRegistry(address("Aladdin:open%20sesame@", "/registry/"));

        assertThatThrownBy(() -> registry.schema(1)).hasMessageContaining("401").hasMessageNotContaining("sesame");
        assertThat(registry.toString()).doesNotContain("sesame");
        assertThat(requests).extracting(Request::authorization).containsExactly("Basic QWxhZGRpbjpvcGVuIHNlc2FtZQ==");
    }

    private URI address(String credentials, String path) {
        return URI.create("http://" + credentials + mock.host() + path);
    }

    private static Answer observationSchema() {
        return Answer.of(MockRegistry.entry(Observation.getClassSchema()));
    }
}
