package dev.graunt.schemas;

import com.fasterxml.jackson.databind.JsonNode;
import dev.graunt.schemas.RegistryServers.Answer;
import java.net.URI;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.avro.Schema;
import org.jspecify.annotations.Nullable;

/** A client of the REST API of Confluent's Schema Registry, or of Graunt's embedded one. It remembers every id and schema. */
public final class RestRegistry implements SchemaRegistry {
    private static final int FORBIDDEN = 403;
    private static final int MOST_REFERENCES = 100;

    /** What Avro's Java compiler makes of "string". Other languages should not find it in a registered schema. */
    private static final String JAVA_STRING = "{\"type\":\"string\",\"avro.java.string\":\"String\"}";

    private record Registration(String subject, Schema schema) {}

    /** An answer that gives neither a schema nor the word that there is none. */
    private static final class Refused extends Exception {
        private static final long serialVersionUID = 1;

        private final transient Answer answer;

        Refused(String what, Answer answer) {
            super(what);
            this.answer = answer;
        }
    }

    private final RegistryServers servers;
    private final boolean registers;
    private final Map<Registration, Integer> ids = new ConcurrentHashMap<>();

    /** By the path that gave them: under different subjects, and so in different contexts, one id may name several. */
    private final Map<String, Schema> schemas = new ConcurrentHashMap<>();

    /** A client without credentials, unless the address has {@code user:password@}. */
    public RestRegistry(URI address) {
        this(new RegistryServers(List.of(address), RegistryLogin.basic(null), null), true);
    }

    /** A client that sends {@code user:password} by HTTP basic authentication. Messages never show it. */
    public RestRegistry(URI address, @Nullable String credentials) {
        this(
                new RegistryServers(
                        List.of(
                                RegistryServers.isHttp(address)
                                        ? URI.create(RegistryServers.withoutSecrets(address))
                                        : address),
                        RegistryLogin.basic(credentials),
                        null),
                true);
    }

    private RestRegistry(RegistryServers servers, boolean registers) {
        this.servers = servers;
        this.registers = registers;
    }

    /**
     * A client with the settings of Confluent's: {@code schema.registry.url}, {@code basic.auth.user.info}, {@code
     * bearer.auth.*}, {@code schema.registry.ssl.*} and {@code auto.register.schemas}. Other properties are ignored, so
     * those of a Kafka client can be passed whole. It opens no connection.
     *
     * @throws IllegalArgumentException when a property is missing or wrong
     */
    public static RestRegistry of(Map<String, ?> properties) {
        RegistryProperties own = new RegistryProperties(properties);
        return new RestRegistry(
                new RegistryServers(own.addresses(), RegistryLogin.of(own), own.tls()), own.registers());
    }

    @Override
    public int register(String subject, Schema schema) {
        Registration registration = new Registration(subject, schema);
        Integer known = ids.get(registration);
        if (known != null) {
            return known;
        }
        // Look up first: a client may be allowed to read a subject and not to write it.
        Answer answer = servers.post(path(subject), portableText(schema));
        if (answer.status() == 404 && registers) {
            answer = servers.post(path(subject) + "/versions", portableText(schema));
        }
        int id = answer.status() == 200 && answer.body().path("id").isInt()
                ? answer.body().path("id").intValue()
                : registeredByOthers(subject, schema, answer);
        ids.put(registration, id);
        return id;
    }

    /** Some registries look a schema up by its exact text, which misses one that was registered from a file. */
    private int registeredByOthers(String subject, Schema schema, Answer refusal) {
        OptionalInt id = refusal.isRetriable() ? OptionalInt.empty() : amongVersions(subject, schema);
        if (id.isPresent()) {
            return id.getAsInt();
        }
        boolean forOthers = refusal.status() == FORBIDDEN || (!registers && refusal.isNotFound());
        throw servers.refusal(
                (registers ? "register" : "find") + " the schema for " + subject,
                refusal,
                forOthers
                        ? " Have " + schema.getName() + ".avsc, from the last folder of schemas/avsc, registered"
                                + " under that subject."
                        : "");
    }

    private OptionalInt amongVersions(String subject, Schema schema) {
        Answer listed = servers.get(path(subject) + "/versions");
        List<Integer> versions = new ArrayList<>();
        if (succeeded(listed, "list the versions of " + subject)) {
            listed.body().forEach(version -> versions.add(version.asInt()));
        }
        versions.sort(Collections.reverseOrder());
        Schema wanted = portable(schema);
        for (int version : versions) {
            String what = "version " + version + " of " + subject;
            Answer answer = servers.get(path(subject) + "/versions/" + version);
            try {
                // Equal schemas have the same fields, types and defaults; their docs and layout may differ.
                if (schemaIn(answer, what).map(RestRegistry::portable).equals(Optional.of(wanted))
                        && answer.body().path("id").isInt()) {
                    return OptionalInt.of(answer.body().path("id").intValue());
                }
            } catch (Refused e) {
                if (e.answer.isRetriable()) {
                    throw refusal(e);
                }
            } catch (BadRecordException unreadable) {
                // Then it is not ours.
            }
        }
        return OptionalInt.empty();
    }

    @Override
    public Optional<Schema> schema(int id) {
        try {
            return fetch(path(id), "schema " + id);
        } catch (Refused e) {
            throw refusal(e);
        }
    }

    @Override
    public Optional<Schema> schema(int id, Topic<?> topic) {
        String path = path(id, topic);
        // A producer may have registered it under a subject of its own, and some registries then deny the id.
        Optional<Schema> found = ofRecord(path, "schema " + id, topic, Set.of(FORBIDDEN))
                .or(() -> ofRecord(path(id), "schema " + id, topic, Set.of(FORBIDDEN)));
        found.ifPresent(schema -> schemas.put(path, schema));
        return found;
    }

