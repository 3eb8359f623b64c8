package dev.graunt.schemas;

import static dev.graunt.schemas.MockRegistry.FORBIDDEN;
import static dev.graunt.schemas.MockRegistry.NO_SCHEMA;
import static dev.graunt.schemas.MockRegistry.entry;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.graunt.Observation;
import dev.graunt.Sex;
import dev.graunt.schemas.MockRegistry.Answer;
import dev.graunt.schemas.MockRegistry.Request;
import java.net.URI;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** Schemas as other people register and name them: with references, in contexts, by GUID and from our files. */
class OthersSchemasTest {
    private static final Topic<Observation> TOPIC = Topics.DEFAULT.observations();
    private static final String SUBJECT = "/subjects/" + TOPIC.subject();
    private static final String ONE = "/schemas/ids/1";
    private static final String WHOLE = RestRegistry.portableText(TOPIC.schema());
    private static final String SEX = Sex.getClassSchema().toString().replace("\"namespace\":\"dev.graunt\",", "");
    private static final String BY_GUID = "/schemas/guids/00112233-4455-6677-8899-aabbccddeeff";
    private static final byte[] GUID = HexFormat.of().parseHex("01" + "00112233445566778899aabbccddeeff");

    private final MockRegistry mock = new MockRegistry();
    private final Map<String, Answer> answers = mock.answers;
    private final RestRegistry registry = new RestRegistry(URI.create(mock.address()));
    private final AvroSerde<Observation> serde = TOPIC.serde(registry);
    private final byte[] record = TOPIC.serde(new InMemoryRegistry()).encode(Samples.observation());
    private final byte[] body = Arrays.copyOfRange(record, 5, record.length);

    @AfterEach
    void stop() {
        mock.close();
    }

    @Test
    void referencesAreFollowedToAnyDepthAndEachOnce() {
        String pair =
                "{\"type\":\"record\",\"name\":\"Pair\",\"fields\":[{\"name\":\"a\",\"type\":\"dev.graunt.Sex\"}]}";
        answers.put(ONE, Answer.of(referring(withoutSex(), "a pair", "the/sex")));
        answers.put("/subjects/a pair/versions/2", Answer.of(referring(pair, "the/sex", "a pair")));
        answers.put("/subjects/the/sex/versions/2", Answer.of(entry(Sex.getClassSchema())));

        assertThat(serde.decode(record)).isEqualTo(Samples.observation());
        assertThat(mock.requests).hasSize(3);
    }

    @Test
    void aReferenceStaysInItsParentsContext() {
        answers.put(ONE, Answer.of(referring(withoutSex(), "sex").put("subject", ":.funding:" + TOPIC.subject())));
        answers.put("/subjects/:.funding:sex/versions/2", Answer.of(entry(Sex.getClassSchema())));

        assertThat(serde.decode(record)).isEqualTo(Samples.observation());
    }

    @Test
    void aMissingOrForbiddenReferenceIsTheRecordsFaultAndAnOutageIsNot() {
        ownSchemaIsReadable();
        answers.put(ONE, Answer.of(referring(withoutSex(), "sex")));
        for (Answer answer : List.of(new Answer(404, "{\"error_code\":40402}"), FORBIDDEN)) {
            answers.put("/subjects/sex/versions/2", answer);
            assertThatThrownBy(() -> serde.decode(record))
                    .isInstanceOf(BadRecordException.class)
                    .hasMessageContaining("version 2 of sex");
        }
        answers.put("/subjects/sex/versions/2", new Answer(503, "{}"));
        assertThatThrownBy(() -> serde.decode(record)).isInstanceOf(RegistryException.class);
    }

    @Test
    void anIdIsAskedForUnderTheTopicsSubjectWhoseContextMayGiveItAnotherMeaning() {
        Topic<?> other = Topics.DEFAULT.decisions();
        answers.put(ONE + "?subject=" + TOPIC.subject(), Answer.of(entry(WHOLE)));
        answers.put(ONE + "?subject=" + other.subject(), Answer.of(entry(other.schema())));
        answers.put(ONE, NO_SCHEMA);

        assertThat(serde.decode(record)).isEqualTo(Samples.observation());
        assertThat(registry.schema(1, other).orElseThrow().getName()).isEqualTo("Decision");
    }

    @Test
    void anIdFromAnotherSubjectIsStillFound() {
        answers.put(ONE + "?subject=" + TOPIC.subject(), NO_SCHEMA);
        answers.put(ONE, Answer.of(entry(WHOLE)));

        assertThat(serde.decode(record)).isEqualTo(Samples.observation());
    }

