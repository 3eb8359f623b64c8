package dev.graunt.schemas;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.MissingNode;
import java.io.IOException;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Base64;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.avro.Schema;
import org.jspecify.annotations.Nullable;

/** A client of the REST API of Confluent's Schema Registry, or of Graunt's embedded one. It remembers every id and schema. */
public final class RestRegistry implements SchemaRegistry {
    private static final String MEDIA_TYPE = "application/vnd.schemaregistry.v1+json";
    private static final int FORBIDDEN = 403;
    private static final int SCHEMA_NOT_FOUND = 40403;
    private static final Duration TIMEOUT = Duration.ofSeconds(10);
    private static final ObjectMapper JSON = new ObjectMapper();

    /** What Avro's Java compiler makes of "string". Other languages should not find it in a registered schema. */
    private static final String JAVA_STRING = "{\"type\":\"string\",\"avro.java.string\":\"String\"}";

    private record Registration(String subject, Schema schema) {}

    private record Answer(int status, JsonNode body) {
        boolean isRetriable() {
            return status >= 500 || status == 408 || status == 429;
        }
    }

    private final String address;
    private final @Nullable String authorization;
    private final HttpClient http = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .connectTimeout(TIMEOUT)
            .build();
    private final Map<Registration, Integer> ids = new ConcurrentHashMap<>();
    private final Map<Integer, Schema> schemas = new ConcurrentHashMap<>();

    /** A client without credentials, unless the address has {@code user:password@}. */
    public RestRegistry(URI address) {
        this(address, address.getUserInfo());
    }

    /** A client that sends {@code user:password} by HTTP basic authentication. Messages never show it. */
    public RestRegistry(URI address, @Nullable String credentials) {
        if (address.getHost() == null || !("http".equals(address.getScheme()) || "https".equals(address.getScheme()))) {
            throw new IllegalArgumentException("a schema registry's address looks like http://localhost:8081");
        }
        this.address =
                address.getScheme() + "://" + address.getHost() + (address.getPort() < 0 ? "" : ":" + address.getPort())
                        + address.getRawPath().replaceAll("/+$", "");
        this.authorization = credentials == null
                ? null
                : "Basic " + Base64.getEncoder().encodeToString(credentials.getBytes(StandardCharsets.UTF_8));
    }

    @Override
    public int register(String subject, Schema schema) {
        Registration registration = new Registration(subject, schema);
        Integer known = ids.get(registration);
        if (known != null) {
            return known;
        }
        // Look up first: a client may be allowed to read a subject and not to write it.
        Answer answer = post(path(subject), schema);
        if (answer.status() == 404) {
            answer = post(path(subject) + "/versions", schema);
        }
        if (answer.status() != 200 || !answer.body().path("id").isInt()) {
            throw refusal("register the schema for " + subject, answer);
        }
        int id = answer.body().path("id").intValue();
        ids.put(registration, id);
        return id;
    }

    @Override
    public Optional<Schema> schema(int id) {
        Schema known = schemas.get(id);
        return known != null ? Optional.of(known) : schemaIn(askFor(id), id);
    }

    @Override
    public Optional<Schema> schema(int id, Topic<?> topic) {
        Schema known = schemas.get(id);
        if (known != null) {
            return Optional.of(known);
        }
        Answer answer = askFor(id);
        if (answer.status() == FORBIDDEN && givesOwnSchema(topic)) {
            // Access may have come back between the two questions, so only a second refusal is this schema's.
            answer = askFor(id);
            if (answer.status() == FORBIDDEN) {
                throw new BadRecordException(
                        "the registry forbids reading schema " + id + " (HTTP 403), although it allows "
                                + topic.subject() + "; write the record with a schema of that subject",
                        null);
            }
        }
        return schemaIn(answer, id);
    }

