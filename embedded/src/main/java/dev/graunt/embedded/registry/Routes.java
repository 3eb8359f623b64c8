package dev.graunt.embedded.registry;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.graunt.monitoring.api.WholeBodies;
import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import io.javalin.http.Handler;
import io.javalin.http.HttpResponseException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.avro.Schema;
import org.jspecify.annotations.Nullable;

/** The part of Confluent's REST API that the embedded registry answers. */
final class Routes {
    private static final String MEDIA_TYPE = "application/vnd.schemaregistry.v1+json";
    private static final Pattern LOOPBACK_HOST =
            Pattern.compile("(localhost|127(\\.\\d{1,3}){3}|\\[::1])(:\\d+)?", Pattern.CASE_INSENSITIVE);
    private static final Pattern JSON_TYPE = Pattern.compile("application/(.+\\+json|json|octet-stream)\\s*(;.*)?");
    private static final ObjectMapper JSON = new ObjectMapper();

    private final Supplier<Subjects> contents;

    Routes(Supplier<Subjects> contents) {
        this.contents = contents;
    }

    void addTo(RoutesConfig routes) {
        routes.before(this::admit);
        routes.get("/", answer(call -> Map.of()));
        routes.get("/mode", answer(call -> Map.of("mode", "READWRITE")));
        addSchemas(routes);
        addSubjects(routes);
        addCompatibility(routes);
        routes.exception(Refusal.class, Routes::refuse);
        routes.exception(HttpResponseException.class, (e, call) -> {
            boolean unknown = e.getStatus() == Refusal.NO_ROUTE;
            refuse(new Refusal(e.getStatus(), unknown ? "The embedded registry has no such call." : "" + e), call);
        });
    }

    private void addSchemas(RoutesConfig routes) {
        routes.get("/schemas/types", answer(call -> List.of("AVRO")));
        routes.get(
                "/schemas",
                answer(call -> withPrefix(call)
                        .filter(version -> !flag(call, "latestOnly")
                                || version.number()
                                        == subjects()
                                                .versions(version.subject())
                                                .size())
                        .map(Routes::describe)
                        .toList()));
        routes.get(
                "/schemas/ids/{id}",
                answer(call -> Map.of("schema", schemaById(call).toString())));
        routes.get(
                "/schemas/guids/{guid}",
                answer(call -> Map.of(
                        "schema",
                        subjects().schemaWithGuid(call.pathParam("guid")).toString())));
        routes.get(
                "/schemas/ids/{id}/schema", call -> send(call, schemaById(call).toString()));
        routes.get(
                "/schemas/ids/{id}/subjects",
                answer(call -> usesOfId(call).map(Subjects.Version::subject).toList()));
        routes.get(
                "/schemas/ids/{id}/versions",
                answer(call -> usesOfId(call)
                        .map(version -> Map.of("subject", version.subject(), "version", version.number()))
                        .toList()));
    }

    private void addSubjects(RoutesConfig routes) {
        routes.get(
                "/subjects",
                answer(call -> withPrefix(call)
                        .map(Subjects.Version::subject)
                        .distinct()
                        .toList()));
        routes.post("/subjects/{subject}", answer(call -> describe(subjects().lookUp(subject(call), posted(call)))));
        routes.get("/subjects/{subject}/versions", answer(call -> {
            subjects().requireKnown(subject(call));
            return subjects().versions(subject(call)).stream()
                    .map(Subjects.Version::number)
                    .toList();
        }));
        routes.post(
                "/subjects/{subject}/versions",
                answer(call -> describe(subjects().register(subject(call), posted(call)))));
        routes.get("/subjects/{subject}/versions/{version}", answer(call -> describe(version(call))));
        routes.get(
                "/subjects/{subject}/versions/{version}/schema",
                call -> send(call, version(call).schema().toString()));
    }

    private void addCompatibility(RoutesConfig routes) {
        routes.post(
                "/compatibility/subjects/{subject}/versions",
                answer(call -> verdict(call, subjects().versions(subject(call)))));
        routes.post("/compatibility/subjects/{subject}/versions/{version}", answer(call -> {
            boolean first = call.pathParam("version").equals("latest")
                    && subjects().versions(subject(call)).isEmpty();
            return verdict(call, first ? List.of() : List.of(version(call)));
        }));
        routes.get("/config", answer(call -> level(subjects().effectiveLevel(null))));
        routes.get(
                "/config/{subject}",
                answer(call -> level(
                        flag(call, "defaultToGlobal")
                                ? subjects().effectiveLevel(subject(call))
                                : subjects().ownLevel(subject(call)))));
        routes.put("/config", answer(call -> setLevel(call, null)));
        routes.put("/config/{subject}", answer(call -> setLevel(call, subject(call))));
        routes.delete("/config/{subject}", answer(call -> {
            Compatibility removed = subjects().ownLevel(subject(call));
            subjects().setLevel(subject(call), null);
            return level(removed);
        }));
    }

