package dev.graunt.app.upgrade;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** Compares an answer with that of an earlier build. It may add fields and lines, and may change or drop none. */
final class Answers {
    /** The one exception. The first release's title of an export read as the Society of Actuaries' table, and is corrected. */
    private static final Pattern CORRECTED_TITLE =
            Pattern.compile("(Scale: )?Graunt mp-2020 \\S+ refresh \\d+(, calibrated on \\d+-\\d+)?,*");

    private Answers() {}

    /** What the later answer has lost or changed, each with its place; empty when it has only grown. */
    static List<String> losses(String earlier, String later) {
        List<String> losses = new ArrayList<>();
        if (earlier.startsWith("{") || earlier.startsWith("[")) {
            compare("", json(earlier), json(later), losses);
        } else {
            List<String> promised = lines(earlier).stream()
                    .filter(CORRECTED_TITLE.asMatchPredicate().negate())
                    .toList();
            compare("", promised, lines(later), losses);
        }
        return losses;
    }

    private static void compare(String place, JsonNode earlier, JsonNode later, List<String> losses) {
        if (earlier.isObject() && later.isObject()) {
            for (Map.Entry<String, JsonNode> field : earlier.properties()) {
                compare(place + "/" + field.getKey(), field.getValue(), later.path(field.getKey()), losses);
            }
        } else if (place.endsWith("/notes") && later.isArray()) {
            compare(place, earlier.valueStream().toList(), later.valueStream().toList(), losses);
        } else if (earlier.isArray() && later.isArray() && earlier.size() == later.size()) {
            for (int i = 0; i < earlier.size(); i++) {
                compare(place + "/" + i, earlier.get(i), later.get(i), losses);
            }
        } else if (!earlier.equals(later)) {
            losses.add(place + " was " + earlier + " and is " + (later.isMissingNode() ? "gone" : later));
        }
    }

    /** The earlier lines must all be there, in their order. */
    private static void compare(String place, List<?> earlier, List<?> later, List<String> losses) {
        int from = 0;
        for (Object line : earlier) {
            int found = later.subList(from, later.size()).indexOf(line);
            if (found < 0) {
                losses.add((place + " lacks the line " + line).strip());
            }
            from += found + 1;
        }
    }

    /** A table's columns widen with its rows, so spacing does not count. In XML a tag is a line of its own. */
    private static List<String> lines(String text) {
        return (text.startsWith("<") ? text.replace("<", "\n<").replace(">", ">\n") : text)
                .lines()
                .map(line -> line.strip().replaceAll(" +", " "))
                .filter(line -> !line.isEmpty())
                .toList();
    }

    static JsonNode json(String text) {
        try {
            return new ObjectMapper().readTree(text);
        } catch (JsonProcessingException e) {
            throw new AssertionError("not JSON: " + text, e);
        }
    }
}
