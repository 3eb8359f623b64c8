package dev.graunt.app.scale;

import static dev.graunt.app.Run.graunt;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.graunt.app.Run;
import dev.graunt.testkit.Prerequisites;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ValueCommandTest {
    @TempDir
    Path folder;

    private Path base;
    private Path halving;

    @BeforeEach
    void writeATinyTableAndScale() throws IOException {
        base = Files.writeString(folder.resolve("base.csv"), "age,qx\n60,0.2\n61,0.4\n62,1\n");
        halving = Files.writeString(
                folder.resolve("halving.csv"), "age,2021,2022,2023,2024\n60,0.5,0,0,0\n61,0.5,0,0,0\n62,0,0,0,0\n");
    }

    private static Run value(Path table, int baseYear, Path scale, int year, Object... more) {
        return graunt(Stream.concat(
                        Stream.of("value", "--base", table, "--base-year", baseYear, "--scale", scale, "--year", year),
                        Stream.of(more))
                .toArray());
    }

    private static Path published(String name) {
        return Prerequisites.sharedFile("data/scales/" + name);
    }

    @Test
    void aScaleWithTheOtherSignIsRefusedUntilItsSignIsGiven() throws IOException {
        Path negative = Files.writeString(folder.resolve("negative.csv"), "age,improvement\n60,-0.1\n61,-0.1\n");

        assertThat(value(base, 2020, negative, 2022).err()).contains("negative.csv", "--scale-sign negative");
        assertThat(value(base, 2020, halving, 2022, "--against", negative).err())
                .contains("--against-sign negative");
        assertThat(value(base, 2020, negative, 2022, "--scale-sign=negative", "--format=json")
                        .json()
                        .at("/values/0/factor")
                        .asDouble())
                .isCloseTo(0.81, within(1e-12));
    }

    @Test
    void anOpenGroupIsTheLastAgeValued() throws IOException {
        Path table = Files.writeString(folder.resolve("life.csv"), "age,qx,ex\n61,0.5,2.25\n62+,1,3\n");

        JsonNode values =
                value(table, 2020, halving, 2020, "--format=json").json().get("values");

        assertThat(values).hasSize(2);
        assertThat(values.at("/0/periodLifeExpectancy").asDouble()).isCloseTo(2.25, within(1e-9));
    }

    /** The factors are products of the published rates, worked out independently. */
    @ParameterizedTest
    @CsvSource({"2025, 1.0053696", "2040, 0.8365458"})
    void reproducesTheFactorsOfMp2020(int year, double factor) {
        Run run = value(
                published("pri-2012-retiree-male.xml"),
                2012,
                published("mp-2020-male.xml"),
                year,
                "--age",
                65,
                "--format",
                "json");
        JsonNode row = run.json().get("values").get(0);
        assertThat(row.get("factor").asDouble()).isCloseTo(factor, within(5e-8));
        assertThat(row.get("rate").asDouble()).isCloseTo(0.01083 * factor, within(1e-9));
        assertThat(run.err()).isEmpty();
    }

    @Test
    void aSecondScaleGivesTheDifferenceByAge() throws IOException {
        Path none = Files.writeString(folder.resolve("none.csv"), "age,2021,2022\n60,0,0\n61,0,0\n62,0,0\n");
        JsonNode values = value(base, 2020, halving, 2021, "--against", none, "--interest", "0%", "--format", "json")
                .json()
                .get("values");
        assertThat(values.get(0).get("annuity").asDouble()).isCloseTo(0.9 + 0.9 * 0.8, within(1e-12));
        assertThat(values.get(0).get("annuityChange").asDouble())
                .isCloseTo(1.62 / (0.8 + 0.8 * 0.6) - 1, within(1e-12));
        assertThat(values.get(0).get("cohortLifeExpectancyChange").asDouble()).isCloseTo(0.34, within(1e-12));
        assertThat(values.get(2).get("annuityChange").asDouble()).isZero();
        assertThat(value(base, 2020, halving, 2021, "--against", none, "--interest", 0)
                        .out())
                .contains("Against: none", "26.56%");
    }

    /** A life of 60 is paid at 61 and at 62, so without interest its annuity is p(1 + p'). */
    @Test
    void theBandAndTheRangeAreValuedApart() throws IOException {
        Path scale = Files.writeString(folder.resolve("edges.csv"), """
                # basis,q
                # bandLevel,0.9
                # rangeLevel,0.9
                # rangeTestedYears,20
                age,year,rate,low,high,rangeLow,rangeHigh
                60,2021,0.5,0.4,0.6,0.25,0.75
                60,2022,0,0,0,0,0
                61,2021,0.5,0.4,0.6,0.25,0.75
                61,2022,0,0,0,0,0
                """);
        JsonNode json =
                value(base, 2020, scale, 2021, "--interest=0", "--format=json").json();

        Map.of(
                        "annuity", 0.9 * 1.8,
                        "annuityLow", 0.88 * 1.76,
                        "annuityHigh", 0.92 * 1.84,
                        "annuityRangeLow", 0.85 * 1.7,
                        "annuityRangeHigh", 0.95 * 1.9,
                        "cohortLifeExpectancyRangeLow", 0.85 * 1.7 + 0.5,
                        "periodLifeExpectancyRangeHigh", 0.95 * 1.9 + 0.5)
                .forEach((key, expected) -> assertThat(
                                json.requiredAt("/values/0/" + key).asDouble())
                        .as(key)
                        .isCloseTo(expected, within(1e-12)));
        assertThat(json.at("/range/testedYears").asInt()).isEqualTo(20);
        assertThat(value(base, 2020, scale, 2021, "--format=csv").out())
                .contains(",annuity,annuityLow,annuityHigh,annuityRangeLow,annuityRangeHigh,");
        assertThat(value(base, 2020, scale, 2021).out())
                .contains("error of estimation", "Under the 90% range")
                .doesNotContain("too narrow");
        assertThat(value(base, 2021, scale, 2021).out().replaceAll("\\s+", " "))
                .contains("opens after 2020", "too narrow");
    }

    @Test
    void loadsMultiplyTheMortalityOfTheFirstScaleAlone() throws IOException {
        Path byAge = Files.writeString(folder.resolve("by-age.csv"), "age,improvement\n60,0\n61,0\n62,0\n");
        for (Path scale : List.of(halving, byAge)) {
            Run run = value(base, 2020, scale, 2022, "--loads=2021:50%,2022:10%", "--against", scale, "--format=json");

            assertThat(run.json().at("/values/0/rateChange").asDouble()).isCloseTo(0.1, within(1e-12));
            assertThat(run.json().get("loads").asText()).isEqualTo("2021:0.5,2022:0.1");
            assertThat(run.err()).contains("10.0% in 2022 stays for ever");
        }
        assertThat(value(base, 2021, halving, 2022, "--loads=2021:50%,2022:0").err())
                .contains("taken to hold that year's load of 50.0%");
    }

    @Test
    void printsTheGenerationalRates() {
        assertThat(value(base, 2020, halving, 2020, "--rates-to", 2021, "--ages", "60-61", "--format", "csv")
                        .out()
                        .lines())
                .containsExactly("age,2020,2021", "60,0.2,0.1", "61,0.4,0.2");
    }

    @ParameterizedTest
    @ValueSource(strings = {"csv", "long-csv", "xtbml", "xlsx"})
    void ourOwnScaleValuesAlikeInEveryFormat(String format) {
        JsonNode expected = valueOurs("json");
        JsonNode read = valueOurs(format);
        assertThat(read.get("annuity")).isEqualTo(expected.get("annuity"));
        if (List.of("long-csv", "xlsx").contains(format)) {
            assertThat(read).isEqualTo(expected);
        }
        assertThat(expected.required("annuityRangeLow").asDouble())
                .isLessThan(expected.get("annuityLow").asDouble());
        assertThat(expected.get("annuity").asDouble())
                .isStrictlyBetween(
                        expected.get("annuityLow").asDouble(),
                        expected.get("annuityHigh").asDouble());
    }

    private JsonNode valueOurs(String format) {
        Path scale = folder.resolve("ours." + format);
        assertThat(graunt(
                                "scale",
                                Prerequisites.projectFile("data/denmark.csv"),
                                "--sex",
                                "male",
                                "--ages",
                                "55-70",
                                "--band-replicates",
                                20,
                                "--format",
                                format,
                                "-o",
                                scale)
                        .status())
                .isZero();
        return value(base, 2010, scale, 2020, "--format", "json")
                .json()
                .get("values")
                .get(0);
    }

    @ParameterizedTest
    @ValueSource(strings = {"json", "csv", "long-csv", "xtbml", "xlsx"})
    void aMaleScaleIsNotAppliedToFemalesQuietly(String format) throws IOException {
        JsonNode expected = valueOurs(format);
        Path scale = folder.resolve("ours." + format);
        Path females = Files.writeString(folder.resolve("pensioners.csv"), "Females\n" + Files.readString(base));

        for (Run run : List.of(
                value(base, 2010, scale, 2020, "--sex", "female", "--format", "json"),
                value(females, 2010, scale, 2020, "--format", "json"))) {
            assertThat(run.err()).contains("THE SEXES DIFFER", "for males");
            assertThat(run.json().at("/warnings/0").asText()).contains("THE SEXES DIFFER");
            assertThat(run.json().at("/values/0")).isEqualTo(expected);
        }
        for (String output : List.of("table", "csv", "json")) {
            assertThat(value(females, 2010, scale, 2020, "--format", output).out())
                    .contains("THE SEXES DIFFER");
            assertThat(value(females, 2010, scale, 2020, "--rates-to", 2021, "--format", output)
                            .out())
                    .contains("THE SEXES DIFFER");
        }
        Run matching = value(base, 2010, scale, 2020, "--sex", "male");
        assertThat(matching.out()).contains("Graunt's own scale for denmark, males");
        assertThat(matching.out() + matching.err()).doesNotContain("DIFFER");
    }

    @ParameterizedTest
    @CsvSource({"note, Not published: this refresh is held.", "warning, Mortality shock in 2020."})
    void passesOnTheWarningOfAnExport(String fact, String warning) throws IOException {
        Path scale = Files.writeString(
                folder.resolve("export.csv"),
                "# basis,q\n# " + fact + "," + warning + "\n" + Files.readString(halving));

        Run run = value(base, 2020, scale, 2021);

        assertThat(run.err()).contains("export.csv: " + warning);
        assertThat(run.out()).contains("WARNING", warning);
        assertThat(value(base, 2020, scale, 2021, "--format", "csv").out())
                .isEqualTo(value(base, 2020, halving, 2021, "--format", "csv").out());
    }

    @Test
    void saysWhereItExtendsAScaleOrClosesATable() {
        Run run = value(
                published("rp-2014-male.xml"),
                2014,
                published("mp-2018-rates.xlsx"),
                2025,
                "--sex",
                "male",
                "--base-table",
                "employee");
        assertThat(run.status()).isZero();
        assertThat(run.err()).contains("starts at age 20", "ends at age 80 with survivors");
    }

    @ParameterizedTest
    @CsvSource({
        "2010, 2025, --term, 5, the scale halving starts in 2021",
        "2020, 25, --term, 5, '--year must be within 1500-2500, got 25'",
        "2020, 2025, --ages, 70-80, covers ages 60-62",
        "2020, 2025, --interest, 4, such as 0.04 or 4%",
        "2020, 2025, --loads, 2021:15, expected a load from -50% to 100%",
        "2020, 2025, --loads, 1921:5%, 1921 is outside",
        "2020, 2025, --term, 0, the term must be from 1",
        "2020, 2025, --rates-to, 2024, must be within 2025-2500"
    })
    void refusesWhatItCannotValueByName(int baseYear, int year, String option, String text, String cause) {
        Run run = value(base, baseYear, halving, year, option, text);
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.out()).isEmpty();
        assertThat(run.err()).contains(cause);
    }
}
