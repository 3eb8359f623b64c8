package dev.graunt.schemas;

import static org.assertj.core.api.Assertions.assertThat;

import dev.graunt.testkit.Prerequisites;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.avro.Schema;
import org.apache.avro.SchemaBuilder;
import org.apache.avro.SchemaCompatibility;
import org.apache.avro.SchemaFormatter;
import org.junit.jupiter.api.Test;

/** Holds the schemas to the copies in avsc/, one folder for each version, which users of other languages build on. */
class SchemaEvolutionTest {
    @Test
    void theLatestCopiesAreTheSchemasInUse() throws IOException {
        Path fresh = Files.createDirectories(Prerequisites.projectFile("schemas/target/avsc"));
        for (Topic<?> topic : Topics.DEFAULT.all()) {
            Schema portable = new Schema.Parser().parse(RestRegistry.portableText(topic.schema()));
            Files.writeString(fresh.resolve(fileName(topic)), SchemaFormatter.format("json/pretty", portable) + "\n");
        }
        List<Path> versions = versions();
        for (Topic<?> topic : Topics.DEFAULT.all()) {
            assertThat(versions.get(versions.size() - 1).resolve(fileName(topic)))
                    .as(
                            "after a change of the schemas, copy schemas/target/avsc to schemas/avsc/v%d",
                            versions.size() + 1)
                    .hasSameTextualContentAs(fresh.resolve(fileName(topic)))
                    .content()
                    .doesNotContain("avro.java");
        }
    }

    @Test
    void everyVersionReadsTheSchemasInUseAndIsReadByThem() throws IOException {
        for (Path version : versions()) {
            try (Stream<Path> files = Files.list(version)) {
                for (Path file : files.toList()) {
                    Schema copy = new Schema.Parser().parse(file.toFile());
                    assertThat(Topics.DEFAULT.all())
                            .filteredOn(topic -> topic.schema().getFullName().equals(copy.getFullName()))
                            .singleElement()
                            .satisfies(topic -> assertThat(conflicts(topic.schema(), copy))
                                    .as("%s", file)
                                    .isEmpty());
                }
            }
        }
    }

    /** Avro lets a field with a default go, or a nested type change its name under an alias; a Java caller would not. */
    @Test
    void noTypeFieldOrSymbolOfAnyVersionIsGoneOrChanged() throws IOException {
        Set<Schema> promised = new LinkedHashSet<>();
        for (Path version : versions()) {
            try (Stream<Path> files = Files.list(version)) {
                for (Path file : files.toList()) {
                    collect(new Schema.Parser().parse(file.toFile()), promised);
                }
            }
        }
        assertThat(members(namedTypes())).containsAll(members(promised));
    }

    @Test
    void aFieldWithoutADefaultIsAConflictWhetherAddedOrRemoved() {
        Schema one = SchemaBuilder.record("R").fields().requiredInt("age").endRecord();
        Schema two = SchemaBuilder.record("R")
                .fields()
                .requiredInt("age")
                .requiredInt("year")
                .endRecord();

        assertThat(conflicts(one, two)).hasSize(1);
        assertThat(conflicts(two, one)).hasSize(1);
    }

    @Test
    void everyTypeAndFieldHasADoc() {
        assertThat(namedTypes()).hasSizeGreaterThan(Topics.DEFAULT.all().size()).allSatisfy(type -> {
            assertThat(type.getDoc()).as(type.getName()).isNotBlank();
            if (type.getType() == Schema.Type.RECORD) {
                type.getFields()
                        .forEach(field -> assertThat(field.doc())
                                .as("%s.%s", type.getName(), field.name())
                                .isNotBlank());
            }
        });
    }

    @Test
    void everyEnumButSexFallsBackOnUnknown() {
        assertThat(namedTypes())
                .filteredOn(type ->
                        type.getType() == Schema.Type.ENUM && !type.getName().equals("Sex"))
                .isNotEmpty()
                .allSatisfy(type ->
                        assertThat(type.getEnumDefault()).as(type.getName()).isEqualTo("UNKNOWN"));
    }

    private static List<SchemaCompatibility.Incompatibility> conflicts(Schema one, Schema other) {
        return Stream.of(
                        SchemaCompatibility.checkReaderWriterCompatibility(one, other),
                        SchemaCompatibility.checkReaderWriterCompatibility(other, one))
                .flatMap(pair -> pair.getResult().getIncompatibilities().stream())
                .toList();
    }

    private static List<String> members(Collection<Schema> types) {
        return types.stream()
                .flatMap(type -> (type.getType() == Schema.Type.ENUM
                                ? type.getEnumSymbols().stream()
                                : type.getFields().stream().map(field -> field.name() + ": " + shape(field.schema())))
                        .map(member -> type.getFullName() + "." + member))
                .toList();
    }

    private static String shape(Schema schema) {
        return switch (schema.getType()) {
            case ARRAY -> "array of " + shape(schema.getElementType());
            case MAP -> "map of " + shape(schema.getValueType());
            case UNION ->
                schema.getTypes().stream()
                        .map(SchemaEvolutionTest::shape)
                        .toList()
                        .toString();
            default ->
                schema.getLogicalType() == null
                        ? schema.getFullName()
                        : schema.getLogicalType().getName();
        };
    }

    private static List<Path> versions() throws IOException {
        try (Stream<Path> folders = Files.list(Prerequisites.projectFile("schemas/avsc"))) {
            return folders.filter(Files::isDirectory)
                    .sorted(Comparator.comparingInt(folder ->
                            Integer.parseInt(folder.getFileName().toString().substring(1))))
                    .toList();
        }
    }

    private static String fileName(Topic<?> topic) {
        return topic.schema().getName() + ".avsc";
    }

    private static List<Schema> namedTypes() {
        Set<Schema> found = new LinkedHashSet<>();
        Topics.DEFAULT.all().forEach(topic -> collect(topic.schema(), found));
        return new ArrayList<>(found);
    }

    private static void collect(Schema schema, Set<Schema> found) {
        switch (schema.getType()) {
            case RECORD -> {
                if (found.add(schema)) {
                    schema.getFields().forEach(field -> collect(field.schema(), found));
                }
            }
            case ENUM -> found.add(schema);
            case ARRAY -> collect(schema.getElementType(), found);
            case MAP -> collect(schema.getValueType(), found);
            case UNION -> schema.getTypes().forEach(branch -> collect(branch, found));
            default -> {}
        }
    }
}
