package dev.graunt.engine.setting;

import static dev.graunt.engine.scale.Windows.settings;
import static dev.graunt.engine.scale.Windows.through;
import static org.assertj.core.api.Assertions.assertThat;

import dev.graunt.engine.data.MortalityData;
import dev.graunt.engine.data.TestData;
import dev.graunt.engine.refresh.AllSettings;
import dev.graunt.engine.scale.ScaleMethod;
import dev.graunt.engine.scale.Scales;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class FittedAgesTest {
    private static final MortalityData DENMARK = TestData.denmark("male");

    @ParameterizedTest
    @CsvSource({
        "'', 55-89",
        "--ages 60-95, 60-95",
        "--ages 20-95, 20-95",
        "--ages 60-95 --model-ages 55-89, 55-89",
        "--ages 20-95 --model-ages 55-89, 55-89",
        "--ages 20-95 --model-ages 60-80, 60-80"
    })
    void namedAgesAreFittedWhateverTheirValueAndAfterBeingStored(String options, String fitted) {
        for (String method : List.of("model", "heat-wave")) {
            Calibration window = through(DENMARK, 2012, "--method " + method + " " + options);
            assertThat(FittedAges.cells(window).ages()).hasToString(fitted);
            Calibration stored = new Calibration(
                    window.window(), AllSettings.parse(window.settings().overrides()));
            assertThat(FittedAges.cells(stored).ages()).hasToString(fitted);
        }
    }

    @Test
    void dataThatDoNotReachTheDefaultModelAgesAreFittedAtTheirOwn() {
        MortalityData young = TestData.cut(DENMARK, "20-50", "1980-2012");
        assertThat(FittedAges.cells(through(young, 2012, "--method model --ages 30-50 --model-ages 55-89"))
                        .ages())
                .hasToString("30-50");
    }

    @ParameterizedTest
    @CsvSource({
        "--ages 20-95, ''",
        "--ages 60-95 --model-ages 55-89, --ages 60-95",
        "--method model --model-ages 55-89, --method model",
        "--method model --ages 20-95 --model-ages 55-89, --method model",
        "--method model --ages 55-89 --model-ages 55-89, --method model --ages 55-89",
        "--method model --ages 20-95 --model-ages 60-80, --method model --model-ages 60-80"
    })
    void aDefaultThatDecidesNothingLeavesTheHashAlone(String restated, String plain) {
        assertThat(settings(restated)).isEqualTo(settings(plain));
        assertThat(settings(restated).hash()).isEqualTo(settings(plain).hash());
    }

    @ParameterizedTest
    @EnumSource(ScaleMethod.class)
    void theHashDiffersExactlyWhereTheRatesDo(ScaleMethod method) {
        String options = "--method " + method.label() + " --ages 60-84";
        Calibration alone = through(DENMARK, 2012, options);
        Calibration both = through(DENMARK, 2012, options + " --model-ages 55-89");
        boolean sameRates =
                Scales.central(alone).rates().equals(Scales.central(both).rates());
        assertThat(sameRates).isEqualTo(method != ScaleMethod.MODEL && method != ScaleMethod.HEAT_WAVE);
        assertThat(alone.settings().hash().equals(both.settings().hash())).isEqualTo(sameRates);
    }
}
