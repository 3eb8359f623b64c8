package dev.graunt.app.sensitivity;

import static dev.graunt.app.Run.graunt;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.graunt.app.Run;
import dev.graunt.testkit.Prerequisites;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SensitivityCommandTest {
    private static final Path DENMARK = Prerequisites.projectFile("data/denmark.csv");

    @TempDir
    Path folder;

    private static Run sensitivity(String options, Object... more) {
        return graunt(Stream.of(Stream.of("sensitivity", DENMARK), Stream.of(options.split(" ")), Stream.of(more))
                .flatMap(arguments -> arguments)
                .toArray());
    }

    private static List<JsonNode> rows(Run run) {
        return run.json().required("variants").valueStream().toList();
    }

    @Test
    void comparesThreeMethodsForBothSexesByDefault() {
        assertThat(rows(sensitivity("--ages 60-90 --at 65 --format json")))
                .extracting(
                        row -> row.get("sex").asText(),
                        row -> row.get("method").asText(),
                        row -> row.get("base").asBoolean())
                .containsExactly(
                        tuple("female", "mp-2020", true),
                        tuple("female", "blend", false),
                        tuple("female", "cmi", false),
                        tuple("male", "mp-2020", true),
                        tuple("male", "blend", false),
                        tuple("male", "cmi", false));
    }

    @Test
    void eachRowIsWhatScaleAndValueGiveForItsSettings() throws IOException {
        Path base = Files.writeString(
                folder.resolve("base.csv"),
                IntStream.rangeClosed(60, 100)
                        .mapToObj(age -> age + "," + 1.0 / (101 - age))
                        .collect(Collectors.joining("\n", "age,qx\n", "\n")));
        Path scale = folder.resolve("scale.json");
        List<JsonNode> rows = rows(sensitivity(
                "--sex female --ages 60-85 --vary method=blend,cmi --vary long-term-rate=1%,2% --at 70"
                        + " --valuation-year 2020 --interest 3% --timing advance --base-year 2010 --format json --base",
                base));

        assertThat(rows)
                .extracting(row -> row.get("variant").asText())
                .containsExactly(
                        "base",
                        "method=blend long-term-rate=1%",
                        "method=blend long-term-rate=2%",
                        "method=cmi long-term-rate=1%",
                        "method=cmi long-term-rate=2%");
        for (JsonNode row : rows) {
            Path settings = Files.writeString(
                    folder.resolve("settings.json"), row.get("changes").toString());
            Run made = graunt(
                    "scale",
                    DENMARK,
                    "--sex=female",
                    "--ages=60-85",
                    "--band-replicates=0",
                    "--format=json",
                    "--settings",
                    settings);
            Files.writeString(scale, made.out());
            JsonNode valued = graunt(
                            "value",
                            "--base=" + base,
                            "--base-year=2010",
                            "--scale=" + scale,
                            "--year=2020",
                            "--ages=70",
                            "--interest=3%",
                            "--timing=advance",
                            "--format=json")
                    .json()
                    .at("/values/0");

            assertThat(row.get("improvement")).isEqualTo(made.json().requiredAt("/rates/10/" + (2020 - 1975)));
            for (String key : List.of("periodLifeExpectancy", "cohortLifeExpectancy", "annuity")) {
                assertThat(row.get(key)).as(key).isEqualTo(valued.required(key));
            }
            assertThat(row.get("annuityChange").asDouble())
                    .isCloseTo(
                            valued.get("annuity").asDouble()
                                            / rows.get(0).get("annuity").asDouble()
                                    - 1,
                            within(1e-12));
        }
    }

    @Test
    void theBaseTableIsSetBeforeAnyVariantsShock() {
        JsonNode json = sensitivity("--sex male --ages 60-90 --vary overlay-years=none,2010-2011 --format json")
                .json();

        assertThat(json.at("/baseTables/male/description").asText()).contains("2005-2009");
        assertThat(json.at("/baseTables/male/year").asInt()).isEqualTo(2007);
        assertThat(json.get("year").asInt()).isEqualTo(2013);
        assertThat(json.get("variants")).hasSize(2 * 3);
    }

    @Test
    void aVariantThatFailsOrChangesNothingSaysSoAndTheRestStand() {
        String options = "--sex male --ages 60-90 --at 65 --vary overlay-years=2011,2030 --format";
        Run run = sensitivity(options, "json");

        assertThat(rows(run)).extracting(row -> row.get("annuity").isNumber()).containsExactly(true, true, false);
        assertThat(rows(run).get(2).get("failure").asText()).contains("2030");
        assertThat(run.err()).contains("male, overlay-years=2030: ");
        assertThat(sensitivity(options, "table").out()).contains("overlay-years=2030 (failed)", "FAILED");
        assertThat(sensitivity(options, "csv").out().lines()).hasSize(1 + 3);
        assertThat(sensitivity("--sex male --ages 60-90 --vary slope-limit=0.001")
                        .out())
                .contains("The scale is the same as the base's.");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "--vary method | --vary takes a setting and its values",
                "--vary colour=red | there is no setting 'colour'",
                "--vary band-level=0.8 | there is no setting 'band-level'",
                "--vary method=cmi,mp-1999 | mp-1999",
                "--vary long-term-rate=1.5 | long-term-rate: expected values from -0.1 to 0.1",
                "--valuation-year 25 | --valuation-year must be within 1500-2500",
                "--interest 4 | such as 0.04 or 4%",
                "--base-year 2012 | name it with --base",
                "--base-male table.csv | needs --base-year",
                "--base-male table.csv --base-year 2012 | add --base-female",
                "--years 2010-2012 | nothing can be valued",
                "--ages 60-70 --exclude-years 1978,1983,1988,1993,1998,2003,2008 | give one with --base and --base-year"
            })
    void refusesBadInputWithItsCause(String options, String cause) {
        Run run = sensitivity(options);
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.out()).isEmpty();
        assertThat(run.err()).contains(cause);
    }
}
