package dev.graunt.app.scale;

import static dev.graunt.app.Run.graunt;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.graunt.app.Run;
import dev.graunt.testkit.Prerequisites;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ScaleCommandTest {
    private static final Path DENMARK = Prerequisites.projectFile("data/denmark.csv");

    @Test
    void showsASummaryWithTheLongTermRatesAndTheBand() {
        Run run = graunt("scale", DENMARK, "--sex", "male");
        assertThat(run.err()).isEmpty();
        assertThat(run.out())
                .contains("mp-2020", "ages 20-95 in 1974-2012", "history to 2010", "2030+", "1.35%", "90% band");
    }

    @Test
    void theSummaryShowsWhatTheExportedRangeAddsUpToAndHowFarItIsTested() {
        JsonNode scale = graunt("scale", DENMARK, "--sex=male", "--band-replicates=0", "--format=json")
                .json();
        List<String> falls = Stream.of("/rates", "/range/low", "/range/high")
                .map(table -> IntStream.rangeClosed(2013, 2022)
                        .mapToDouble(year -> Math.log1p(-scale.requiredAt(table + "/" + (65 - 20) + "/" + (year - 1975))
                                .asDouble()))
                        .average()
                        .orElseThrow())
                .map(log -> String.format(Locale.ROOT, "%.2f%%", -100 * Math.expm1(log)))
                .toList();

        assertThat(graunt("scale", DENMARK, "--sex=male", "--band-replicates=0")
                        .out()
                        .replaceAll("\\s+", " "))
                .contains("90% range at age 65", "2022 " + String.join(" ", falls), "tested up to 20 years ahead");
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
