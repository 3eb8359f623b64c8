package dev.graunt.app.scale;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.graunt.engine.check.Attribution;
import dev.graunt.engine.check.Attribution.Cause;
import dev.graunt.engine.check.HoldingChecks;
import dev.graunt.engine.data.MortalityData;
import dev.graunt.engine.data.Sex;
import dev.graunt.engine.data.YearRange;
import dev.graunt.engine.data.YearSet;
import dev.graunt.engine.scale.Scales;
import dev.graunt.engine.setting.Calibration;
import dev.graunt.engine.setting.Settings;
import dev.graunt.formats.counts.CountsReader;
import dev.graunt.formats.counts.ReadOptions;
import dev.graunt.testkit.Prerequisites;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Spain's release of 2023 revises the exposures of its release of 2018, and adds years. */
class AttributionOfARevisedReleaseTest {
    @ParameterizedTest
    @EnumSource(names = {"MALE", "FEMALE"})
    void thePartsAddUpAndOneIsForRevisions(Sex sex) {
        Calibration current = spain("ESP_2018", sex, 2016);
        HoldingChecks.Result result = check(current, spain("ESP_2023", sex, 2019));
        List<Attribution.Part> parts = result.attribution().parts();
        assertThat(parts)
                .extracting(Attribution.Part::cause)
                .containsExactly(Cause.YEARS_DROPPED, Cause.REVISED_CELLS, Cause.YEARS_ADDED);
        assertThat(parts.stream().mapToDouble(Attribution.Part::move).sum())
                .isCloseTo(result.valueMove(), within(1e-14));
        // The revisions alone, without new years, move the value by nearly their part.
        double alone = check(current, spain("ESP_2023", sex, 2016)).valueMove();
        assertThat(Math.abs(alone)).isGreaterThan(1e-5);
        assertThat(parts.get(1).move()).isCloseTo(alone, within(0.25 * Math.abs(alone)));
    }

    private static HoldingChecks.Result check(Calibration current, Calibration candidate) {
        return HoldingChecks.run(
                candidate, Scales.central(candidate), current, Scales.central(current), YearSet.NONE, YearSet.NONE);
    }

    private static Calibration spain(String release, Sex sex, int lastYear) {
        MortalityData series = CountsReader.read(
                        List.of(
                                Prerequisites.sharedFile("data/hmd/" + release + "/Deaths_1x1.txt"),
                                Prerequisites.sharedFile("data/hmd/" + release + "/Exposures_1x1.txt")),
                        ReadOptions.DEFAULTS)
                .series()
                .stream()
                .filter(one -> one.sex() == sex)
                .findFirst()
                .orElseThrow()
                .data();
        return Calibration.latest(series.slice(series.ages(), new YearRange(1950, lastYear)), Settings.DEFAULTS)
                .orElseThrow();
    }
}
