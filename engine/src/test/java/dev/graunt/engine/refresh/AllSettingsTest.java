package dev.graunt.engine.refresh;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.graunt.engine.setting.Setting;
import dev.graunt.engine.setting.Settings;
import dev.graunt.testkit.Prerequisites;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class AllSettingsTest {
    @Test
    void keysAreUniqueAndStoredValuesReadBack() {
        assertThat(AllSettings.ALL)
                .extracting(Setting::key)
                .doesNotHaveDuplicates()
                .allMatch(key -> key.matches("[a-z][a-z0-9-]*"));
        for (Setting<?> setting : AllSettings.ALL) {
            String stored = setting.canonical(setting.defaultText());
            assertThat(setting.canonical(stored)).as(setting.key()).isEqualTo(stored);
        }
    }

    @Test
    void theSpellingOfAValueDoesNotChangeTheHash() {
        Settings one =
                AllSettings.parse(Map.of("limit-value-move", "2%", "exclude-years", "2021,2020", "window-years", "41"));
        Settings other = AllSettings.parse(Map.of("limit-value-move", "0.0200", "exclude-years", "2020-2021"));
        assertThat(one.hash()).isEqualTo(other.hash()).isNotEqualTo(Settings.DEFAULTS.hash());
    }

    @Test
    void mistakesNameTheSetting() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> AllSettings.parse(Map.of("window-years", "4.5")))
                .withMessageStartingWith("window-years: expected a whole number");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> AllSettings.parse(Map.of("limit-shock", "NaN")))
                .withMessageStartingWith("limit-shock: expected a number");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> AllSettings.parse(Map.of("check-catch-up", "hold")))
                .withMessageContaining("cannot hold");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> AllSettings.parse(Map.of("bootstrap", "5000")))
                .withMessageContaining("at most 2000");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> AllSettings.parse(Map.of("year-weights", "2020:0", "method", "constant")))
                .withMessageContaining("do not apply to the method constant");
    }

    @Test
    void theManualListsEverySettingAsItIsDeclared() throws IOException {
        List<String> rows = Files.readAllLines(Prerequisites.projectFile("docs/settings.md")).stream()
                .filter(line -> line.startsWith("| `"))
                .toList();
        assertThat(rows)
                .containsExactlyElementsOf(AllSettings.ALL.stream()
                        .filter(setting -> !setting.key().matches("(check|limit)-.*"))
                        .map(setting -> "| `" + setting.key() + "` | `" + setting.defaultText() + "` | "
                                + setting.description().replace("|", "\\|") + " |")
                        .toList());
    }
}
