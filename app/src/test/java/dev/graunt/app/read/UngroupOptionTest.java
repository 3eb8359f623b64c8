package dev.graunt.app.read;

import static dev.graunt.app.Run.graunt;
import static org.assertj.core.api.Assertions.assertThat;

import dev.graunt.testkit.Prerequisites;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class UngroupOptionTest {
    @TempDir
    Path folder;

    @Test
    void whatSuchDataCannotSupportIsWarnedOf() throws IOException {
        Path file = GroupedDenmark.write(folder);
        String cohorts = "cannot support a cohort effect";

        assertThat(graunt("fit", file, "--ungroup", "--ages", "60-89", "--model", "m3")
                        .err())
                .contains("--ungroup", cohorts);
        assertThat(graunt("fit", file, "--ungroup", "--ages", "60-89", "--model", "m5")
                        .err())
                .contains("--ungroup")
                .doesNotContain(cohorts);
        assertThat(graunt("check", file, "--ungroup", "--ages", "60-89", "--models", "none")
                        .out())
                .containsPattern("were\\s+ungrouped,\\s+and\\s+such\\s+data\\s+cannot\\s+support");
        assertThat(graunt("scale", file, "--ungroup", "--format", "json")
                        .json()
                        .at("/lineage/ungroupedYears")
                        .asText())
                .isEqualTo("1974-2012");
    }

    @Test
    void peersAreUngroupedToo() throws IOException {
        Path peer = GroupedDenmark.write(folder);
        Path own = Prerequisites.projectFile("data/denmark.csv");

        assertThat(graunt("scale", own, "--sex", "male", "--peers", peer).err()).contains("ages are grouped");
        assertThat(graunt("scale", own, "--sex", "male", "--peers", peer, "--ungroup")
                        .err())
                .contains("were spread over single ages")
                .doesNotContain("ages are grouped");
    }

    @Test
    void anAgeWithoutDeathsIsNamedByAScale() throws IOException {
        Path file = Files.write(
                folder.resolve("hole.csv"),
                Files.readAllLines(Prerequisites.projectFile("data/denmark.csv")).stream()
                        .map(line -> line.replaceFirst("^(male,\\d+,62),[^,]*", "$1,0"))
                        .toList());
        assertThat(graunt("scale", file, "--sex", "male").err()).contains("no deaths at age 62,");
    }
}
