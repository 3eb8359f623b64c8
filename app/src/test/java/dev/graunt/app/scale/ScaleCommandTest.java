package dev.graunt.app.scale;

import static dev.graunt.app.Run.graunt;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.graunt.app.Run;
import dev.graunt.testkit.Prerequisites;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ScaleCommandTest {
    private static final Path DENMARK = Prerequisites.projectFile("data/denmark.csv");

    @ParameterizedTest
    @CsvSource({"mp-2017, male, 2015", "mp-2017, female, 2015", "mp-2018, male, 2016", "mp-2018, female, 2016"})
    void reproducesThePublishedTablesOfTheSocietyOfActuaries(String table, String sex, int lastYear)
            throws IOException {
        JsonNode scale = graunt(
                        "scale",
                        Prerequisites.sharedFile("data/tidy/usa-ssa.csv"),
                        "--sex",
                        sex,
                        "--ages",
                        "15-97",
                        "--years",
                        "1950-" + lastYear,
                        "--method",
                        "mp-2017",
                        "--band-replicates",
                        0,
                        "--format",
                        "json")
                .json();
        assertThat(scale.get("basis").asText()).isEqualTo("q");
        assertThat(scale.get("years")).hasSize(lastYear + 18 - 1950);
        Matcher published = Pattern.compile("<Axis t=\"(\\d+)\">|<Y t=\"(\\d+)\">([^<]+)<")
                .matcher(Files.readString(Prerequisites.sharedFile("data/scales/" + table + "-" + sex + ".xml")));
        double squares = 0;
        int cells = 0;
        for (int age = 0; published.find(); ) {
            if (published.group(1) != null) {
                age = Integer.parseInt(published.group(1));
            } else {
                double ours = scale.get("rates")
                        .get(age - 15)
                        .get(Integer.parseInt(published.group(2)) - 1951)
                        .asDouble();
                squares += Math.pow(ours - Double.parseDouble(published.group(3)), 2);
                cells++;
            }
        }
        assertThat(cells).isEqualTo(101 * scale.get("years").size());
        assertThat(Math.sqrt(squares / cells)).isLessThan(0.0003);
    }

    @Test
    void showsASummaryWithTheLongTermRatesAndTheBand() {
        Run run = graunt("scale", DENMARK, "--sex", "male");
        assertThat(run.err()).isEmpty();
        assertThat(run.out())
                .contains("mp-2020", "ages 20-95 in 1974-2012", "history to 2010", "2030+", "1.35%", "90% band");
    }

    @Test
    void warnsOfAShockAndOfThinDataOnStandardError() {
        Run shock = graunt("scale", Prerequisites.sharedFile("data/tidy/usa.csv"), "--sex", "male", "--format", "json");
        assertThat(shock.json().get("years").get(0).asInt()).isEqualTo(1982);
        assertThat(shock.err()).contains("shock in 2020", "--exclude-years 2020-2021");
        assertThat(graunt("scale", Prerequisites.sharedFile("data/tidy/iceland.csv"), "--sex", "male")
                        .err())
                .contains("no deaths", "too thin", "--graduation-year-penalty");
    }

    @ParameterizedTest
    @CsvSource({
        "--method, mp-1999, 'expected one of mp-2017, mp-2020'",
        "--long-term-rate, 1.5, 'long-term-rate: expected values from -0.1 to 0.1'",
        "--convergence-years, 40:10;40:20, no age twice",
        "--years, 2010-2012, needs 5 years",
        "--exclude-years, 1974-2012, 1974-2012 has 0"
    })
    void refusesBadInputWithItsCause(String option, String value, String cause) {
        Run run = graunt("scale", DENMARK, "--sex", "male", option, value);
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.out()).isEmpty();
        assertThat(run.err()).contains(cause);
    }
}
