package dev.graunt.formats.result;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.JsonGeneratorDelegate;
import com.fasterxml.jackson.core.util.Separators;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.graunt.engine.data.AgeRange;
import dev.graunt.engine.data.Lineage;
import dev.graunt.engine.data.Surface;
import dev.graunt.engine.data.YearRange;
import dev.graunt.engine.score.ScaleScore;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.stream.IntStream;

/** Builds and writes JSON. Numbers keep every digit, and one that is not finite is written as null. */
public final class Json {
    private static final class Mapper {
        static final ObjectMapper INSTANCE = new ObjectMapper();
    }

    private Json() {}

    public static ObjectNode object() {
        return JsonNodeFactory.instance.objectNode();
    }

    public static ArrayNode array() {
        return JsonNodeFactory.instance.arrayNode();
    }

    public static ArrayNode of(double[] values) {
        ArrayNode array = array();
        for (double value : values) {
            array.add(value);
        }
        return array;
    }

    public static ArrayNode of(int[] values) {
        ArrayNode array = array();
        for (int value : values) {
            array.add(value);
        }
        return array;
    }

    public static ArrayNode of(Iterable<String> texts) {
        ArrayNode array = array();
        texts.forEach(array::add);
        return array;
    }

    /** Every age, as a list. */
    public static ArrayNode of(AgeRange ages) {
        return of(IntStream.rangeClosed(ages.first(), ages.last()).toArray());
    }

    /** Every year, as a list. */
    public static ArrayNode of(YearRange years) {
        return of(IntStream.rangeClosed(years.first(), years.last()).toArray());
    }

    /** An object of {@code ages}, {@code years} and {@code values}. */
    public static ObjectNode of(Surface surface) {
        ObjectNode node = object();
        node.set("ages", of(surface.ages()));
        node.set("years", of(surface.years()));
        node.set("values", rows(surface));
        return node;
    }

    public static ObjectNode of(Lineage lineage) {
        ObjectNode node = object().put("series", lineage.series())
                .put("refresh", lineage.refresh())
                .put("firstYear", lineage.window().first())
                .put("lastYear", lineage.window().last())
                .put("dataHash", lineage.dataHash())
                .put("settingsHash", lineage.settingsHash())
                .put("engineVersion", lineage.engineVersion());
        if (!lineage.ungroupedYears().isEmpty()) {
            node.put("ungroupedYears", lineage.ungroupedYears().toString());
        }
        return lineage.peers() == null ? node : node.put("peers", lineage.peers());
    }

    public static ObjectNode of(ScaleScore score) {
        return object().put("rmse", score.rmse())
                .put("bias", score.bias())
                .put("coverage", score.coverage())
                .put("reach", score.reach())
                .put("annuityRmse", score.annuityRmse())
                .put("annuityBias", score.annuityBias())
                .put("outcomes", score.outcomes());
    }

    /** The values alone, a row for each age. */
    public static ArrayNode rows(Surface surface) {
        ArrayNode rows = array();
        for (int age = surface.ages().first(); age <= surface.ages().last(); age++) {
            ArrayNode row = rows.addArray();
            for (int year = surface.years().first(); year <= surface.years().last(); year++) {
                row.add(surface.at(age, year));
            }
        }
        return rows;
    }

    /** The document, indented, with a line feed at its end. */
    public static String text(JsonNode document) {
        StringWriter text = new StringWriter();
        try (JsonGenerator plain = Mapper.INSTANCE.createGenerator(text)) {
            plain.setPrettyPrinter(new DefaultPrettyPrinter(
                            Separators.createDefaultInstance().withObjectFieldValueSpacing(Separators.Spacing.AFTER))
                    .withObjectIndenter(new DefaultIndenter("  ", "\n")));
            Mapper.INSTANCE.writeTree(new FiniteNumbers(plain), document);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return text + "\n";
    }

    private static final class FiniteNumbers extends JsonGeneratorDelegate {
        FiniteNumbers(JsonGenerator plain) {
            super(plain, false);
        }

        @Override
        public void writeNumber(double value) throws IOException {
            if (Double.isFinite(value)) {
                delegate.writeNumber(Decimals.shortest(value));
            } else {
                delegate.writeNull();
            }
        }
    }
}
