package dev.graunt.app.report;

import static dev.graunt.app.Run.graunt;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.graunt.app.Run;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.assertj.core.data.Percentage;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReportCommandTest {
    @TempDir
    Path folder;

    @Test
    void reportDrawsItsPicturesWithNoRequestAndKeepsItsTitleAsText() throws IOException {
        Path file = folder.resolve("report.html");
        String title = "</script><b>Søren's</b> <!-- %s";
        try (Browser browser = new Browser(folder)) {
            Run run = graunt(
                    "report",
                    Denmark.withShock(folder),
                    "--sex",
                    "male",
                    "--models",
                    "m1,m7",
                    "--title",
                    title,
                    "-o",
                    file);
            assertThat(run.status()).as(run.err()).isZero();
            assertThat(run.err()).contains("would hold");

            browser.open(file.toUri());

            for (String picture : List.of(
                    "Mortality improvement, not published",
                    "Refresh 2 less refresh 1",
                    "tested up to 20 years ahead",
                    "How each method would have done",
                    "No setting treats the shock in 2013",
                    "Death rate at age 65",
                    "Actual over expected in 2013",
                    "Q–Q plot",
                    "Cohort part",
                    "Robustness of the decomposition")) {
                browser.see("main", picture);
            }
            assertThat(browser.text("h1")).isEqualTo(title);
            assertThat(browser.count(".empty")).isZero();
            assertThat(browser.run("return performance.getEntriesByType('resource').length"))
                    .isEqualTo(0L);
            assertThat(browser.complaints()).isEmpty();
        }
    }

    @Test
    void reportHoldsTheScaleThatTheScaleCommandGives() throws IOException {
        Run run = graunt("report", Denmark.FILE, "--sex", "female", "--ages", "55-89", "--models", "none");
        JsonNode scale = graunt("scale", Denmark.FILE, "--sex", "female", "--ages", "55-89", "--format", "json")
                .json();

        String packed = run.out().split("type=\"application/json\">")[1].split("</script>")[0];
        JsonNode report = new ObjectMapper().readTree(packed);
        assertThat(report.get("title").asText()).isEqualTo("denmark, female");
        // The report's settings have models=none besides, so their hash is the one line that differs.
        assertThat(report.get("csv").asText().replaceFirst("# settingsHash.*", ""))
                .isEqualTo(graunt("scale", Denmark.FILE, "--sex", "female", "--ages", "55-89", "--format", "csv")
                        .out()
                        .replaceFirst("# settingsHash.*", ""));
        JsonNode refresh = report.at("/answers/refreshes~12");
        assertThat(refresh.at("/lineage/dataHash")).isEqualTo(scale.at("/lineage/dataHash"));
        // The pictures keep seven digits.
        assertThat(refresh.at("/candidate/rates/rows/10/30").asDouble())
                .isCloseTo(scale.at("/rates/10/30").asDouble(), Percentage.withPercentage(1e-4))
                .isNotZero();
    }

    @Test
    void windowThatIsTooShortIsBadInput() {
        Path file = folder.resolve("report.html");

        Run run = graunt("report", Denmark.FILE, "--sex", "male", "--years", "2005-2012", "-o", file);

        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains("8 complete years", "--min-years");
        assertThat(file).doesNotExist();
    }
}
