package dev.graunt.engine.score;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.graunt.engine.data.Resources;
import dev.graunt.engine.data.YearRange;
import dev.graunt.engine.data.YearSet;
import dev.graunt.engine.numeric.Workers;
import dev.graunt.engine.peer.Peers;
import dev.graunt.engine.scale.RangeWidth;
import dev.graunt.engine.scale.Windows;
import java.util.List;
import java.util.stream.Stream;
import org.assertj.core.data.Percentage;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The league on real populations. The figures for mp-2020 and cmi are those of an independent implementation. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class LeagueTest {
    private static final List<String> METHODS = List.of("blend", "mp-2020", "cmi");
    private static final List<YearRange> GROUPS =
            List.of(new YearRange(1985, 1993), new YearRange(1997, 2001), new YearRange(2005, 2013));

    private League league;
    private League.Results results;

    @BeforeAll
    void run() {
        league = new League(
                METHODS.stream()
                        .map(method -> Contender.of(method, Windows.settings("--method " + method)))
                        .toList(),
                League.DEFAULT_ORIGINS,
                Scoring.DEFAULT,
                Peers.of(Countries.of(Countries.PEERS)));
        results = league.run(Countries.of(Countries.ALL), Workers.of(2));
        assertThat(results.skipped()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"mp-2020, 9.05, -12.3, 10.0, 9.8, 5.0, 12.6, 16.1", "cmi, 8.2, -2.7, 9.5, 7.7, 5.9, 13.1, 13.8"})
    void theIndustrysMethodsScoreAsTheyDoElsewhere(
            String method, double all, double bias, double early, double middle, double late, double six, double thin) {
        assertThat(error(method, Countries.PEERS)).isCloseTo(all, Percentage.withPercentage(5));
        assertThat(error(method, GROUPS.get(0))).isCloseTo(early, Percentage.withPercentage(5));
        assertThat(error(method, GROUPS.get(1))).isCloseTo(middle, Percentage.withPercentage(5));
        assertThat(error(method, GROUPS.get(2))).isCloseTo(late, Percentage.withPercentage(5));
        assertThat(error(method, Countries.SIX)).isCloseTo(six, Percentage.withPercentage(5));
        assertThat(error(method, Countries.THIN)).isCloseTo(thin, Percentage.withPercentage(5));
        // A bias is a small difference of errors, so it is held to 5% of the error.
        assertThat(100
                        * ScaleScore.at(20, of(results.of(method), Countries.PEERS))
                                .bias())
                .isCloseTo(bias, within(0.05 * all));
    }

    @Test
    void blendBeatsThem() {
        assertThat(error("blend", Countries.PEERS))
                .isLessThan(0.78 * error("mp-2020", Countries.PEERS))
                .isLessThan(0.87 * error("cmi", Countries.PEERS));
        assertThat(error("blend", Countries.OTHERS)).isLessThan(0.86 * error("mp-2020", Countries.OTHERS));
        for (YearRange group : GROUPS) {
            assertThat(error("blend", group)).isLessThan(1.1 * Math.min(error("mp-2020", group), error("cmi", group)));
        }
    }

    @Test
    void rangesCoverCountriesThatHadNoPartInSettingThemAndAreThoseBuiltIn() {
        List<String> builtIn = Resources.lines(RangeWidth.class, "range-widths.csv");
        for (Contender method : league.contenders()) {
            WidthFit fit = new WidthFit(league, method, Countries.of(Countries.ALL), results.of(method.name()));
            String[] kept = builtIn.stream()
                    .filter(line -> line.startsWith(method.name() + ","))
                    .findFirst()
                    .orElseThrow()
                    .split(",", -1);
            RangeWidth shipped = new RangeWidth(
                    Double.parseDouble(kept[1]), Double.parseDouble(kept[2]), Double.parseDouble(kept[3]));
            RangeWidth fitted = fit.width();
            List<Trial> heldOut = fit.heldOut();
            for (int horizon : new int[] {5, 10, 20}) {
                assertThat(shipped.reach(horizon, 0.02))
                        .as("run graunt derive ranges")
                        .isCloseTo(fitted.reach(horizon, 0.02), Percentage.withPercentage(1));
                for (List<Trial> trials : List.of(heldOut, results.of(method.name()))) {
                    String what = method.name() + " at " + horizon;
                    assertThat(ScaleScore.at(horizon, trials).coverage())
                            .as(what)
                            .isBetween(0.85, 0.95);
                    assertThat(ScaleScore.at(horizon, of(trials, Countries.EASTERN))
                                    .coverage())
                            .as(what)
                            .isGreaterThan(0.8);
                    assertThat(ScaleScore.at(horizon, of(trials, Countries.THIN))
                                    .coverage())
                            .as(what)
                            .isGreaterThan(0.8);
                }
            }
        }
        assertThat(ScaleScore.at(10, of(results.of("blend"), Countries.PEERS)).reach())
                .isLessThan(0.14);
    }

    @Test
    void theBuiltInFiguresAreThoseOfTheFourteenPeersAsTheyStoodInEachYear() {
        for (int year : new int[] {1975, 2001, 2020, 2022, 2024}) {
            List<String> then = league.peers().upTo(year).lines();
            assertThat(Peers.builtIn().upTo(year).lines().stream().filter(line -> !line.startsWith("peer")))
                    .containsExactlyElementsOf(then.stream()
                            .filter(line -> !line.startsWith("peer"))
                            .toList());
            assertThat(Peers.builtIn().upTo(year).notes())
                    .isEqualTo(league.peers().upTo(year).notes());
        }
    }

    @Test
    void anOverlayForecastsThePandemicsAftermathBest() {
        List<Contender> treatments = Stream.of("", "--exclude-years 2020-2022", "--overlay-years 2020-2022")
                .map(options -> Contender.of(options, Windows.settings(options)))
                .toList();
        League.Results after = new League(
                        treatments,
                        YearSet.parse("2020-2023"),
                        new Scoring(Scoring.DEFAULT_AGES, year -> year >= 2023, 20),
                        null)
                .run(Countries.of(Countries.PEERS), Workers.of(2));
        double[] errors = treatments.stream()
                .mapToDouble(one -> 100 * ScaleScore.of(after.of(one.name())).rmse())
                .toArray();
        assertThat(errors[0]).isCloseTo(6.5, Percentage.withPercentage(5));
        assertThat(errors[1]).isCloseTo(5.0, Percentage.withPercentage(5));
        assertThat(errors[2]).isLessThan(0.7 * errors[0]).isLessThan(errors[1]);
    }

    private double error(String method, List<String> populations) {
        return 100 * ScaleScore.of(of(results.of(method), populations)).rmse();
    }

    private double error(String method, YearRange origins) {
        return 100
                * ScaleScore.of(of(results.of(method), Countries.PEERS).stream()
                                .filter(trial -> origins.contains(trial.origin()))
                                .toList())
                        .rmse();
    }

    private static List<Trial> of(List<Trial> trials, List<String> populations) {
        return trials.stream()
                .filter(trial -> populations.contains(trial.population()))
                .toList();
    }
}
