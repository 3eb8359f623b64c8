package dev.graunt.app.scale;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.graunt.engine.data.Sex;
import dev.graunt.engine.scale.Scale;
import dev.graunt.engine.setting.Loads;
import dev.graunt.formats.result.Json;
import dev.graunt.formats.result.ResultTable;
import dev.graunt.formats.scale.ScaleFile;
import dev.graunt.formats.text.Plain;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a valuation's output says about the scales that it applied: what they are, and what is wrong with them. */
record ValuationSources(Source scale, Loads loads, @Nullable Source against, List<String> sexMismatches) {
    /** A scale and the file that it came from. */
    record Source(Path path, ScaleFile file) {
        Scale scale() {
            return file.scale();
        }

        /** Two of our scales may have one name, that of their method, so their files are named too. */
        private String lines(String label) {
            return label + ": " + scale().method() + ", from " + path + "\n"
                    + (file.title() == null ? "" : "  " + Plain.oneLine(file.title()) + "\n");
        }

        private void addTo(ObjectNode json, String prefix) {
            Sex sex = file.sex();
            json.put(prefix + "Title", file.title()).put(prefix + "Sex", sex == null ? null : sex.label());
        }
    }

    /** The warnings that the scales' files carry. */
    List<String> scaleWarnings() {
        return Stream.concat(Stream.of(scale), Stream.ofNullable(against))
                .flatMap(source -> source.file.warnings().stream().map(warning -> source.path + ": " + warning))
                .toList();
    }

    String scaleLines() {
        return scale.lines("Scale")
                + (loads.isEmpty() ? "" : "  with the loads " + loads + "\n")
                + (against == null ? "" : against.lines("Against"));
    }

    String warningLines() {
        return warnings().stream()
                .map(warning -> "WARNING: " + Plain.oneLine(warning) + "\n")
                .collect(Collectors.joining());
    }

    ObjectNode addTo(ObjectNode json) {
        scale.addTo(json, "scale");
        if (!loads.isEmpty()) {
            json.put("loads", loads.toString());
        }
        if (against != null) {
            against.addTo(json, "against");
        }
        return json.set("warnings", Json.of(warnings()));
    }

    /** Programs load the CSV, so it keeps its columns unless its figures are for the wrong sex. */
    ResultTable marked(ResultTable csv) {
        return sexMismatches.isEmpty()
                ? csv
                : csv.withColumn("warning", Plain.oneLine(String.join(". ", sexMismatches)));
    }

    private List<String> warnings() {
        return Stream.concat(sexMismatches.stream(), scaleWarnings().stream()).toList();
    }
}
