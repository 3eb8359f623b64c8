package dev.graunt.topology;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.annotation.JsonFormat;
import com.fasterxml.jackson.annotation.JsonSubTypes;
import dev.graunt.refresh.plan.Payload;
import dev.graunt.refresh.state.Shelf;
import dev.graunt.testkit.Prerequisites;
import dev.graunt.topology.wire.Codec;
import java.io.IOException;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/**
 * A stop leaves records on the internal topics and in the stores, of kinds that no sample of finished state has. Their
 * components' names are the format, in the engine's records too, so a renaming is a new format that needs a migration.
 */
class StoredShapesTest {
    /** What a stage opens from an internal topic. What the stores hold is found on the stages' shelves. */
    private static final List<String> MESSAGES =
            List.of("refresh.data.SeriesCommand", "refresh.plan.Message", "refresh.gate.CatchUp$Side");

    private static final List<String> KEEPERS = List.of(
            "refresh.data.Cells",
            "refresh.data.Releases",
            "refresh.data.RefreshStarter",
            "refresh.data.Restorations",
            "topology.work.Worker",
            "topology.gate.Gather",
            "refresh.gate.Gate",
            "refresh.gate.Approvals",
            "refresh.gate.HeldSettings",
            "refresh.gate.HeldFigures",
            "refresh.gate.Analyses",
            "refresh.gate.Conditions",
            "refresh.gate.CatchUp");

    /** The names of classes are not stored. These were others when format 1 was listed. */
    private static final Map<String, String> RENAMED = Map.of(
            "Gate$Shocks", "Approvals$Years",
            "Command", "SeriesCommand",
            "Refresher", "RefreshStarter",
            "Origin", "StoredLineage",
            "Ruled", "StoredDecision",
            "Result", "JobResult",
            "Product", "JobOutput",
            "Standing", "StandingScale");

    private final Map<String, String> shapes = new TreeMap<>();

    @Test
    void everyStoredRecordHasTheShapeOfItsFormat() throws IOException, ClassNotFoundException {
        for (String message : MESSAGES) {
            describe(Class.forName("dev.graunt." + message));
        }
        for (String keeper : KEEPERS) {
            Arrays.stream(Class.forName("dev.graunt." + keeper).getDeclaredFields())
                    .filter(field -> field.getType() == Shelf.class)
                    .forEach(field ->
                            describe(((ParameterizedType) field.getGenericType()).getActualTypeArguments()[0]));
        }
        List<String> lines = shapes.entrySet().stream()
                .map(shape -> shape.getKey() + " " + shape.getValue())
                .toList();
        String name = "shapes-v" + Codec.FORMAT_VERSION + ".txt";
        Files.write(Files.createDirectories(Path.of("target")).resolve(name), lines);
        assertThat(lines)
                .as("the shapes; those for a new format are in target/" + name)
                .containsExactlyElementsOf(
                        Files.readAllLines(Prerequisites.projectFile("topology/src/test/resources/" + name)));
    }

    /**
     * An earlier format is read as it is, so each of its shapes must be the start of today's. What was added reads as
     * null or false; a number would read as 0, which is a value.
     */
    @Test
    void theFormatHasOnlyGrownSinceTheFirst() throws IOException {
        List<String> now = shapesOf(Codec.FORMAT_VERSION);
        assertThat(shapesOf(1))
                .filteredOn(old -> !old.startsWith("Gather$Tally "))
                .map(old -> renamed(old).replaceAll("\\)$", ""))
                .allSatisfy(old -> assertThat(now)
                        .anyMatch(shape -> shape.equals(old + ")")
                                || (shape.startsWith(old + ", ")
                                        && !shape.substring(old.length()).matches(".*: (int|long|double)[,)].*"))));
    }

    private static String renamed(String shape) {
        return Pattern.compile("\\b(Gate\\$Shocks|[A-Z]\\w+)")
                .matcher(shape)
                .replaceAll(name -> Matcher.quoteReplacement(RENAMED.getOrDefault(name.group(), name.group())));
    }

    private static List<String> shapesOf(int version) throws IOException {
        return Files.readAllLines(Prerequisites.projectFile("topology/src/test/resources/shapes-v" + version + ".txt"));
    }

    private String describe(Type type) {
        if (type instanceof ParameterizedType generic) {
            return describe(generic.getRawType())
                    + list(Arrays.stream(generic.getActualTypeArguments()).map(this::describe));
        }
        Class<?> plain = type == Payload.class ? byte[].class : (Class<?>) type;
        if (!plain.getName().startsWith("dev.graunt.")) {
            return plain.getSimpleName();
        }
        String name = plain.getName().substring(plain.getPackageName().length() + 1);
        if (shapes.putIfAbsent(name, "") == null) {
            shapes.put(name, shape(plain));
        }
        return name;
    }

    private String shape(Class<?> type) {
        if (type.isEnum()) {
            return "one of " + list(Arrays.stream(type.getEnumConstants()).map(value -> ((Enum<?>) value).name()));
        }
        if (type.isSealed()) {
            return "one of "
                    + list(Arrays.stream(type.getAnnotation(JsonSubTypes.class).value())
                            .map(subtype -> subtype.name() + ": " + describe(subtype.value())));
        }
        return (type.isAnnotationPresent(JsonFormat.class) ? "array " : "map ")
                + list(Arrays.stream(type.getRecordComponents())
                        .map(component -> component.getName() + ": " + describe(component.getGenericType())));
    }

    private static String list(Stream<String> items) {
        return items.collect(Collectors.joining(", ", "(", ")"));
    }
}
