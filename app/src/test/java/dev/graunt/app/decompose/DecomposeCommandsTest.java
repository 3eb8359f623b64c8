package dev.graunt.app.decompose;

import static dev.graunt.app.Run.graunt;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.graunt.app.Run;
import dev.graunt.testkit.Prerequisites;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DecomposeCommandsTest {
    private static Run danish(String command, String options) {
        return graunt(Stream.concat(
                        Stream.of(command, Prerequisites.projectFile("data/denmark.csv"), "--sex", "male"),
                        Stream.of(options.split(" ")))
                .toArray());
    }

    /** The percentages for window, ages, constraints and cohorts are an independent implementation's. */
    @ParameterizedTest
    @CsvSource({
        "male, plat-simple, 13.9 13.7 0.6 3.1  7.2 22.8 5.1 3.5  21.8 15.4 13.3 12.3  49.2 30.1 7.0 8.4  10.4 18.4 8.7 9.1",
        "female, m3, 11.6 19.8 4.9 4.4  11.4 21.1 2.6 3.9  18.5 15.3 9.2 8.7  67.6 39.5 19.5 15.8  12.5 20.8 6.1 6.7"
    })
    void reproducesTheRobustnessOfAmericanImprovement(String sex, String recommended, String percentages) {
        JsonNode result = graunt(
                        "robustness",
                        Prerequisites.sharedFile("data/hmd/USA_2019/Deaths_1x1.txt"),
                        Prerequisites.sharedFile("data/hmd/USA_2019/Exposures_1x1.txt"),
                        "--sex=" + sex,
                        "--years=1968-2014",
                        "--penalties=1,1",
                        "--models=m3,m6,m7,plat,plat-simple",
                        "--format=json")
                .json();
        List<JsonNode> tests = result.get("tests").valueStream().toList();
        assertThat(tests.subList(0, 5))
                .extracting(test -> test.get("model").asText() + " "
                        + test.get("test").asText() + " " + test.get("rating").asText())
                .containsExactly(
                        "m3 tolerance high",
                        "m3 window medium",
                        "m3 ages medium",
                        "m3 constraints high",
                        "m3 cohorts high");
        assertThat(tests.stream()
                        .filter(test -> !test.get("test").asText().equals("tolerance"))
                        .mapToDouble(test -> 100 * test.get("measure").asDouble())
                        .toArray())
                .containsExactly(
                        Stream.of(percentages.split(" +"))
                                .mapToDouble(Double::parseDouble)
                                .toArray(),
                        within(0.06));
        assertThat(result.get("recommended").asText()).isEqualTo(recommended);
    }

    @ParameterizedTest
    @ValueSource(strings = {"a", "b", "cmi-09", "one-stage"})
    void thePartsAddUpInEveryCell(String route) {
        JsonNode parts = danish("decompose", "--ages 60-85 --breakpoint best --format json --route " + route)
                .json();
        assertThat(parts.get("ages")).hasSize(26);
        assertThat(parts.get("years")).hasSize(38);
        assertThat(parts.at("/diagnostics/qq/normal")).hasSize(26 * 38);
        for (int x = 0; x < 26; x++) {
            for (int t = 0; t < 38; t++) {
                String cell = "/" + x + "/" + t;
                assertThat(Stream.of("/age", "/period", "/cohort", "/residual")
                                .mapToDouble(part -> parts.at(part + cell).asDouble(Double.NaN))
                                .sum())
                        .isCloseTo(parts.at("/total" + cell).asDouble(), within(1e-14));
            }
        }
    }

    @Test
    void writesTablesAndCsv() {
        assertThat(danish("decompose", "--ages 60-85").out()).contains("Route A with plat-simple", "60-64", "born");
        assertThat(danish("decompose", "--ages 60-85 --format csv").out().lines())
                .hasSize(1 + 26 * 38);
        assertThat(danish("robustness", "--ages 60-85 --models m6").out()).contains("Recommended: m6");
        assertThat(danish("robustness", "--ages 60-85 --models m6 --format csv").out())
                .startsWith("model,test,measure,rating")
                .contains("m6,cohorts,");
    }

    @Test
    void warnsOfCellsWithoutDeathsAndOfOptionsThatDoNothing() {
        Run run = danish("decompose", "--ages 1-20 --route b --penalties 1,1");
        assertThat(run.status()).isZero();
        assertThat(run.err()).contains("Cells without deaths", "--penalties changes nothing");
        assertThat(danish("decompose", "--ages 20-40 --route one-stage --roughness 1,1,1")
                        .err())
                .contains("Noise biases crude improvement");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "decompose | --route c | expected one of a, b, cmi-09",
                "decompose | --route none | choose a, b",
                "decompose | --structure m1 | Route A takes m2, m3",
                "decompose | --route cmi-09 --structure m7 | takes m3 alone",
                "decompose | --route b --structure heat-wave | do not part",
                "decompose | --breakpoint 93 | 5 ages or more on each side",
                "decompose | --penalties 1 | two penalties",
                "decompose | --penalties 0,1 | from 1e-6",
                "decompose | --route one-stage --roughness 1,1 | three penalties",
                "decompose | --years 2010-2012 | 5 years with weight",
                "robustness | --models m5 | expected one of m2, m3",
                "robustness | --models none | at least one",
                "robustness | --years 2005-2012 | 12 years or more"
            })
    void refusesWithTheCause(String command, String options, String cause) {
        Run run = danish(command, options);
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains(cause);
        assertThat(run.out()).isEmpty();
    }
}
