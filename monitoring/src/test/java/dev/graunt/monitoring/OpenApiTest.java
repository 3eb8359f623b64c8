package dev.graunt.monitoring;

import static dev.graunt.monitoring.Bench.TOPICS;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.graunt.AlertState;
import dev.graunt.DeadLetter;
import dev.graunt.Grid;
import dev.graunt.ModelForecast;
import dev.graunt.Refresh;
import dev.graunt.RefreshStatus;
import dev.graunt.ReleaseStatus;
import dev.graunt.ScaleBand;
import dev.graunt.Stability;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class OpenApiTest {
    private static final String ID = "denmark.male";

    private final Bench bench = new Bench().start();
    private final JsonNode document = bench.get("/api/openapi.json").json();

    @AfterEach
    void stop() {
        bench.close();
    }

    @Test
    void documentHasExactlyTheRoutesOfTheServer() {
        List<String> documented = new ArrayList<>(List.of("GET /", "GET /assets/{name}"));
        document.get("paths")
                .forEachEntry((path, item) -> item.forEachEntry(
                        (method, operation) -> documented.add(method.toUpperCase(Locale.ROOT) + " " + path)));

        assertThat(documented).containsExactlyInAnyOrderElementsOf(bench.monitor.routes());
        assertThat(document.findValuesAsText("$ref"))
                .allMatch(reference -> document.at(reference.substring(1)).isObject());
    }

    @Test
    void everyAnswerHasTheDocumentedShape() {
        writeOneOfEach();

        for (Map.Entry<String, JsonNode> path : document.get("paths").properties()) {
            JsonNode schema = path.getValue().at("/get/responses/200/content/application~1json/schema");
            if (!schema.isMissingNode() && !path.getKey().endsWith("openapi.json")) {
                Bench.Reply reply = bench.get(path.getKey()
                        .replace("{id}", ID)
                        .replace("{refresh}", "1")
                        .replace("{model}", "m1"));
                assertThat(reply.status()).as(path.getKey()).isEqualTo(200);
                assertThat(reply.json()).as(path.getKey()).isNotEmpty();
                assertThat(faults(reply.json(), schema, path.getKey())).isEmpty();
            }
        }
    }

    private void writeOneOfEach() {
        bench.write(Samples.counted(ID, 1, RefreshStatus.PUBLISHED, 1999));
        Refresh refresh = Samples.counted(ID, 2, RefreshStatus.PUBLISHED, 2001);
        refresh.getLineage().setPeers("norway");
        Grid grid = refresh.getCandidate().getRates();
        refresh.getCandidate().setBand(new ScaleBand(grid, grid, 0.9, "bootstrap"));
        refresh.getCandidate().setTrend(grid);
        bench.write(refresh);
        bench.write(Samples.alert(ID, "shock", AlertState.RAISED, Samples.NOON));
        bench.write(TOPICS.releases(), ID, Samples.outcome(ID, "r1", ReleaseStatus.REFRESH));
        bench.write(TOPICS.releases(), ID, Samples.started(ID, 3, Samples.NOON));
        bench.write(TOPICS.parameters(), ID + "/m1", Samples.parameters(ID, "m1"));
        bench.write(TOPICS.stability(), ID, new Stability(refresh.getLineage(), List.of(), List.of(), null));
        bench.write(
                TOPICS.deadLetters(),
                "",
                new DeadLetter("in", 0, 0L, Samples.NOON, null, null, false, null, "Bad.", null));
        bench.write(
                TOPICS.forecasts(),
                ID + "/m1",
                ModelForecast.newBuilder()
                        .setLineage(refresh.getLineage())
                        .setModel("m1")
                        .setPaths(1)
                        .setSeed(1)
                        .setObserved(grid)
                        .setFitted(grid)
                        .setCentral(grid)
                        .setLevels(List.of(0.5))
                        .setQuantiles(List.of(grid))
                        .build());
    }

    /** The part of JSON Schema that the document uses, and stricter: a field that is not documented is a fault. */
    private List<String> faults(JsonNode value, JsonNode schema, String place) {
        if (schema.has("$ref")) {
            return faults(value, document.at(schema.get("$ref").asText().substring(1)), place);
        }
        if (schema.has("anyOf")) {
            return schema.get("anyOf")
                            .valueStream()
                            .anyMatch(one -> faults(value, one, place).isEmpty())
                    ? List.of()
                    : List.of(place + " fits no choice: " + value);
        }
        String type = value.isTextual() ? "string" : value.getNodeType().name().toLowerCase(Locale.ROOT);
        String allowed = schema.path("type").toString();
        if (!(allowed.contains(type) || (value.isIntegralNumber() && allowed.contains("integer")))
                || (schema.has("enum") && schema.get("enum").valueStream().noneMatch(value::equals))) {
            return List.of(place + " is " + value + ", not " + schema);
        }
        List<String> faults = new ArrayList<>();
        if (value.isArray()) {
            value.forEach(item -> faults.addAll(faults(item, schema.path("items"), place + "[]")));
        } else if (value.isObject()) {
            schema.path("required")
                    .valueStream()
                    .filter(name -> !value.has(name.asText()))
                    .forEach(name -> faults.add(place + " lacks " + name));
            value.forEachEntry((name, field) -> faults.addAll(faults(
                    field,
                    schema.has("properties")
                            ? schema.get("properties").path(name)
                            : schema.path("additionalProperties"),
                    place + "." + name)));
        }
        return faults;
    }
}
