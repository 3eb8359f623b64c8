package dev.graunt.app.forecast;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.graunt.app.Run;
import dev.graunt.testkit.Prerequisites;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BacktestCommandTest {
    private static final String SMALL = "--years 1980-2009 --models m1,M3A --origins 2005-2008 --horizon 3 --paths 50";

    private static Run danish(String options) {
        return ForecastCommandTest.run("backtest", Prerequisites.projectFile("data/denmark.csv"), options);
    }

    @Test
    void eachModelIsScoredAtEachHorizonThatTheDataReach() {
        JsonNode models = danish(SMALL + " --format json").json().get("models");
        assertThat(models.findValuesAsText("model")).containsExactlyInAnyOrder("m1", "m3a");
        for (JsonNode model : models) {
            assertThat(model.get("horizons").findValuesAsText("forecasts")).containsExactly("4", "3", "2");
            assertThat(model.get("cells").asInt()).isEqualTo(9 * 35);
        }
        assertThat(danish(SMALL + " --format csv").out().lines())
                .hasSize(1 + 2 * 4)
                .startsWith("model,horizon,forecasts,cells,bias,rmse,coverage,width,crps");
        assertThat(danish(SMALL + " --level 0.8").out()).contains("from 2005-2008, up to 3 years ahead", "near 80%");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "--years 2000-2005 | needs 11 years of data",
                "--years 1980-2009 --origins 2009 | a later year to score",
                "--window-years 5 | at least 10",
                "--models m1,m9 | no model 'm9'",
                "--models m1 --origins 2000 --process-years 2 | needs 3 values"
            })
    void badInputIsRefusedWithItsCause(String options, String cause) {
        Run run = danish(options);
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains(cause);
    }
}
