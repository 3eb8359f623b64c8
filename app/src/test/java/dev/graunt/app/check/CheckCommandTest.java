package dev.graunt.app.check;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.graunt.app.Run;
import dev.graunt.testkit.Prerequisites;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CheckCommandTest {
    private static final Path DENMARK = Prerequisites.projectFile("data/denmark.csv");

    @Test
    void aWrongExposureInARealFileIsNamed(@TempDir Path folder) throws IOException {
        Path file = Files.write(
                folder.resolve("slip.csv"),
                Files.readAllLines(DENMARK).stream()
                        .map(line -> line.startsWith("female,1999,72,") ? line.replaceFirst("[^,]+$", "$0e1") : line)
                        .toList());
        assertThat(check(file, "--sex", "female").out()).containsPattern("warn +outlier-cell +age 72 in 1999");
        assertThat(check(DENMARK, "--sex", "female").out())
                .contains("denmark.female, 1974-2012: published")
                .doesNotContain("outlier-cell");
    }

    @Test
    void bothSexesAreCheckedAgainstTheYearBeforeAndEachOther() {
        JsonNode refreshes = check(DENMARK, "--format", "json").json().path("refreshes");
        assertThat(refreshes.findValuesAsText("series")).containsExactly("denmark.female", "denmark.male");
        assertThat(refreshes.get(0).path("valueMove").isNumber()).isTrue();
        assertThat(refreshes.get(1).findValuesAsText("check")).contains("catch-up", "parameter-jump");
    }

    @Test
    void aReplayHolds2020AndTheYearAfter() {
        JsonNode refreshes = check(
                        Prerequisites.sharedFile("data/tidy/usa.csv"),
                        "--sex",
                        "male",
                        "--replay",
                        "2018-2021",
                        "--format",
                        "json")
                .json()
                .path("refreshes");
        assertThat(refreshes.findValuesAsText("status")).containsExactly("published", "published", "held", "held");
    }

    @Test
    void tooFewYearsAreRefused() {
        Run run = check(DENMARK, "--years", "2000-2012");
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains("has 13 complete years").contains("--min-years");
    }

    private static Run check(Path file, String... more) {
        return Run.graunt(Stream.concat(
                        Stream.of(
                                "check",
                                file,
                                "--models",
                                "m5",
                                "--route",
                                "none",
                                "--robustness-models",
                                "none",
                                "--band-replicates",
                                "0"),
                        Stream.of(more))
                .toArray());
    }
}
