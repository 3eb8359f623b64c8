package dev.graunt.app.forecast;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.graunt.app.Run;
import dev.graunt.testkit.Prerequisites;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ForecastCommandTest {
    static Run run(String command, Path file, String options, Object... more) {
        return Run.graunt(
                Stream.of(List.of(command, file, "--sex", "male"), List.of(options.split(" ", -1)), List.of(more))
                        .flatMap(List::stream)
                        .toArray());
    }

    private static Run danish(String options, Object... more) {
        return run("forecast", Prerequisites.projectFile("data/denmark.csv"), options, more);
    }

    private static Run cairns(String options) {
        return run(
                "forecast",
                Prerequisites.sharedFile("data/tidy/ew-male.csv"),
                "--ages 60-89 --years 1961-2004 --clip-cohorts 4 --format json " + options);
    }

    @Test
    void anIncompleteYearAtEitherEndSetsNoDrift(@TempDir Path folder) throws IOException {
        Path file = Files.write(
                folder.resolve("early.csv"),
                Files.readAllLines(Prerequisites.projectFile("data/denmark.csv")).stream()
                        .filter(line -> !line.matches("male,(1974|2012),(6[2-9]|[7-9]\\d)\\D.*"))
                        .toList());

        Run run = run("forecast", file, "--model m5 --paths 10");

        assertThat(run.out())
                .isEqualTo(danish("--model m5 --paths 10 --years 1975-2011").out());
        assertThat(run.err()).contains("lack data in 1974,2012", "left out");
        assertThat(run("forecast", file, "--paths 10 --years 1975-2012").err())
                .contains("lack data in 2012", "--exclude-years");
        assertThat(run("fit", file, "--model m5").err()).contains("lack data in 1974,2012");
        assertThat(run("scale", file, "--band-replicates 0").err()).contains("lack data in 2012", "left out");
    }

    @Test
    void aForecastFromAShockOrFromFewYearsSaysSo() {
        Path usa = Prerequisites.sharedFile("data/tidy/usa.csv");

        assertThat(run("forecast", usa, "--paths 10 --format json")
                        .json()
                        .get("warnings")
                        .toString())
                .contains("Mortality shock in 2020", "--exclude-years 2020-2021");
        assertThat(run("forecast", usa, "--paths 10 --exclude-years 2020-2021").err())
                .doesNotContain("warning");
        assertThat(danish("--paths 10 --years 2003-2012").err()).contains("rests on 10 years");
    }

    /** StMoMo 0.4.1: the central value, and the mean and sd of a million paths, to four standard errors. */
    @Test
    void theAnnuityMatchesStMoMo() {
        JsonNode annuity = cairns("--model m7 --likelihood binomial-logit --paths 5000 --annuity 65:25 --interest 0.04")
                .json()
                .get("annuity");
        assertThat(annuity.get("central").asDouble()).isCloseTo(11.50111217, within(1e-4));
        assertThat(annuity.get("mean").asDouble()).isCloseTo(11.494231, within(0.014));
        assertThat(annuity.get("sd").asDouble()).isCloseTo(0.245009, within(0.01));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "M2A | ARIMA(0,2,1) without drift",
                "m2b | ARIMA(1,1,0) without drift",
                "m3a | ARIMA(0,2,1) without drift",
                "M3B | ARIMA(1,1,0) without drift",
                "M7 | ARIMA(1,0,0) with mean",
                "M8A | ARIMA(1,0,0) around a linear trend",
                "M8B | ARIMA(1,0,0) with mean"
            })
    void variantsNameTheirCohortProcess(String variant, String process) {
        JsonNode processes =
                cairns("--paths 10 --horizon 2 --model " + variant).json().get("processes");
        assertThat(processes.get(processes.size() - 1).asText()).startsWith("gamma: " + process);
    }

    @Test
    void oneSeedGivesTheSameBytesOnOneThreadOrTwo() {
        String options =
                "--years 1990-2009 --model m6 --clip-cohorts 3 --bootstrap 20 --paths 1100 --horizon 5 --format json";
        Run one = danish(options + " --threads 1");
        assertThat(one.json().get("replicates").asInt()).isEqualTo(20);
        assertThat(danish(options + " --threads 2").out()).isEqualTo(one.out());
        assertThat(danish(options + " --seed 2").json().get("annuity"))
                .isNotEqualTo(one.json().get("annuity"));
        assertThat(one.json().at("/annuity/sd").asDouble())
                .isGreaterThan(
                        one.json().at("/withoutParameterUncertainty/annuity/sd").asDouble());
    }

    @Test
    void anAdjustmentIsShownBesideTheEstimate() {
        String options = "--model m5 --paths 50 --horizon 3";
        JsonNode plain = danish(options + " --format json").json();
        JsonNode adjusted = danish(options + " --drift kappa1=-3% --volatility kappa1=0,kappa2=0 --format json")
                .json();
        assertThat(adjusted.at("/asEstimated/annuity")).isEqualTo(plain.get("annuity"));
        assertThat(adjusted.at("/estimates/kappa1/drift").asDouble()).isEqualTo(-0.03);
        assertThat(adjusted.at("/annuity/sd").asDouble()).isCloseTo(0, within(1e-12));
        assertThat(danish(options + " --drift kappa1=-3%").out())
                .contains("the drift of kappa1 is set to -0.03", "  as estimated");
    }

    @Test
    void exportedPathsAreThoseBehindTheFan(@TempDir Path folder) throws IOException {
        Path file = folder.resolve("paths.csv.gz");
        Run run = danish(
                "--ages 65-66 --years 1990-2009 --paths 3 --horizon 2 --quantiles 0.5 --format csv",
                "--export-paths",
                file);
        List<String> paths;
        try (InputStream in = new GZIPInputStream(Files.newInputStream(file))) {
            paths = new String(in.readAllBytes(), StandardCharsets.UTF_8)
                    .lines()
                    .toList();
        }
        assertThat(paths).hasSize(7).startsWith("path,age,2010,2011");
        double[] last = paths.stream()
                .filter(line -> line.matches("\\d,66,.*"))
                .mapToDouble(line -> Double.parseDouble(line.split(",", -1)[3]))
                .sorted()
                .toArray();
        List<String> fan = run.out().lines().toList();
        assertThat(fan).hasSize(5).startsWith("year,age,central,q0.5");
        assertThat(fan.get(4)).startsWith("2011,66,").endsWith("," + last[1]);
    }

    @Test
    void whatChangesNothingOrIsExtrapolatedIsSaid() {
        Run run = danish("--paths 10 --horizon 150 --annuity 80:30 --cohort-process bic");
        assertThat(run.status()).isZero();
        assertThat(run.err()).contains("--cohort-process changes nothing", "runs past the last fitted age, 89");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "--paths 1000001 | from 2 to 1000000",
                "--horizon 151 | from 1 to 150",
                "--bootstrap 100001 | from 0 to 100000",
                "--threads 0 | threads",
                "--annuity 65 | an age and a term",
                "--annuity 30:10 | outside the fitted ages 55-89",
                "--interest 4 | interest",
                "--quantiles 0,0.5 | between 0 and 1",
                "--model m9 | the variants m2a",
                "--model m3a --cohort-process bic | use --model m3",
                "--period-process bayesian | cohort index alone",
                "--process-years 2 | needs 3 values of kappa",
                "--years 2000-2005 --period-process arima:2,1,2 | needs 8 values of kappa",
                "--drift gamma=1 | it has kappa",
                "--drift 0.1 | such as kappa=0.5",
                "--volatility kappa=-1 | from 0 to",
                "--mean-reversion kappa=0.5 | which has none",
                "--show-ages 30 | outside the fitted ages"
            })
    void badInputIsRefusedWithItsCause(String options, String cause) {
        Run run = danish(options);
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.out()).isEmpty();
        assertThat(run.err()).contains(cause);
    }
}
