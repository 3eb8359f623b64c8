package dev.graunt.app.score;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.graunt.app.Run;
import dev.graunt.testkit.Prerequisites;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ScoreCommandTest {
    private static final Path DENMARK = Prerequisites.projectFile("data/denmark.csv");

    @TempDir
    Path folder;

    @Test
    void itScoresEachVariantBesideTheYardsticks() {
        JsonNode result = Run.graunt(
                        "score",
                        DENMARK,
                        "--origins",
                        "1995-2007/6",
                        "--methods",
                        "cmi,model:m5",
                        "--vary",
                        "window-years=20,41",
                        "--format",
                        "json")
                .json();
        assertThat(result.get("origins").toString()).isEqualTo("[1995,2001,2007]");
        assertThat(result.get("overall").findValuesAsText("method"))
                .containsExactly(
                        "cmi window-years=20",
                        "cmi window-years=41",
                        "model:m5 window-years=20",
                        "model:m5 window-years=41",
                        "lee-carter",
                        "trend-15");
        // Two sexes and eight bands, in the 17, 11 and 5 years that follow.
        assertThat(result.get("overall").get(0).get("outcomes").asInt()).isEqualTo(2 * 8 * 33);
        assertThat(result.get("scores")).hasSize(6 * 17);
        assertThat(result.get("scores").get(0).fieldNames())
                .toIterable()
                .startsWith("method", "horizon", "rmse", "bias", "coverage");
        assertThat(result.get("overall").get(5).get("coverage").isNull()).isTrue();
        assertThat(result.get("byDecade").findValuesAsText("decade")).startsWith("1990", "2000");
    }

    @Test
    void aFolderGivesAPopulationForEachFileOrPairOrFolder() throws IOException {
        List<String> rows = Files.readAllLines(DENMARK).stream()
                .filter(line -> !line.startsWith("#"))
                .toList();
        List<String> deaths =
                rows.stream().map(row -> row.replaceFirst(",[^,]*$", "")).toList();
        List<String> exposures = rows.stream()
                .map(row -> row.replaceFirst(",[^,]*(,[^,]*)$", "$1"))
                .toList();
        Files.write(folder.resolve("whole.csv"), rows);
        Files.write(folder.resolve("AUT.Deaths_1x1.txt"), deaths);
        Files.write(folder.resolve("AUT.Exposures_1x1.txt"), exposures);
        Files.write(Files.createDirectory(folder.resolve("New Zealand")).resolve("Deaths_1x1.txt"), deaths);
        Files.write(folder.resolve("New Zealand/Exposures_1x1.txt"), exposures);
        Files.writeString(folder.resolve("README.md"), "Notes");
        Files.write(
                folder.resolve("short.csv"),
                rows.stream().filter(row -> !row.contains("male,19")).toList());

        Run scale = Run.graunt(
                "scale",
                DENMARK,
                "--sex",
                "male",
                "--method",
                "blend",
                "--peers",
                folder,
                "--band-replicates",
                0,
                "--format",
                "json");
        assertThat(scale.json().get("lineage").get("peers").asText())
                .startsWith("aut, new-zealand, whole; for male, to 2012");
        assertThat(scale.err()).contains("under 20 years", "short.female, short.male");
        Run score = Run.graunt("score", folder, "--origins", 2005, "--methods", "cmi", "--sex", "male");
        assertThat(score.out()).contains("3 populations, 3 scales", "new-zealand");
        assertThat(score.err()).contains("short.male 2005 is left out");

        Files.delete(folder.resolve("AUT.Exposures_1x1.txt"));
        assertThat(Run.graunt("score", folder).err())
                .contains("aut.female has no deaths with exposure", "AUT.Deaths_1x1.txt");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "--origins | 1980 | nothing can be scored from the origins 1980",
                "--origins | 1990-2000/0 | --origins: expected years",
                "--methods | best | method: expected one of",
                "--vary | speed=1,2 | there is no setting 'speed'",
                "--vary | long-term-rate | --vary takes a setting and its values",
                "--outcome-ages | 60-90 | bands of 5 ages",
                "--population | sweden | no population 'sweden'; they have denmark"
            })
    void badInputIsRefusedWithItsCause(String option, String value, String cause) {
        Run run = Run.graunt("score", DENMARK, option, value);
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains(cause);
    }

    @Test
    void deriveWritesThePeersAsTheEngineKeepsThem() throws IOException {
        double mean = Files.readAllLines(DENMARK).stream()
                .filter(row -> row.matches("male,2000,2[0-4],.*"))
                .map(row -> row.split(",", -1))
                .mapToDouble(cells -> Double.parseDouble(cells[3]) / Double.parseDouble(cells[4]))
                .average()
                .orElseThrow();
        assertThat(Run.graunt("derive", "peers", DENMARK).out())
                .contains(String.format(Locale.ROOT, "\nmale,2000,%.4f,", Math.log(mean)));
        assertThat(Run.graunt("derive", "ranges", DENMARK, "--methods", "cmi").err())
                .contains("give two or more");
    }
}
