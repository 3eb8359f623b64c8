package dev.graunt.schemas;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.graunt.Sex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The names that other people's programs have written into them. */
class NamesTest {
    @Test
    void topicsKeepTheirNamesAndRetention() {
        assertThat(Topics.DEFAULT.all())
                .extracting(topic -> topic.subject() + (topic.compacted() ? " compacted" : ""))
                .containsExactlyInAnyOrder(
                        "graunt.observations-value",
                        "graunt.settings-value compacted",
                        "graunt.decisions-value",
                        "graunt.parameters-value compacted",
                        "graunt.forecasts-value compacted",
                        "graunt.stability-value compacted",
                        "graunt.releases-value",
                        "graunt.refreshes-value",
                        "graunt.scales-value",
                        "graunt.alerts-value",
                        "graunt.dead-letters-value");
    }

    @Test
    void aSeriesIsItsPopulationAndSex() {
        assertThat(SeriesId.parse("new-zealand_2.female")).isEqualTo(new SeriesId("new-zealand_2", Sex.FEMALE));
        assertThat(new SeriesId("denmark", Sex.TOTAL)).hasToString("denmark.total");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "denmark", ".male", "Denmark.male", "den mark.male", "a.b.male", "denmark.men"})
    void anythingElseIsRefused(String id) {
        assertThatIllegalArgumentException().isThrownBy(() -> SeriesId.parse(id));
    }
}
