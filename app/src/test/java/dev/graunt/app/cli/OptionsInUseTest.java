package dev.graunt.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.graunt.app.Run;
import dev.graunt.testkit.Prerequisites;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** An option or a setting either takes effect or is named in a warning. */
class OptionsInUseTest {
    @TempDir
    Path folder;

    private static Run danish(String line, Object... more) {
        List<String> words = List.of(line.split(" "));
        return Run.graunt(
                Stream.of(words, List.of(Prerequisites.projectFile("data/denmark.csv"), "--sex", "male"), List.of(more))
                        .flatMap(List::stream)
                        .toArray());
    }

    private Run withSettings(String line, String settings) throws IOException {
        return danish(line, "--settings", Files.writeString(folder.resolve("basis.txt"), settings));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "fit | --xc=100",
                "fit | --bootstrap-method=residual",
                "compare --models m1,m5 | --m4-knot-spacing=4",
                "forecast --paths 10 | --wave-estimator=paper",
                "forecast --paths 10 | --approach=crude",
                "backtest --models m1 --origins 2010 --paths 10 | --approach=crude",
                "scale --band-replicates 0 | --clip-cohorts=3",
                "scale --band-replicates 0 | --model-ages=60-80",
                "scale --band-replicates 0 | --band-level=0.8",
                "scale --band-replicates 0 --years 1980-2012 | --window-years=25",
                "scale --band-replicates 0 --method model | --xc=100"
            })
    void anIdleOptionIsNamedOnceAndIsIdleIndeed(String line, String option) {
        Run run = danish(line, option);

        assertThat(run.status()).isZero();
        assertThat(run.err()).containsOnlyOnce(option.split("=", -1)[0] + " changes nothing");
        assertThat(run.out()).isEqualTo(danish(line).out());
    }

    @Test
    void optionsInUseAndSettingsForOtherCommandsGiveNoWarning() throws IOException {
        assertThat(danish("compare --models m1,m8,imp-ci --xc 100 --approach fitted")
                        .err())
                .doesNotContain("changes nothing");
        assertThat(withSettings("fit", "xc = 100\nmethod = cmi").err()).doesNotContain("warning");
    }

    @Test
    void oneSettingsFileNamesTheModelsOfEveryCommand() throws IOException {
        String basis = "model = m5\nmodels = m1,m5\nrobustness-models = m6\npenalties = 10,10\npaths = 10";

        assertThat(withSettings("fit", basis).out()).startsWith("m5 on");
        assertThat(withSettings("fit --model m3", basis).out()).startsWith("m3 on");
        assertThat(withSettings("forecast", basis).out()).startsWith("m5 for");
        assertThat(withSettings("backtest --origins 2010 --format json", basis)
                        .json()
                        .findValuesAsText("model"))
                .containsExactlyInAnyOrder("m1", "m5");
        assertThat(withSettings("robustness --format json", basis).json().findValuesAsText("model"))
                .containsOnly("m6");
    }

    @Test
    void aFitAndItsForecastHaveOneLineage() {
        JsonNode fit = danish("fit --clip-cohorts 3 --format json").json();
        JsonNode forecast = danish("forecast --clip-cohorts 3 --format json").json();

        assertThat(fit.get("lineage")).isEqualTo(forecast.get("lineage"));
        assertThat(fit.get("lineage").get("lastYear").asInt()).isEqualTo(2012);
        assertThat(forecast.get("series").asText()).isEqualTo("male");
    }

    @Test
    void aFilesAgesAndWindowAreNotPassedOverQuietly() throws IOException {
        assertThat(withSettings("fit", "ages = 60-80\nwindow-years = 25").err())
                .contains("model-ages, which is 55-89", "does not use window-years");

        Run backtest =
                withSettings("backtest --models m1 --origins 2010 --paths 10 --format json", "window-years = 25");
        assertThat(backtest.json().get("windowYears").asInt()).isEqualTo(25);
        assertThat(backtest.err()).doesNotContain("warning");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "read",
                "fit",
                "compare",
                "forecast",
                "backtest",
                "scale",
                "value",
                "decompose",
                "robustness",
                "check",
                "report"
            })
    void theExamplesOfTheHelpCanBePasted(String command) {
        String help = Run.graunt(command, "--help").out();

        assertThat(help.substring(help.indexOf("Examples:"))
                        .replaceAll("\\\\\\R", "")
                        .lines()
                        .skip(1))
                .isNotEmpty()
                .allMatch(line -> line.startsWith("  graunt " + command));
    }
}