    /**
     * The registry has no password, so it turns web pages away. A browser sends Origin with every write, and a page
     * that has pointed its own name at this machine shows that name in Host.
     */
    private void admit(Context call) {
        String host = call.header("Host");
        if (call.header("Origin") != null
                || (host != null && !LOOPBACK_HOST.matcher(host).matches())) {
            throw new Refusal(
                    Refusal.FORBIDDEN, "The embedded registry answers only programs that call it as localhost.");
        }
        Objects.requireNonNull(subjects());
    }

    private Subjects subjects() {
        return contents.get();
    }

    private Stream<Subjects.Version> withPrefix(Context call) {
        String prefix = Objects.requireNonNullElse(call.queryParam("subjectPrefix"), "");
        return subjects().all().stream()
                .filter(version -> prefix.equals(":*:") || version.subject().startsWith(prefix));
    }

    private Schema schemaById(Context call) {
        return subjects().schema(id(call));
    }

    private Stream<Subjects.Version> usesOfId(Context call) {
        int id = id(call);
        Objects.requireNonNull(subjects().schema(id));
        return subjects().all().stream().filter(version -> version.id() == id);
    }

    private Subjects.Version version(Context call) {
        return subjects().version(subject(call), call.pathParam("version"));
    }

    private Object verdict(Context call, List<Subjects.Version> against) {
        List<String> objections = subjects().objections(subject(call), posted(call), against);
        return flag(call, "verbose")
                ? Map.of("is_compatible", objections.isEmpty(), "messages", objections)
                : Map.of("is_compatible", objections.isEmpty());
    }

    private Object setLevel(Context call, @Nullable String subject) {
        Compatibility level =
                Compatibility.parse(body(call).path("compatibility").asText());
        subjects().setLevel(subject, level);
        return Map.of("compatibility", level);
    }

    private static Object level(Compatibility level) {
        return Map.of("compatibilityLevel", level);
    }

    private static Object describe(Subjects.Version version) {
        return JSON.createObjectNode()
                .put("subject", version.subject())
                .put("version", version.number())
                .put("id", version.id())
                .put("guid", version.guid().toString())
                .put("schema", version.schema().toString());
    }

    private static String subject(Context call) {
        return call.pathParam("subject");
    }

    private static int id(Context call) {
        try {
            return Integer.parseInt(call.pathParam("id"));
        } catch (NumberFormatException e) {
            throw new Refusal(Refusal.NO_SCHEMA, "A schema's id is a whole number.");
        }
    }

    private static boolean flag(Context call, String name) {
        return Boolean.parseBoolean(call.queryParam(name));
    }

    private static Schema posted(Context call) {
        JsonNode body = body(call);
        if (!body.path("schemaType").asText("AVRO").equals("AVRO")
                || !body.path("references").isEmpty()) {
            throw new Refusal(Refusal.INVALID_SCHEMA, "The embedded registry takes Avro schemas without references.");
        }
        if (!body.path("schema").isTextual()) {
            throw new Refusal(Refusal.INVALID_SCHEMA, "The body needs the schema as a string, in the field 'schema'.");
        }
        return Subjects.parse(body.path("schema").asText());
    }

    private static JsonNode body(Context call) {
        String type = call.contentType();
        if (type != null && !JSON_TYPE.matcher(type.toLowerCase(Locale.ROOT)).matches()) {
            throw new Refusal(Refusal.BAD_MEDIA_TYPE, "The Content-Type must be " + MEDIA_TYPE + ".");
        }
        byte[] bytes = WholeBodies.of(call, (status, why) -> new Refusal(status, "Refused: " + why + "."));
        try {
            return JSON.readTree(new String(bytes, StandardCharsets.UTF_8));
        } catch (JsonProcessingException e) {
            throw new Refusal(Refusal.BAD_REQUEST, "The body is not JSON: " + e.getOriginalMessage());
        }
    }

    private static Handler answer(Function<Context, Object> answer) {
        return call -> send(call, JSON.writeValueAsString(answer.apply(call)));
    }

    private static void refuse(Refusal refusal, Context call) {
        call.status(refusal.status());
        send(
                call,
                JSON.createObjectNode()
                        .put("error_code", refusal.code())
                        .put("message", refusal.getMessage())
                        .toString());
    }

    private static void send(Context call, String json) {
        call.header("X-Content-Type-Options", "nosniff")
                .contentType(MEDIA_TYPE)
                .result(json.getBytes(StandardCharsets.UTF_8));
    }
}
