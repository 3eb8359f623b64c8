package dev.graunt.refresh.data;

import static org.assertj.core.api.Assertions.assertThat;

import dev.graunt.engine.refresh.AllSettings;
import java.util.Map;
import org.junit.jupiter.api.Test;

class SettingsInForceTest {
    private static final Map<String, String> FIRST = Map.of("seed", "2");
    private static final Map<String, String> NO_LONGER_VALID = Map.of("seed", "3", "horizon", "-1");

    private final SettingsInForce settings = new SettingsInForce();

    @Test
    void aRefusedRecordLeavesTheOneBeforeStanding() {
        assertThat(settings.add(null, 10, FIRST)).isNull();
        assertThat(settings.add(" ", 10, Map.of("seed", "3"))).contains("id must not be blank");
        assertThat(settings.add("id", 300_000, Map.of("seed", "4"))).contains("300000 bytes");
        assertThat(settings.add("id", 10, NO_LONGER_VALID)).contains("horizon");

        assertThat(settings.values(() -> Map.of("seed", "9"))).isEqualTo(FIRST);
    }

    @Test
    void settingsThatAnEarlierVersionRefreshedWithStayInForceUntilTheyAreMended() {
        settings.add(null, 10, FIRST);
        settings.add(null, 10, NO_LONGER_VALID);
        assertThat(settings.values(() -> NO_LONGER_VALID)).isEqualTo(NO_LONGER_VALID);
        assertThat(AllSettings.ofPastRefresh(NO_LONGER_VALID).overrides()).isEqualTo(Map.of("seed", "3"));

        settings.add(null, 10, Map.of("seed", "3"));
        assertThat(settings.values(() -> NO_LONGER_VALID)).isEqualTo(Map.of("seed", "3"));
    }
}
