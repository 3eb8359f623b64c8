package dev.graunt.engine.check;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.graunt.engine.data.Sex;
import dev.graunt.engine.data.YearRange;
import dev.graunt.engine.data.YearSet;
import dev.graunt.engine.scale.Scales;
import dev.graunt.engine.scale.Windows;
import dev.graunt.engine.score.Countries;
import dev.graunt.engine.setting.Calibration;
import dev.graunt.engine.setting.ShockSettings;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What an overlay or a weight does to the checks. */
class SettledShocksTest {
    private static Calibration usa(int year, String options) {
        return Windows.through(Countries.data("usa", Sex.MALE), year, options);
    }

    private static HoldingChecks.Result first(Calibration window, YearSet cleared) {
        return HoldingChecks.run(window, Scales.central(window), null, null, cleared, YearSet.NONE);
    }

    private static HoldingChecks.Result after(Calibration current, Calibration candidate) {
        return HoldingChecks.run(
                candidate, Scales.central(candidate), current, Scales.central(current), YearSet.NONE, YearSet.NONE);
    }

    @ParameterizedTest
    @CsvSource({"MALE, mp-2020", "FEMALE, mp-2020", "MALE, blend", "FEMALE, blend", "MALE, cmi", "FEMALE, cmi"})
    void thePandemicPassesAsAFirstRefreshUnderAnOverlay(Sex sex, String method) {
        Calibration plain = Windows.through(Countries.data("usa", sex), 2023, "--method " + method)
                .forSex(sex);
        HoldingChecks.Result held = first(plain, YearSet.NONE);
        assertThat(held.holds()).isTrue();
        assertThat(held.proposedOverlay()).isEqualTo(new YearRange(2020, 2022));
        assertThat(first(
                                plain.with(
                                        plain.window(),
                                        plain.settings().with(ShockSettings.OVERLAY_YEARS, "2020-2022")),
                                YearSet.NONE)
                        .findings())
                .noneMatch(Finding::fired);
    }

    @Test
    void aHoldSaysWhatItsOverlayWouldGiveAndThatIsWhatItGives() {
        HoldingChecks.Result overlaid = after(usa(2019, ""), usa(2020, "--overlay-years 2020"));
        assertThat(overlaid.holds()).isFalse();
        assertThat(after(usa(2019, ""), usa(2020, "")).findings().get(0).message())
                .contains(
                        "--overlay-years 2020,",
                        String.format(Locale.ROOT, "a value move of %+.2f%%", 100 * overlaid.valueMove()),
                        "--exclude-years 2020.");
        assertThat(after(usa(2020, "--overlay-years 2020"), usa(2021, "--overlay-years 2020"))
                        .proposedOverlay())
                .isEqualTo(new YearRange(2020, 2021));
    }

    @Test
    void aWeightSettlesAShockUntilItIsLifted() {
        Calibration weighted = usa(2020, "--year-weights 2020:10%");
        assertThat(first(weighted, YearSet.NONE).shockYears()).isEqualTo(YearSet.NONE);
        assertThat(after(weighted, usa(2020, "")).shockYears()).isEqualTo(YearSet.of(2020));
    }

    @ParameterizedTest
    @ValueSource(strings = {"--exclude-years 2020-2021", "--overlay-years 2020-2021", "--year-weights 2020-2021:5%"})
    void theTreatmentOfAShockIsACauseOfItsOwnAndCancelsNoOther(String treatment) {
        HoldingChecks.Result result = after(usa(2019, ""), usa(2021, treatment));
        List<Attribution.Part> parts = result.attribution().parts();
        assertThat(parts)
                .extracting(Attribution.Part::cause)
                .containsExactly(
                        Attribution.Cause.YEARS_DROPPED,
                        Attribution.Cause.YEARS_ADDED,
                        Attribution.Cause.SHOCK_TREATMENT);
        assertThat(parts.get(1).move()).isCloseTo(0, within(1e-12));
        assertThat(parts.stream().mapToDouble(Attribution.Part::move).sum())
                .isCloseTo(result.valueMove(), within(1e-12));
    }

    @Test
    void anOverlayHidesNoFaultInItsYears() {
        Calibration sound = usa(2021, "--overlay-years 2020-2021");
        Calibration mistyped =
                sound.with(Windows.times(sound.window(), (x, t) -> t == 2020 && x < 50 ? 10 : 1), sound.settings());
        assertThat(first(mistyped, YearSet.NONE).shockYears()).isEqualTo(YearSet.of(2020));
        assertThat(first(mistyped, YearSet.of(2020)).holds()).isFalse();
        HoldingChecks.Result untreated = first(mistyped.with(mistyped.window(), Windows.settings("")), YearSet.NONE);
        assertThat(untreated.shockYears().years()).contains(2020);
        assertThat(untreated.proposedOverlay()).isNull();
        Calibration revised =
                sound.with(Windows.times(sound.window(), (x, t) -> t == 2020 && x < 50 ? 1.3 : 1), sound.settings());
        assertThat(after(sound, revised).findings()).anyMatch(HoldingChecks::isHoldOnMove);
    }
}
