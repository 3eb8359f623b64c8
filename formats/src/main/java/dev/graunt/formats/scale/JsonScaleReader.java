package dev.graunt.formats.scale;

import com.fasterxml.jackson.databind.JsonNode;
import dev.graunt.formats.text.JsonDocument;
import java.util.List;
import java.util.Map;

/** Reads the JSON that {@link JsonScaleWriter} writes. */
final class JsonScaleReader {
    private JsonScaleReader() {}

    static RateTable read(String file, String document) {
        JsonNode root = JsonDocument.parse(file, document);
        RateTable table = surface(file, root, "rates");
        table.setType("improvement scale");
        for (String key : List.of(
                Facts.METHOD,
                Facts.BASIS,
                Facts.JUMP_OFF_YEAR,
                Facts.BAND_LEVEL,
                Facts.BAND_SOURCE,
                Facts.TITLE,
                Facts.SEX)) {
            if (root.hasNonNull(key)) {
                table.facts.add(Map.entry(key, root.path(key).asText()));
            }
        }
        table.facts.add(
                Map.entry(Facts.SERIES, root.path("lineage").path(Facts.SERIES).asText("")));
        root.path("notes").forEach(note -> table.facts.add(Map.entry(Facts.NOTE, note.asText())));
        root.path("warnings").forEach(warning -> table.facts.add(Map.entry(Facts.WARNING, warning.asText())));
        if (root.hasNonNull("low") && root.hasNonNull("high")) {
            table.companions.put(Companion.LOW, surface(file, root, "low"));
            table.companions.put(Companion.HIGH, surface(file, root, "high"));
        }
        if (root.hasNonNull("range")) {
            table.facts.add(Map.entry(Facts.RANGE_LEVEL, root.at("/range/level").asText()));
            table.facts.add(Map.entry(
                    Facts.RANGE_TESTED_YEARS, root.at("/range/testedYears").asText()));
            table.companions.put(Companion.RANGE_LOW, surface(file, root, "range.low"));
            table.companions.put(Companion.RANGE_HIGH, surface(file, root, "range.high"));
        }
        if (root.hasNonNull("trend")) {
            table.companions.put(Companion.TREND, surface(file, root, "trend"));
        }
        return table;
    }

    /** A dot in the key leads into an object. */
    private static RateTable surface(String file, JsonNode root, String key) {
        JsonNode ages = list(file, "ages", root.path("ages"), -1);
        JsonNode years = list(file, "years", root.path("years"), -1);
        JsonNode rows = list(file, key, root.at("/" + key.replace('.', '/')), ages.size());
        RateTable table = new RateTable("");
        for (int i = 0; i < ages.size(); i++) {
            String place = key + "[" + i + "]";
            JsonNode row = list(file, place, rows.path(i), years.size());
            for (int j = 0; j < years.size(); j++) {
                if (!row.path(j).isNumber()) {
                    throw new IllegalArgumentException(file + ": " + place + "[" + j + "] is not a number");
                }
                table.put(
                        whole(file, "ages", ages.path(i)),
                        whole(file, "years", years.path(j)),
                        row.path(j).asDouble(),
                        file + ", " + place);
            }
        }
        return table;
    }

    private static JsonNode list(String file, String name, JsonNode node, int size) {
        if (!node.isArray() || node.isEmpty() || (size >= 0 && node.size() != size)) {
            throw new IllegalArgumentException(
                    file + ": a scale needs '" + name + "' as a list" + (size < 0 ? "" : " of " + size));
        }
        return node;
    }

    private static int whole(String file, String name, JsonNode node) {
        if (!node.isNumber() || node.asDouble() != node.asInt()) {
            throw new IllegalArgumentException(file + ": '" + name + "' must be whole numbers");
        }
        return node.asInt();
    }
}