    @Override
    public Optional<Schema> schema(UUID guid, Topic<?> topic) {
        // A registry from before GUIDs has no such call.
        return ofRecord("/schemas/guids/" + guid, "schema " + guid, topic, Set.of(400, FORBIDDEN, 404, 405));
    }

    /** @param suspect the statuses that may be this schema's fault, and are if the topic's own schema can be read */
    private Optional<Schema> ofRecord(String path, String what, Topic<?> topic, Set<Integer> suspect) {
        // Access may come back between two questions, so only a second refusal is this schema's.
        for (boolean second = false; ; second = true) {
            try {
                return fetch(path, what);
            } catch (Refused e) {
                int status = e.answer.status();
                if (!suspect.contains(status) || !(second || givesOwnSchema(topic))) {
                    throw refusal(e);
                } else if (second) {
                    throw new BadRecordException(
                            "the registry " + (status == FORBIDDEN ? "forbids reading " : "has no call for ")
                                    + e.getMessage() + " (HTTP " + status + "), although it allows " + topic.subject()
                                    + "; write the record with the id of a schema of that subject",
                            e);
                }
            }
        }
    }

    /** Asks in the way that was refused, by id, and never from memory: the question is whether we have access now. */
    private boolean givesOwnSchema(Topic<?> topic) {
        Integer own = ids.get(new Registration(topic.subject(), topic.schema()));
        if (own == null) {
            Answer found = servers.post(path(topic.subject()), portableText(topic.schema()));
            if (found.status() != 200 && !found.isRetriable()) {
                // Another version of Graunt has registered the subject, or this account may only read.
                found = servers.get(path(topic.subject()) + "/versions/latest");
            }
            if (!succeeded(found, "look up " + topic.subject())) {
                return false;
            }
            own = found.body().path("id").asInt();
        }
        Answer answer = servers.get(path(own, topic));
        return succeeded(answer, "give schema " + own)
                && answer.body().path("schema").isTextual();
    }

    /** A failure that may pass is thrown, so that the caller tries again. */
    private boolean succeeded(Answer answer, String action) {
        if (answer.isRetriable()) {
            throw servers.refusal(action, answer);
        }
        return answer.status() == 200;
    }

    private Optional<Schema> fetch(String path, String what) throws Refused {
        Schema known = schemas.get(path);
        if (known != null) {
            return Optional.of(known);
        }
        Optional<Schema> found = schemaIn(servers.get(path), what);
        found.ifPresent(schema -> schemas.put(path, schema));
        return found;
    }

    private Optional<Schema> schemaIn(Answer answer, String what) throws Refused {
        return hasAvro(answer, what)
                ? Optional.of(parse(answer.body(), what, parser(), new HashSet<>()))
                : Optional.empty();
    }

    private static boolean hasAvro(Answer answer, String what) throws Refused {
        if (answer.isNotFound()) {
            return false;
        }
        if (answer.status() != 200 || !answer.body().path("schema").isTextual()) {
            throw new Refused(what, answer);
        }
        return answer.body().path("schemaType").asText("AVRO").equals("AVRO");
    }

    /** Parses the schemas that this one refers to, each once, so that the parser knows their names; and then itself. */
    private Schema parse(JsonNode entry, String what, Schema.Parser parser, Set<String> parsed) throws Refused {
        for (JsonNode reference : entry.path("references")) {
            String subject = inContextOf(entry, reference.path("subject").asText());
            int number = reference.path("version").asInt(-1);
            String version = number > 0 ? Integer.toString(number) : "latest";
            String part = "version " + version + " of " + subject;
            if (parsed.add(part)) {
                if (parsed.size() > MOST_REFERENCES) {
                    throw new BadRecordException(what + " has more than " + MOST_REFERENCES + " references", null);
                }
                Answer answer = servers.get(path(subject) + "/versions/" + version);
                if (!hasAvro(answer, part)) {
                    throw new BadRecordException(
                            what + " refers to " + part + ", which the registry does not have as Avro", null);
                }
                parse(answer.body(), what, parser, parsed);
            }
        }
        try {
            return parser.parse(entry.path("schema").asText());
        } catch (RuntimeException | StackOverflowError e) {
            // Avro's parser throws more than its own exceptions: a name that it cannot resolve is a null pointer.
            throw new BadRecordException(what + " is not valid Avro: " + e.getMessage(), e);
        }
    }

    /** A subject in a context is written {@code :.context:subject}; a reference without one stays in its parent's. */
    private static String inContextOf(JsonNode parent, String subject) {
        String outer = parent.path("subject").asText();
        return outer.startsWith(":.") && !subject.startsWith(":.")
                ? outer.substring(0, outer.indexOf(':', 1) + 1) + subject
                : subject;
    }

    private static Schema.Parser parser() {
        return new Schema.Parser().setValidateDefaults(false);
    }

    /** A schema as it is registered: without the hints for Java. */
    static String portableText(Schema schema) {
        return schema.toString().replace(JAVA_STRING, "\"string\"").replace(",\"avro.java.string\":\"String\"", "");
    }

    private static Schema portable(Schema schema) {
        return parser().parse(portableText(schema));
    }

    private static String path(String subject) {
        return "/subjects/" + RegistryServers.escape(subject);
    }

    private static String path(int id) {
        return "/schemas/ids/" + id;
    }

    private static String path(int id, Topic<?> topic) {
        return path(id) + "?subject=" + RegistryServers.escape(topic.subject());
    }

    private RegistryException refusal(Refused refused) {
        return servers.refusal("give " + refused.getMessage(), refused.answer);
    }

    /** The addresses, without any secret. */
    @Override
    public String toString() {
        return servers.toString();
    }
}
