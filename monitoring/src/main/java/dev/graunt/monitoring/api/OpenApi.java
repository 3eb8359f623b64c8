package dev.graunt.monitoring.api;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.graunt.ModelForecast;
import dev.graunt.ModelParameters;
import dev.graunt.Refresh;
import dev.graunt.ReleaseOutcome;
import dev.graunt.Severity;
import dev.graunt.Stability;
import dev.graunt.engine.data.Lineage;
import dev.graunt.monitoring.view.Json;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import org.apache.avro.Schema;

/** The OpenAPI document. The routes are written in a resource; the records' schemas are made from Avro's. */
final class OpenApi {
    private final ObjectNode schemas;

    private OpenApi(ObjectNode schemas) {
        this.schemas = schemas;
    }

    static ObjectNode document() throws IOException {
        try (InputStream file = OpenApi.class.getResourceAsStream("openapi.json")) {
            ObjectNode document = (ObjectNode) Json.MAPPER.readTree(file);
            document.withObject("/info").put("version", Lineage.ENGINE_VERSION);
            OpenApi translator = new OpenApi(document.withObject("/components/schemas"));
            List.of(
                            Refresh.getClassSchema(),
                            ReleaseOutcome.getClassSchema(),
                            ModelParameters.getClassSchema(),
                            ModelForecast.getClassSchema(),
                            Stability.getClassSchema(),
                            Severity.getClassSchema())
                    .forEach(translator::define);
            // An exported scale names its peers and its ungrouped years only when it has some.
            document.withArray("/components/schemas/RefreshLineage/required")
                    .removeIf(name -> List.of("peers", "ungroupedYears").contains(name.asText()));
            return document;
        }
    }

    private ObjectNode translate(Schema avro) {
        ObjectNode node = Json.MAPPER.createObjectNode();
        switch (avro.getType()) {
            case RECORD, ENUM -> {
                define(avro);
                node.put("$ref", "#/components/schemas/" + avro.getName());
            }
            case UNION ->
                node.putArray("anyOf")
                        .addAll(avro.getTypes().stream().map(this::translate).toList());
            case ARRAY -> node.put("type", "array").set("items", translate(avro.getElementType()));
            case MAP -> node.put("type", "object").set("additionalProperties", translate(avro.getValueType()));
            case FLOAT, DOUBLE -> node.putArray("type").add("number").add("null");
            case INT, LONG -> {
                if (avro.getLogicalType() == null) {
                    node.put("type", "integer");
                } else {
                    node.put("type", "string").put("format", "date-time");
                }
            }
            case BYTES, FIXED -> node.put("type", "string");
            case STRING, BOOLEAN, NULL -> node.put("type", avro.getType().getName());
        }
        return node;
    }

    private void define(Schema avro) {
        if (schemas.has(avro.getName())) {
            return;
        }
        ObjectNode node = schemas.putObject(avro.getName()).put("description", avro.getDoc());
        if (avro.getType() == Schema.Type.ENUM) {
            ArrayNode symbols = node.put("type", "string").putArray("enum");
            avro.getEnumSymbols().forEach(symbol -> symbols.add(Json.label(symbol)));
            return;
        }
        ArrayNode required = node.put("type", "object").putArray("required");
        ObjectNode properties = node.putObject("properties");
        for (Schema.Field field : Json.fields(avro)) {
            required.add(field.name());
            properties.set(
                    field.name(),
                    translate(field.schema()).put("description", field.doc().replace("NaN", "Null")));
        }
    }
}
