package dev.graunt.engine.score;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.graunt.engine.Allowance;
import dev.graunt.engine.data.AgeRange;
import dev.graunt.engine.data.MortalityData;
import dev.graunt.engine.data.Sex;
import dev.graunt.engine.data.Surface;
import dev.graunt.engine.data.YearRange;
import dev.graunt.engine.peer.Population;
import dev.graunt.engine.scale.Scale;
import dev.graunt.engine.scale.Windows;
import dev.graunt.engine.setting.Settings;
import java.util.Iterator;
import java.util.List;
import org.junit.jupiter.api.Test;

class TrackRecordTest {
    /** The error of expecting a fall of 2% in a year that has none. */
    private static final double MISS = -Math.log(0.98);

    /** Every q falls by 2% a year to 2010, and is level to 2020. It is under 6e-4, so m is q to within 3e-4 of itself. */
    private static final MortalityData STALLING =
            Windows.exact((x, t) -> -9 + 0.01 * x - MISS * (Math.min(t, 2010) - 2000));

    private static final double M_FOR_Q = 3e-4;

    private static final Scale TWO_PER_CENT =
            new Scale("steady", Surface.of(new AgeRange(20, 120), new YearRange(1981, 1981), (x, t) -> 0.02));

    private static TrackRecord track(MortalityData data, String options) {
        return new TrackRecord(new Population("stalling", Sex.MALE, data), Windows.settings(options));
    }

    private static List<Trial> of(String method, TrackRecord.Methods methods) {
        return methods.trials().stream()
                .filter(trial -> trial.method().equals(method))
                .toList();
    }

    @Test
    void aPublishedScaleMissesByTheImprovementThatDidNotCome() {
        ScaleScore score = ScaleScore.of(List.of(track(STALLING, "").score(TWO_PER_CENT, 2010, Settings.DEFAULTS)));

        // Eight bands miss by h MISS for h = 1 to 10, whose mean is 5.5 and whose mean square is 38.5.
        assertThat(score.outcomes()).isEqualTo(80);
        assertThat(score.bias()).isCloseTo(5.5 * MISS, within(M_FOR_Q));
        assertThat(score.rmse()).isCloseTo(Math.sqrt(38.5) * MISS, within(M_FOR_Q));
    }

    @Test
    void everyMethodIsTriedFromEveryThirdYearOnWhatWasKnownThen() {
        TrackRecord.Methods methods =
                track(STALLING, "--method cmi --band-replicates 10").methods(Allowance::current);

        assertThat(methods.own()).isEqualTo("cmi");
        assertThat(methods.notes()).isEmpty();
        assertThat(methods.trials()).hasSize(5 * 7);
        for (String method : List.of("blend", "mp-2020", "cmi", "lee-carter", "trend-15")) {
            assertThat(of(method, methods))
                    .map(Trial::origin)
                    .containsExactly(1999, 2002, 2005, 2008, 2011, 2014, 2017);
        }
        // From 2008 the trend is 2%, which is right for two years and then misses by MISS more each year.
        assertThat(of("trend-15", methods).get(3).outcomes())
                .hasSize(8 * 12)
                .allSatisfy(outcome -> assertThat(outcome.error())
                        .isCloseTo(Math.max(0, outcome.horizon() - 2) * MISS, within(M_FOR_Q)));
    }

    @Test
    void aTreatedShockIsNeitherAnOriginNorAnOutcome() {
        MortalityData shocked = Windows.times(STALLING, (x, t) -> t == 2017 ? 1.3 : 1);
        TrackRecord track = track(shocked, "--overlay-years 2017 --min-years 35");

        ScaleScore score = ScaleScore.of(List.of(track.score(TWO_PER_CENT, 2010, Settings.DEFAULTS)));

        assertThat(score.outcomes()).isEqualTo(72);
        assertThat(score.bias()).isCloseTo((55 - 7) / 9.0 * MISS, within(M_FOR_Q));
        assertThat(of("mp-2020", track.methods(Allowance::current)))
                .map(Trial::origin)
                .containsExactly(2014, 2018);
    }

    @Test
    void otherSettingsAreTriedBesideTheMethodsWhichDoNotTakeThem() {
        TrackRecord.Methods plain = track(STALLING, "--min-years 38").methods(Allowance::current);
        TrackRecord.Methods hopeful = track(STALLING, "--min-years 38 --long-term-rate 5% --loads 2018:50%")
                .methods(Allowance::current);

        assertThat(hopeful.own()).isEqualTo(TrackRecord.OWN);
        assertThat(hopeful.trials()).hasSize(6).containsAll(plain.trials());
        assertThat(ScaleScore.of(of(TrackRecord.OWN, hopeful)).bias())
                .as("it expects fewer deaths, as its loads are left out")
                .isGreaterThan(ScaleScore.of(of("mp-2020", plain)).bias());
    }

    @Test
    void ownSettingsThatTakeTooLongSpoilNothingElse() {
        Allowance spent = new Allowance() {
            @Override
            public void checkpoint() {
                throw new Exceeded("time is up");
            }
        };
        Iterator<Allowance> allowances = List.of(Allowance.current(), spent).iterator();

        TrackRecord.Methods methods =
                track(STALLING, "--min-years 38 --method model --model m7").methods(allowances::next);

        assertThat(methods.trials()).map(Trial::method).hasSize(5).doesNotContain(TrackRecord.OWN);
        assertThat(methods.notes()).containsExactly("The series' own settings could not be tried: time is up.");
    }

    @Test
    void aSeriesWithoutAYearToSpareSaysSo() {
        TrackRecord.Methods methods = track(STALLING, "--min-years 41").methods(Allowance::current);

        assertThat(methods.trials()).isEmpty();
        assertThat(methods.notes()).singleElement().asString().contains("too little past", "41 complete years");
    }
}
