package dev.graunt.app.scale;

import static dev.graunt.app.Run.graunt;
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
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What a scale made on files says about itself. */
class ScaleDescriptionTest {
    private static final Path DENMARK = Prerequisites.projectFile("data/denmark.csv");

    @TempDir
    Path folder;

    private static Run scale(Path data, String options, Object... more) {
        return graunt(
                Stream.of(Stream.of("scale", data, "--sex", "male"), Stream.of(options.split(" ")), Stream.of(more))
                        .flatMap(arguments -> arguments)
                        .toArray());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "--method mp-2020 --ages 50-90",
                "--method mp-2017 --ages 50-90 --years 1980-2005 --long-term-rate 2% --cohort-share 0.3 --seed 7",
                "--method mi-2017 --ages 50-90 --window-years 25 --slope-limit 0.001 --exclude-years 2012",
                "--method cmi --ages 60-85 --year-weights 2011:25% --cmi-smoothing 7,9,6,7",
                "--method blend --ages 50-90 --overlay-years 2010-2011 --overlay-half-life 2 --overlay-lasting 20%",
                "--method mp-2020 --ages 50-90 --loads 2013:15%,2014:2%",
                "--method constant --ages 60-85 --taper-from-age 80",
                "--method model --paths 50",
                "--method model --ages 60-95 --paths 50 --jump-off observed --horizon 20",
                "--method model --ages 40-95 --model-ages 55-89 --paths 50",
                "--method model --model m8 --xc 100 --model-ages 60-85 --clip-cohorts 3 --paths 50 --process-years 25",
                "--method model --model m4 --m4-knot-spacing 8 --m4-penalties 100,100 --model-ages 60-80 --paths 50",
                "--method model --model imp-ci --approach crude --paths 50",
                "--method heat-wave --ages 60-84",
                "--method heat-wave --model-ages 60-84"
            })
    void theExportedSettingsMakeTheSameScaleAgain(String options) throws IOException {
        JsonNode first =
                scale(DENMARK, options + " --band-replicates 20 --format json").json();
        Path settings = Files.writeString(
                folder.resolve("settings.json"), first.required("settings").toString());

        JsonNode again = scale(DENMARK, "--format json --settings", settings).json();

        for (String field : new String[] {"settings", "ages", "years", "rates", "low", "high", "range", "notes"}) {
            assertThat(again.required(field)).as(field).isEqualTo(first.required(field));
        }
    }

    /** The long-term rates are those of the Society of Actuaries' report on MP-2020. */
    @Test
    void theSettingsHaveTheDefaultsWrittenOutAndNoneOfAnotherMethod() {
        JsonNode settings =
                scale(DENMARK, "--band-replicates 0 --format json").json().required("settings");

        assertThat(settings.path("long-term-rate").asText()).isEqualTo("62:0.0135,80:0.011,95:0.004,115:0");
        assertThat(settings.path("ages").asText()).isEqualTo("20-95");
        assertThat(settings.fieldNames()).toIterable().doesNotContain("cmi-smoothing", "model", "horizon");
    }

    @ParameterizedTest
    @ValueSource(strings = {"table", "json", "csv", "long-csv", "xtbml"})
    void aBlendNamesItsPeersAndAnOverlayItsYears(String format) throws IOException {
        Path peer = Files.copy(DENMARK, folder.resolve("neighbour.csv"));
        String options = "--ages 60-85 --band-replicates 0 --overlay-years 2011 --format " + format;

        assertThat(scale(DENMARK, options, "--method=blend").out().replaceAll("\\s+", " "))
                .contains("The peers: built-in figures", "Human Mortality Database", "sweden")
                .containsPattern("overlay-years\\W+2011");
        assertThat(scale(DENMARK, options, "--method=blend", "--peers", peer)
                        .out()
                        .replaceAll("\\s+", " "))
                .contains("The peers: neighbour")
                .doesNotContain("sweden");
        assertThat(scale(DENMARK, options).out()).doesNotContain("peers");
    }

    @Test
    void theYearsAreThoseThatHadWeight() throws IOException {
        Path gap = Files.write(
                folder.resolve("gap.csv"),
                Files.readAllLines(DENMARK).stream()
                        .filter(line -> !line.matches("(.*,)?1990,\\d+,.*"))
                        .toList());
        String options = "--method cmi --ages 60-85 --band-replicates 0 --exclude-years 1918,2012"
                + " --year-weights 2010:50%,2011:0 --format";
        String years = "1974-1989,1991-2010 (window 1974-2012; excluded 2012; weights 2010:0.5,2011:0;"
                + " missing or incomplete 1990)";

        assertThat(scale(gap, options, "xtbml").out())
                .contains("calibrated on " + years, "not a table of the Continuous Mortality Investigation");
        assertThat(scale(gap, options, "table").out()).contains("Years used: " + years, "--cmi-orders 3,3,2,3");
        assertThat(scale(gap, options, "json").json().required("calibration").toString())
                .endsWith("\"excludedYears\":[2012],\"yearWeights\":{\"2010\":0.5,\"2011\":0},"
                        + "\"missingYears\":[1990],\"lastWeightedYear\":2010}");
    }

    @ParameterizedTest
    @ValueSource(strings = {"table", "json", "csv", "long-csv", "xtbml"})
    void aShockIsInTheOutputUnlessItsYearsAreExcluded(String format) {
        Path usa = Prerequisites.sharedFile("data/tidy/usa.csv");
        String options = "--ages 60-90 --band-replicates 0 --format " + format;

        assertThat(scale(usa, options).out()).contains("Mortality shock in 2020");
        assertThat(scale(usa, options, "--exclude-years", "2020-2021").out()).doesNotContain("shock");
    }
}
