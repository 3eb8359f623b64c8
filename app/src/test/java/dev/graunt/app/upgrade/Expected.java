package dev.graunt.app.upgrade;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.stream.Stream;

/** The scale that a series should have: the one that the released build makes on files, with no service. */
record Expected(ReleasedBuild build) {
    /** The series' current scale is that of this refresh, on the file's years to the last one. */
    void assertCurrent(Operator operator, String population, int refresh, Path file, int lastYear) {
        JsonNode expected = build.graunt(Stream.concat(
                                Stream.of("scale", file, "--sex=male", "--years=1974-" + lastYear, "--format=json"),
                                Operator.SETTINGS.stream().limit(2))
                        .toArray())
                .json();
        JsonNode actual = operator.export(population);
        assertThat(actual.at("/lineage/refresh").asInt()).as(population).isEqualTo(refresh);
        for (String part : new String[] {"/lineage/lastYear", "/lineage/dataHash", "/ages", "/years", "/rates"}) {
            assertThat(actual.requiredAt(part)).as(population + part).isEqualTo(expected.requiredAt(part));
        }
    }
}
