package dev.graunt.formats.setting;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.graunt.engine.setting.WindowSettings;
import dev.graunt.formats.Scratch;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SettingsFileTest {
    @AutoClose
    private final Scratch scratch = new Scratch();

    private final List<String> warnings = new ArrayList<>();

    private Map<String, String> read(String content) {
        return SettingsFile.read(scratch.file("basis", content), WindowSettings.ALL, warnings::add);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "# The basis\n[graunt]\nwindow-years = 30  # checked\nexclude-years = \"1918,2020\"",
                "---\nWindow_Years: 30\nexclude-years: 1918,2020",
                "--window-years 30\n--exclude-years 1918,2020",
                "Window years,30\nexclude-years,1918,2020",
                "Why;Value;Setting\nless noise;30;window-years\nshocks;1918,2020;exclude-years",
                "// The basis\n{\"windowYears\": 30, \"exclude-years\": [1918, 2020],}"
            })
    void eachSyntaxGivesTheSameValues(String content) {
        assertThat(read(content)).isEqualTo(Map.of("window-years", "30", "exclude-years", "1918,2020"));
        assertThat(warnings).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "seed = 1~windwo-years = 30 | line 2: there is no setting 'windwo-years'; did you mean window-years?",
                "seed: 1~smoothing: 30 | line 2: there is no setting 'smoothing'",
                "seed 1~window-yaers 30 | line 2: there is no setting",
                "seed 1~smoothing 30 | line 2: there is no setting",
                "seed = 1~seed = 2 | line 1",
                "seed = | seed has no value",
                "window-years = 3 | line 1: window-years: expected a whole number",
                "window-years,30,5 | expected"
            })
    void aSlipIsAnError(String content, String message) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> read(content.replace('~', '\n')))
                .withMessageContaining(message);
    }

    @Test
    void titlesAndNotesAreSkippedAloud() {
        assertThat(read("Basis for the 2024 valuation\nseed = 2\nSource: the pricing team"))
                .isEqualTo(Map.of("seed", "2"));
        assertThat(warnings).hasSize(2);
    }
}
