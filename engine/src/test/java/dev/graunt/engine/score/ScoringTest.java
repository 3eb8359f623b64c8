package dev.graunt.engine.score;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.graunt.engine.data.AgeRange;
import dev.graunt.engine.data.MortalityData;
import dev.graunt.engine.data.Sex;
import dev.graunt.engine.data.Surface;
import dev.graunt.engine.data.TestData;
import dev.graunt.engine.data.YearRange;
import dev.graunt.engine.data.YearSet;
import dev.graunt.engine.numeric.Workers;
import dev.graunt.engine.peer.Population;
import dev.graunt.engine.scale.Scale;
import dev.graunt.engine.scale.Scales;
import dev.graunt.engine.scale.Windows;
import dev.graunt.engine.setting.Settings;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class ScoringTest {
    /** Every q falls by 2% a year. */
    private static final Population STEADY =
            new Population("steady", Sex.MALE, Windows.exact((x, t) -> -10 + 0.09 * x + (t - 2000) * Math.log(0.98)));

    private static Surface level(double rate) {
        return Surface.of(new AgeRange(20, 120), new YearRange(1981, 2001), (x, t) -> t <= 2000 ? 0.02 : rate);
    }

    private static Trial trial(Scale scale) {
        return new Scoring(new AgeRange(20, 24), year -> true, 20).score("m", STEADY, 2000, scale, YearSet.NONE);
    }

    @Test
    void theTrueScaleHasNoError() {
        ScaleScore score = ScaleScore.of(
                List.of(Scoring.DEFAULT.score("m", STEADY, 2000, new Scale("true", level(0.02)), YearSet.NONE)));
        assertThat(score.outcomes()).isEqualTo(8 * 19);
        assertThat(score.rmse()).isLessThan(1e-10);
        assertThat(score.annuityRmse()).isLessThan(1e-10);
        assertThat(score.coverage()).isNaN();
    }

    @Test
    void tooLittleImprovementIsANegativeBiasAndALowAnnuity() {
        Trial trial = trial(new Scale("slow", level(0.01)));
        // At these ages m is q to within 2e-4.
        assertThat(ScaleScore.at(10, List.of(trial)).bias()).isCloseTo(10 * Math.log(0.98 / 0.99), within(3e-5));
        double q = Math.exp(-10 + 0.09 * 65);
        assertThat(trial.annuityErrors().get(0)).isCloseTo((1 - 0.99 * q) / (1 - 0.98 * q) - 1, within(1e-12));
    }

    @Test
    void anOutcomeIsHeldAgainstTheEdgeOnItsOwnSide() {
        Scale slow = new Scale("slow", level(0.01));
        Outcome outcome = trial(slow.withRange(new Scale.Range(level(-0.05), level(0.011), 0.9, 20)))
                .outcomes()
                .get(19);
        assertThat(outcome.reach()).isCloseTo(20 * Math.log(0.99 / 0.989), within(1e-12));
        assertThat(ScaleScore.at(
                                20,
                                List.of(trial(slow.withRange(new Scale.Range(level(-0.05), level(0.011), 0.9, 20)))))
                        .coverage())
                .isZero();
        assertThat(ScaleScore.at(20, List.of(trial(slow.withRange(new Scale.Range(level(0.01), level(0.02), 0.9, 20)))))
                        .coverage())
                .isOne();
        assertThat(new Outcome(1, 0.5, 0.09 / (1.645 * 1.645), 0).reachNeeded()).isCloseTo(0.4, within(1e-12));
    }

    /** The slack is for the unit, which is estimated from the noise and errs by a fifth on the large side. */
    @Test
    void amountsScoreAsTheLivesBehindThem() {
        MortalityData lives = TestData.shared("faults/scheme-by-lives.csv", "male");
        Settings settings = Windows.settings("--method blend --min-years 15");
        List<Contender> contenders = new ArrayList<>(Yardsticks.under(settings));
        contenders.add(Contender.of("blend", settings));
        League league = new League(
                contenders, YearSet.of(2015, 2019), new Scoring(Scoring.DEFAULT_AGES, year -> true, 20), null);
        League.Results byLives = league.run(List.of(new Population("lives", Sex.MALE, lives)), Workers.ONE);
        League.Results byAmounts = league.run(
                List.of(new Population("amounts", Sex.MALE, Windows.inUnitsOf(lives, (x, t) -> 10_000))), Workers.ONE);
        for (Contender contender : contenders) {
            assertThat(ScaleScore.of(byAmounts.of(contender.name())).rmse())
                    .as(contender.name())
                    .isCloseTo(ScaleScore.of(byLives.of(contender.name())).rmse(), withinPercentage(3));
        }
        assertThat(ScaleScore.of(byAmounts.of("blend")).coverage())
                .isCloseTo(ScaleScore.of(byLives.of("blend")).coverage(), within(0.05));
    }

    @Test
    void theBaseTableIsSetBeforeAShock() {
        Population shocked = new Population(
                "shocked", Sex.MALE, Windows.times(STEADY.data(), (x, t) -> t == 1998 || t == 1994 ? 2 : 1));
        Scale truth = new Scale("true", level(0.02));
        assertThat(ScaleScore.of(List.of(Scoring.DEFAULT.score("m", shocked, 2000, truth, YearSet.of(1994, 1998))))
                        .rmse())
                .isLessThan(1e-10);
        assertThat(ScaleScore.of(List.of(Scoring.DEFAULT.score("m", shocked, 2000, truth, YearSet.NONE)))
                        .bias())
                .isLessThan(-0.15);
    }

    @Test
    void theYardsticksFindASteadyTrendAndACaseThatOneMethodFailsIsLeftOutForAll() {
        List<Contender> contenders = new ArrayList<>(Yardsticks.under(Settings.DEFAULTS));
        contenders.add(new Contender("fussy", Settings.DEFAULTS, window -> {
            if (window.window().years().last() == 2005) {
                throw new IllegalArgumentException("not in 2005");
            }
            return Scales.central(window);
        }));
        League.Results results = new League(
                        contenders,
                        YearSet.of(1990, 2000, 2005, 2020),
                        new Scoring(new AgeRange(20, 39), year -> true, 20),
                        null)
                .run(List.of(STEADY), Workers.of(2));
        assertThat(results.trials()).hasSize(3).allMatch(trial -> trial.origin() == 2000);
        assertThat(results.skipped().values())
                .containsExactly(List.of("steady.male 1990"), List.of("steady.male 2005"), List.of("steady.male 2020"));
        assertThat(ScaleScore.of(results.of(Yardsticks.LEE_CARTER)).rmse()).isLessThan(2e-4);
        assertThat(ScaleScore.of(results.of(Yardsticks.TREND)).rmse()).isLessThan(2e-4);
    }
}