    /** Asks in the way that was refused, by id, and never from memory: the question is whether we have access now. */
    private boolean givesOwnSchema(Topic<?> topic) {
        Integer own = ids.get(new Registration(topic.subject(), topic.schema()));
        if (own == null) {
            Answer found = post(path(topic.subject()), topic.schema());
            if (found.status() == 404) {
                // Another version of Graunt has registered the subject.
                found = send(request(path(topic.subject()) + "/versions/latest").GET());
            }
            if (!succeeded(found, "look up " + topic.subject())) {
                return false;
            }
            own = found.body().path("id").asInt();
        }
        Answer answer = askFor(own);
        return succeeded(answer, "give schema " + own)
                && answer.body().path("schema").isTextual();
    }

    /** A failure that may pass is thrown, so that the caller tries again. */
    private boolean succeeded(Answer answer, String action) {
        if (answer.isRetriable()) {
            throw refusal(action, answer);
        }
        return answer.status() == 200;
    }

    private Answer askFor(int id) {
        return send(request("/schemas/ids/" + id).GET());
    }

    private Optional<Schema> schemaIn(Answer answer, int id) {
        // Only the registry's own error code counts: a bare 404 may come from a proxy, or from a wrong address.
        if (answer.status() == 404 && answer.body().path("error_code").asInt() == SCHEMA_NOT_FOUND) {
            return Optional.empty();
        }
        if (answer.status() != 200 || !answer.body().path("schema").isTextual()) {
            throw refusal("give schema " + id, answer);
        }
        if (!answer.body().path("schemaType").asText("AVRO").equals("AVRO")) {
            return Optional.empty();
        }
        try {
            Schema schema = new Schema.Parser()
                    .setValidateDefaults(false)
                    .parse(answer.body().path("schema").asText());
            schemas.put(id, schema);
            return Optional.of(schema);
        } catch (RuntimeException e) {
            // Avro's parser throws more than its own exceptions: a name that it cannot resolve is a null pointer.
            throw new BadRecordException("schema " + id + " cannot be read on its own: " + e.getMessage(), e);
        }
    }

    /** A schema as it is registered: without the hints for Java. */
    static String portableText(Schema schema) {
        return schema.toString().replace(JAVA_STRING, "\"string\"").replace(",\"avro.java.string\":\"String\"", "");
    }

    private static String path(String subject) {
        return "/subjects/" + URLEncoder.encode(subject, StandardCharsets.UTF_8);
    }

    private Answer post(String path, Schema schema) {
        String body =
                JSON.createObjectNode().put("schema", portableText(schema)).toString();
        return send(request(path).POST(HttpRequest.BodyPublishers.ofString(body)));
    }

    private HttpRequest.Builder request(String path) {
        HttpRequest.Builder request = HttpRequest.newBuilder(URI.create(address + path))
                .timeout(TIMEOUT)
                .header("Accept", MEDIA_TYPE + ", application/json")
                .header("Content-Type", MEDIA_TYPE);
        return authorization == null ? request : request.header("Authorization", authorization);
    }

    private Answer send(HttpRequest.Builder request) {
        try {
            HttpResponse<String> response = http.send(request.build(), HttpResponse.BodyHandlers.ofString());
            return new Answer(response.statusCode(), parse(response.body()));
        } catch (IOException e) {
            throw new RegistryException("The schema registry at " + address + " does not answer.", true, e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new RegistryException("Interrupted while asking the schema registry at " + address + ".", false, e);
        }
    }

    private static JsonNode parse(String body) {
        try {
            return JSON.readTree(body);
        } catch (JsonProcessingException e) {
            return MissingNode.getInstance();
        }
    }

    private RegistryException refusal(String action, Answer answer) {
        int status = answer.status();
        return new RegistryException(
                "The schema registry at " + address + " did not " + action + ": HTTP " + status + ", "
                        + answer.body().path("message").asText("no message") + ".",
                answer.isRetriable(),
                null);
    }

    @Override
    public String toString() {
        return address;
    }
}
