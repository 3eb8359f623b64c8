package dev.graunt.engine.backtest;

import static dev.graunt.engine.forecast.Examples.danishMen;
import static dev.graunt.engine.forecast.Examples.settings;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.graunt.engine.data.AgeRange;
import dev.graunt.engine.data.MortalityData;
import dev.graunt.engine.data.Surface;
import dev.graunt.engine.data.YearRange;
import dev.graunt.engine.data.YearSet;
import dev.graunt.engine.fit.Fit;
import dev.graunt.engine.fit.FitOptions;
import dev.graunt.engine.fit.Model;
import dev.graunt.engine.fit.Models;
import dev.graunt.engine.forecast.Variant;
import dev.graunt.engine.numeric.RandomStream;
import dev.graunt.engine.numeric.Workers;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class BacktestTest {
    private static final AgeRange AGES = new AgeRange(60, 79);
    private static final YearRange YEARS = new YearRange(1980, 2009);

    private static List<Variant> named(String... names) {
        return Stream.of(names).map(Variant::named).toList();
    }

    private static Plan from(String origins) {
        return new Plan(YearSet.parse(origins), 0, 0.9);
    }

    /** 10,000 deaths are expected in every cell, of rates that fall by 2% a year. */
    private static MortalityData steady(Surface.Formula deaths) {
        return new MortalityData(
                Surface.of(AGES, YEARS, deaths),
                Surface.of(AGES, YEARS, (age, year) -> 1e6 * Math.exp(0.02 * (year - 2000) - 0.1 * (age - 60))));
    }

    /** For a normal forecast that is right, CRPS is sd / sqrt(pi) and the 90% interval is 3.29 sd wide; here sd is 0.01. */
    @Test
    void theTrueModelScoresAsPoissonNoiseAlone() {
        RandomStream random = RandomStream.of(1, "test", 0);
        MortalityData data = steady((age, year) -> year <= 1999 ? 10_000 : random.poisson(10_000));
        Score score = Backtest.run(data, named("imp-ci"), settings("horizon=10"), from("1999"), Workers.ONE)
                .overall()
                .get(0);
        assertThat(score.cells()).isEqualTo(200);
        assertThat(score.bias()).isCloseTo(0, within(0.003));
        assertThat(score.rmse()).isCloseTo(0.01, withinPercentage(15));
        assertThat(score.coverage()).isCloseTo(0.9, within(0.07));
        assertThat(score.width()).isCloseTo(0.0329, withinPercentage(2));
        assertThat(score.crps()).isCloseTo(0.01 / Math.sqrt(Math.PI), withinPercentage(15));
    }

    @Test
    void aJumpAfterTheOriginIsUnforeseenAndAnExcludedYearIsNotScored() {
        MortalityData data = steady((age, year) -> year <= 2004 ? 10_000 : 10_000 * Math.exp(0.2))
                .excluding(YearSet.of(2006));
        Backtest backtest = Backtest.run(data, named("m1"), settings("horizon=3 paths=100"), from("2004"), Workers.ONE);
        assertThat(backtest.byHorizon()).extracting(Score::horizon).containsExactly(1, 3);
        assertThat(backtest.overall().get(0).bias()).isCloseTo(-0.2, within(1e-4));
        assertThat(backtest.overall().get(0).coverage()).isZero();
    }

    @Test
    void modelsAreRankedOnTheSameCellsOnAnyNumberOfThreads() {
        List<Variant> models = List.of(failingUntil("late", 2004), failingUntil("never", 2100), Variant.named("m3b"));
        Backtest one =
                Backtest.run(danishMen(), models, settings("horizon=2 paths=50"), from("2004-2008"), Workers.ONE);
        assertThat(Backtest.run(danishMen(), models, settings("horizon=2 paths=50"), from("2004-2008"), Workers.of(2)))
                .isEqualTo(one);
        assertThat(one.origins()).hasToString("2005-2008");
        assertThat(one.overall()).extracting(Score::model).containsExactlyInAnyOrder("late", "m3b");
        assertThat(one.overall()).extracting(Score::cells).containsOnly(7 * 30);
        assertThat(one.overall()).extracting(Score::crps).isSorted();
        assertThat(one.warnings())
                .containsExactly(
                        "late has no forecast from 2004, so no model is scored from there: too early",
                        "never has no forecast from 2004-2008, so it is left out: too early");
    }

    private static Variant failingUntil(String name, int year) {
        return Variant.of(new Model() {
            @Override
            public String name() {
                return name;
            }

            @Override
            public Fit fit(MortalityData data, FitOptions options) {
                if (data.years().last() <= year) {
                    throw new IllegalArgumentException("too early");
                }
                return Models.named("m1").fit(data, options);
            }
        });
    }

    @Test
    void anOriginNeedsYearsOnBothSides() {
        assertThat(Plan.usualOrigins(danishMen())).hasToString("1999-2008");
        assertThatIllegalArgumentException()
                .isThrownBy(() ->
                        Backtest.run(danishMen(), named("m1"), settings(""), from("1900,1988-1989,2009"), Workers.ONE))
                .withMessageContaining("1900,1988,2009 lack");
    }
}
