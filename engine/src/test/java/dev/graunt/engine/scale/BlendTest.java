package dev.graunt.engine.scale;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.graunt.engine.check.Finding;
import dev.graunt.engine.check.HoldingChecks;
import dev.graunt.engine.data.AgeRange;
import dev.graunt.engine.data.MortalityData;
import dev.graunt.engine.data.Sex;
import dev.graunt.engine.data.Surface;
import dev.graunt.engine.data.TestData;
import dev.graunt.engine.data.YearRange;
import dev.graunt.engine.data.YearSet;
import dev.graunt.engine.peer.Peers;
import dev.graunt.engine.peer.Population;
import dev.graunt.engine.score.Countries;
import dev.graunt.engine.score.League;
import dev.graunt.engine.score.Scoring;
import dev.graunt.engine.setting.Calibration;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BlendTest {
    private static final MortalityData DENMARK = TestData.denmark("male");

    /** ln m falls by 0.02 a year, from a level so low that m is q to within 1e-4 at 65. */
    private static MortalityData steady(double gap, double lives) {
        AgeRange ages = new AgeRange(20, 95);
        YearRange years = new YearRange(1980, 2020);
        return new MortalityData(
                Surface.of(ages, years, (x, t) -> lives * Math.exp(gap - 10 + 0.01 * x - 0.02 * (t - 2000))),
                Surface.of(ages, years, (x, t) -> lives));
    }

    private static Scale beside(MortalityData own, String options) {
        Peers peers = Peers.of(List.of(new Population("peer", Sex.MALE, steady(0, 1e9))));
        return Scales.central(
                Windows.through(own, 2020, "--method blend " + options).withPeers(peers));
    }

    @Test
    void aPopulationLikeItsPeersGoesOnAtTheirRate() {
        Scale scale = beside(steady(0, 1e9), "");
        for (int year = 1981; year < 2100; year++) {
            assertThat(scale.rate(65, year)).isCloseTo(1 - Math.exp(-0.02), within(1e-5));
        }
        assertThat(scale.ages()).isEqualTo(new AgeRange(20, 120));
        assertThat(scale.rate(105, 2100)).isCloseTo(scale.rate(95, 2100) / 2, within(1e-12));
        assertThat(scale.rate(115, 2030)).isZero();
    }

    @Test
    void aGapToThePeersClosesForAWhile() {
        Scale behind = beside(steady(0.4, 1e9), "");
        double peers = 1 - Math.exp(-0.02);
        assertThat(behind.rate(65, 2035)).isCloseTo(peers + 0.0125 * 0.4, within(1e-5));
        assertThat(behind.rate(65, 2050)).isCloseTo(peers + 0.0125 * 0.4 / 2, within(1e-5));
        assertThat(behind.years().last()).isEqualTo(2060);
        assertThat(behind.rate(65, 2060)).isCloseTo(peers, within(1e-5));
        assertThat(beside(steady(0.4, 1e9), "--gap-closing 0").rate(65, 2035)).isCloseTo(peers, within(1e-5));
    }

    @Test
    void theNotesTellOfAWideGapAndOfFewPeers() {
        // 1.25% of ln 0.7 is 0.45 points.
        assertThat(beside(steady(Math.log(0.7), 1e9), "").notes())
                .anyMatch(note -> note.contains("70% of its peers'") && note.contains("lowers improvement by 0.45"))
                .anyMatch(note -> note.contains("under 3 peers"));
        assertThat(beside(steady(Math.log(0.7), 1e9), "--gap-closing 0").notes())
                .noneMatch(note -> note.contains("of its peers'"));
        assertThat(Scales.central(Windows.through(DENMARK, 2012, "--method blend"))
                        .notes())
                .noneMatch(note -> note.contains("of its peers'") || note.contains("under 3 peers"));
    }

    @Test
    void aYearsWeightCountsInThePeersTrendToo() {
        // The zigzag ends before the trend's years, and keeps the rise in 2020 from counting as the peer's shock.
        MortalityData both =
                Windows.times(steady(0, 1e9), (x, t) -> Math.exp(t == 2020 || (t < 1996 && t % 2 == 0) ? 0.01 : 0));
        for (double weight : new double[] {1, 0.5, 0.01}) {
            Scale scale = Scales.central(Windows.through(both, 2020, "--method blend --year-weights 2020:" + weight)
                    .withPeers(Peers.of(List.of(new Population("peer", Sex.MALE, both)))));
            // Weighted least squares on 25 years, of which the last is 12.5 from the mean of the others.
            double pull = 24 * weight / (24 + weight);
            double slope = 0.01 * pull * 12.5 / (24 * (24 * 24 - 1) / 12.0 + pull * 12.5 * 12.5);
            assertThat(scale.rate(65, 2100)).isCloseTo(1 - Math.exp(slope - 0.02), within(2e-6));
        }
    }

    @Test
    void aShockThatThePeersShareIsNoPartOfTheLongTermRateThoughSomeShowItOnlyFaintly() {
        // The zigzag ends before the trend's years, and hides a rise of 1% from the test of shocks.
        Function<Double, MortalityData> risenBy = rise ->
                Windows.times(steady(0, 1e9), (x, t) -> Math.exp(t == 2020 ? rise : t < 1994 && t % 2 == 0 ? 0.01 : 0));
        Scale scale = Scales.central(Windows.through(steady(0, 1e9), 2020, "--method blend")
                .withPeers(Peers.of(List.of(
                        new Population("struck", Sex.MALE, risenBy.apply(0.2)),
                        new Population("struck too", Sex.MALE, risenBy.apply(0.2)),
                        new Population("touched", Sex.MALE, risenBy.apply(0.01))))));
        assertThat(scale.rate(65, 2100)).isCloseTo(1 - Math.exp(-0.02), within(2e-6));
        assertThat(scale.notes()).anyMatch(note -> note.startsWith("So many peers have a shock in 2020 "));
    }

    @Test
    void aGivenLongTermRateIsTheLastColumn() {
        Scale scale = Scales.central(Windows.through(DENMARK, 2012, "--method blend --long-term-rate 1.25%"));
        assertThat(scale.rate(85, 2200)).isCloseTo(0.0125, within(1e-15));
        assertThat(scale.rate(100, 2200)).isCloseTo(0.005, within(1e-15));
        assertThat(scale.rate(110, 2200)).isZero();
    }

    @Test
    void nothingAfterTheOriginMovesTheScale() {
        int origin = 2000;
        UnaryOperator<MortalityData> spoil = data -> Windows.inUnitsOf(
                Windows.times(data, (x, t) -> t > origin ? 0.2 + (x * t % 7) : 1), (x, t) -> t > origin ? 3 : 1);
        Function<UnaryOperator<MortalityData>, Scale> made = change -> {
            List<Population> all = Stream.of(Sex.FEMALE, Sex.MALE)
                    .flatMap(sex -> Stream.of(
                            new Population("denmark", sex, change.apply(TestData.denmark(sex.label()))),
                            new Population("later", sex, change.apply(TestData.cut(DENMARK, "0-98", "1990-2012")))))
                    .toList();
            return Scales.build(new League(List.of(), YearSet.NONE, Scoring.DEFAULT, Peers.of(all))
                    .window(
                            all.get(2),
                            origin,
                            Windows.settings("--method blend --band-replicates 20 --overlay-years 1999-2003"))
                    .orElseThrow());
        };
        Scale scale = made.apply(data -> data);
        assertThat(made.apply(spoil)).isEqualTo(scale);
        assertThat(made.apply(data -> Windows.times(data, (x, t) -> t == origin ? 1.01 : 1))
                        .rates())
                .isNotEqualTo(scale.rates());
    }

    @Test
    void amountsWeighNoMoreThanTheLivesBehindThem() {
        Scale byLives = Scales.central(Windows.through(DENMARK, 2012, "--method blend"));
        Scale byAmounts =
                Scales.central(Windows.through(Windows.inUnitsOf(DENMARK, (x, t) -> 10_000), 2012, "--method blend"));
        for (int age = 55; age <= 90; age += 5) {
            assertThat(byAmounts.rate(age, 2025)).isCloseTo(byLives.rate(age, 2025), within(1e-3));
        }
    }

    @ParameterizedTest
    @CsvSource({"iceland, FEMALE", "iceland, MALE", "luxembourg, FEMALE", "estonia, FEMALE"})
    void aThinPopulationIsServedWithoutAHold(String name, Sex sex) {
        Calibration current = null;
        Scale currentScale = null;
        for (int year = 2010; year <= 2019; year++) {
            Calibration window = Windows.through(Countries.data(name, sex), year, "--method blend")
                    .forSex(sex);
            Scale scale = Scales.central(window);
            assertThat(HoldingChecks.run(window, scale, current, currentScale, YearSet.NONE, YearSet.NONE)
                            .findings())
                    .noneMatch(Finding::fired);
            current = window;
            currentScale = scale;
        }
    }

    @Test
    void theLineageSaysWhichPeersWereUsed() {
        Calibration window = Windows.through(DENMARK, 2012, "--method blend");
        assertThat(window.lineage(null, null).peers())
                .contains("built-in", "Human Mortality Database", "usa; for male, to 2012");
        assertThat(window.withPeers(Peers.of(List.of(new Population("mine", Sex.MALE, DENMARK))))
                        .lineage(null, null)
                        .peers())
                .startsWith("mine; for male");
        assertThat(Windows.through(DENMARK, 2012, "").lineage(null, null).peers())
                .isNull();
    }

    @Test
    void whatItCannotCompareIsRefused() {
        assertThatThrownBy(() -> Scales.central(Calibration.latest(DENMARK, Windows.settings("--method blend"))
                        .orElseThrow()))
                .hasMessageContaining("must name its sex");
        assertThatThrownBy(() -> Scales.central(Windows.through(DENMARK, 2012, "--method blend --ages 0-25")))
                .hasMessageContaining("needs 10 of its peers' ages");
    }
}
