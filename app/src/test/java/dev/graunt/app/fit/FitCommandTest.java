package dev.graunt.app.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.graunt.app.Run;
import dev.graunt.testkit.Prerequisites;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FitCommandTest {
    /** The figures are StMoMo's and iMoMo's, from the engine's fits-denmark.json. */
    @ParameterizedTest
    @CsvSource({
        "--model m1 --clip-cohorts 3, 2325.225486609, 129, 1782",
        "--model m7 --likelihood binomial-logit --clip-cohorts 3, 1601.700873137, 192, 1782",
        "--model imp-cbd-ci --approach crude, 3493.573632844, 120, 1748"
    })
    void theJsonHasTheFiguresOfR(String options, double deviance, int parameters, int observations) {
        JsonNode fit = run("fit", "--ages 50-95 --format json " + options).json();
        assertThat(fit.get("converged").booleanValue()).isTrue();
        assertThat(fit.get("deviance").doubleValue()).isCloseTo(deviance, within(1e-6));
        assertThat(fit.get("effectiveParameters").asText()).isEqualTo(Integer.toString(parameters));
        assertThat(fit.get("observations").intValue()).isEqualTo(observations);
        assertThat(fit.get("bic").doubleValue())
                .isCloseTo(
                        fit.get("logLikelihood").doubleValue() - parameters * Math.log(observations) / 2, within(1e-8));
    }

    @ParameterizedTest
    @ValueSource(strings = {"m8", "apca", "imp-apc-ci", "imp-lc-ci --approach crude", "m4 --m4-penalties 100,100"})
    void theTermsAloneRebuildTheRates(String model) {
        JsonNode fit = run("fit", "--ages 70-89 --format json --model " + model).json();
        for (int[] cell : new int[][] {{70, 1975}, {77, 1990}, {89, 2012}}) {
            int row = cell[0] - 70;
            double predictor = 0;
            for (JsonNode term : fit.get("terms")) {
                int position = cell[1] - term.get("firstIndex").intValue();
                double index = switch (term.get("axis").asText()) {
                    case "year" -> term.get("index").get(position).doubleValue();
                    case "cohort" -> term.get("index").get(position - cell[0]).doubleValue();
                    case "cell" -> term.get("cells").get(row).get(position).doubleValue();
                    default -> 1;
                };
                predictor += term.get("ageFactors").get(row).doubleValue() * index;
            }
            double m = fit.get("link").asText().equals("log") ? Math.exp(predictor) : Math.log1p(Math.exp(predictor));
            assertThat(fit.get("rates").get(row).get(cell[1] - 1974).doubleValue())
                    .isCloseTo(m, within(1e-13));
        }
    }

    @Test
    void aBootstrapPutsLimitsAroundEachParameter() {
        JsonNode beta = run("fit", "--bootstrap 100 --format json").json().at("/parameters/beta");
        assertThat(beta.get("values")).hasSize(35);
        for (int i = 0; i < 35; i++) {
            assertThat(beta.get("values").get(i).doubleValue())
                    .isStrictlyBetween(
                            beta.get("low").get(i).doubleValue(),
                            beta.get("high").get(i).doubleValue());
        }
    }

    @Test
    void theTableAndTheCsvListWhatIsAskedFor() {
        assertThat(run("fit", "--model m8").out()).contains("(110 - x) gamma[t-x]", "Converged       yes", "xc");
        assertThat(run("fit", "--exclude-years 2000 --format csv").out().lines())
                .startsWith("parameter,by,at,value")
                .hasSize(1 + 35 + 35 + 38);
        assertThat(run("fit", "--show residuals --format csv").out().lines()).hasSize(1 + 35);
    }

    @ParameterizedTest
    @CsvSource({
        "fit, --model m9, there is no model 'm9'",
        "fit, --likelihood normal, poisson-log",
        "fit, --model m7 --ages 60-62, too few ages for m7",
        "fit, --clip-cohorts 60, no cell has weight",
        "compare, --models none, at least one model",
        "compare, '--models m1,m3 --years 2000', too few years"
    })
    void badInputGetsItsCause(String command, String options, String cause) {
        Run run = run(command, options);
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains(cause).doesNotContain("Exception");
        assertThat(run.out()).isEmpty();
    }

    @Test
    void compareRanksByBicAndNamesWhatItCouldNotFit() {
        // StMoMo's deviances and ranks give the order: m6 1717 on 154, m1 2325 on 129, m3 2203 on 160.
        JsonNode ranked = run(
                        "compare",
                        "--models m1,m3,m6 --ages 50-95 --clip-cohorts 3 --likelihood poisson-log --format json")
                .json();
        assertThat(ranked.get("models").findValuesAsText("model")).containsExactly("m6", "m1", "m3");
        Run partly = run("compare", "--models m1,m7 --ages 60-62");
        assertThat(partly.status()).isZero();
        assertThat(partly.out()).contains("m1").doesNotContain("m7");
        assertThat(partly.err()).contains("m7 was not fitted: too few ages");
    }

    private static Run run(String command, String options) {
        List<Object> arguments =
                new ArrayList<>(List.of(command, Prerequisites.projectFile("data/denmark.csv"), "--sex", "male"));
        arguments.addAll(List.of(options.split(" ")));
        return Run.graunt(arguments.toArray());
    }
}