    @Test
    void anIdOrAGuidMayStandInAHeaderOrBeforeTheValue() {
        answers.put(ONE, Answer.of(entry(WHOLE)));
        answers.put(BY_GUID, Answer.of(entry(WHOLE)));
        byte[] prefixed = Arrays.copyOf(GUID, GUID.length + body.length);
        System.arraycopy(body, 0, prefixed, GUID.length, body.length);

        assertThat(List.of(
                        serde.deserializer().deserialize(TOPIC.name(), naming(GUID), body),
                        serde.decode(body, naming(Arrays.copyOf(record, 5))),
                        serde.decode(prefixed)))
                .containsOnly(Samples.observation());
    }

    @Test
    void aHeaderThatWasPassedOnDoesNotHideTheValuesOwnId() {
        answers.put(ONE, Answer.of(entry(WHOLE)));
        for (Answer stale : List.of(NO_SCHEMA, Answer.of(entry("\"int\"")), Answer.of(entry(WHOLE)))) {
            answers.put(BY_GUID, stale);
            assertThat(TOPIC.serde(new RestRegistry(URI.create(mock.address()))).decode(record, naming(GUID)))
                    .isEqualTo(Samples.observation());
        }
        assertThat(serde.decode(record, naming(new byte[0]))).isEqualTo(Samples.observation());
        assertThatThrownBy(() -> serde.decode(body, naming(new byte[] {0, 1})))
                .isInstanceOf(BadRecordException.class)
                .hasMessageContaining("__value_schema_id holds no schema id");
    }

    @Test
    void aGuidForARegistryThatHasNoneIsTheRecordsFaultOnlyWhileTheRegistryAnswers() {
        assertThatThrownBy(() -> serde.decode(body, naming(GUID))).isInstanceOf(RegistryException.class);

        ownSchemaIsReadable();
        assertThatThrownBy(() -> serde.decode(body, naming(GUID)))
                .isInstanceOf(BadRecordException.class)
                .hasMessageContaining("has no call for schema 00112233-");
    }

    @Test
    void anAccountThatMayNotRegisterFindsTheEqualVersionWhateverItsTextAndDocs() {
        answers.put(SUBJECT, NO_SCHEMA);
        answers.put("POST " + SUBJECT + "/versions", FORBIDDEN);
        answers.put(SUBJECT + "/versions", new Answer(200, "[1,2,3,4]"));
        version(1, WHOLE.replace("\"doc\":\"", " \"doc\" : \"Ours. "));
        version(2, WHOLE.replace("timestamp-millis", "timestamp-micros"));
        version(
                3,
                WHOLE.replace("\"deaths\"", "\"x\"")
                        .replace("\"exposure\"", "\"deaths\"")
                        .replace("\"x\"", "\"exposure\""));
        version(4, "{");

        assertThat(registry.register(TOPIC.subject(), TOPIC.schema())).isEqualTo(101);
    }

    @Test
    void withRegistrationOffAMissingSchemaNamesItsFile() {
        RestRegistry reader =
                RestRegistry.of(Map.of("schema.registry.url", mock.address(), "auto.register.schemas", false));
        answers.put(SUBJECT, NO_SCHEMA);

        assertThatThrownBy(() -> reader.register(TOPIC.subject(), TOPIC.schema()))
                .isInstanceOf(RegistryException.class)
                .hasMessageContainingAll(TOPIC.subject(), "Observation.avsc");
        assertThat(mock.requests).extracting(Request::line).doesNotContain("POST " + SUBJECT + "/versions");
    }

    private void ownSchemaIsReadable() {
        answers.put(SUBJECT, new Answer(200, "{\"id\":7}"));
        answers.put("/schemas/ids/7", Answer.of(entry(WHOLE)));
    }

    private void version(int number, String schema) {
        answers.put(SUBJECT + "/versions/" + number, Answer.of(entry(schema).put("id", 100 + number)));
    }

    private static String withoutSex() {
        assertThat(WHOLE).contains(SEX);
        return WHOLE.replace(SEX, "\"dev.graunt.Sex\"");
    }

    private static ObjectNode referring(String schema, String... subjects) {
        ObjectNode entry = entry(schema);
        for (String subject : subjects) {
            entry.withArray("references").addObject().put("subject", subject).put("version", 2);
        }
        return entry;
    }

    private static Headers naming(byte[] id) {
        return new RecordHeaders().add("__value_schema_id", id);
    }
}
