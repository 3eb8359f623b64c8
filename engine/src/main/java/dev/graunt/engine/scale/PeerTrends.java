package dev.graunt.engine.scale;

import dev.graunt.engine.data.AgeRange;
import dev.graunt.engine.data.Sex;
import dev.graunt.engine.data.Surface;
import dev.graunt.engine.data.YearRange;
import dev.graunt.engine.data.YearSet;
import dev.graunt.engine.peer.PeerFigures;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * What blend takes from the peers, as yearly falls in ln m by age.
 *
 * @param longTerm their trend, both sexes together
 * @param ofSex what one sex adds to that for now: half of its own lead, and a slow closing of the gap between the sexes
 * @param cohort what the cohort now at each age has had beyond its ages and years
 * @param toQ the fall in ln q for each unit of fall in ln m
 */
record PeerTrends(ByAge longTerm, ByAge ofSex, ByAge cohort, ByAge toQ) {
    private static final int TREND_YEARS = 25;
    private static final int COHORT_YEARS = 40;
    private static final int LEVEL_YEARS = 5;
    private static final double OWN_SEX_SHARE = 0.5;

    /** The share of its distance from the mean of both that a sex closes each year. */
    private static final double SEX_GAP_CLOSING = 0.01;

    private static final AgeSmoother TREND_SMOOTHER = new AgeSmoother(0, 0, 100);
    private static final AgeSmoother COHORT_SMOOTHER = new AgeSmoother(0, 0, 10);

    /** @param weight of each year under the population's own settings, since its peers share a pandemic that those play down */
    static PeerTrends of(PeerFigures figures, Sex sex, int lastYear, IntToDoubleFunction weight) {
        YearRange years =
                new YearRange(Math.min(lastYear, Math.max(figures.firstYear(), lastYear - COHORT_YEARS)), lastYear);
        Surface own = figures.logRates(sex, years);
        Surface both = figures.hasBothSexes() ? figures.logRates(Sex.TOTAL, years) : own;
        YearSet shared = figures.sharedShocks();
        int[] counted = IntStream.rangeClosed(years.first(), lastYear)
                .filter(year -> weight.applyAsDouble(year) > 0 && !shared.contains(year))
                .toArray();
        AgeRange ages = figures.ages();
        ByAge longTerm = trend(both, latest(counted, TREND_YEARS), weight);
        ByAge ownTrend = trend(own, latest(counted, TREND_YEARS), weight);
        int[] recent = latest(counted, LEVEL_YEARS);
        return new PeerTrends(
                longTerm,
                ByAge.of(
                        ages,
                        age -> OWN_SEX_SHARE * (ownTrend.at(age) - longTerm.at(age))
                                + SEX_GAP_CLOSING
                                        * mean(recent, weight, year -> own.at(age, year) - both.at(age, year))),
                cohorts(own, counted, weight, lastYear),
                ByAge.of(ages, age -> {
                    double m = Math.exp(mean(recent, weight, year -> own.at(age, year)));
                    return m / Math.expm1(m);
                }));
    }

    static int[] latest(int[] years, int count) {
        return Arrays.copyOfRange(years, Math.max(0, years.length - count), years.length);
    }

    /** The slope of each age's line, by weighted least squares. */
    private static ByAge trend(Surface logs, int[] years, IntToDoubleFunction weight) {
        double centre = mean(years, weight, year -> year);
        double variance = mean(years, weight, year -> (year - centre) * (year - centre));
        return smooth(
                TREND_SMOOTHER,
                logs.ages(),
                age -> -mean(years, weight, year -> (year - centre) * logs.at(age, year)) / variance);
    }

    /** The mean along each cohort of the yearly falls, less the mean of their age and that of their year. */
    private static ByAge cohorts(Surface logs, int[] counted, IntToDoubleFunction ofLevel, int lastYear) {
        AgeRange ages = logs.ages();
        int[] years = IntStream.range(1, counted.length)
                .filter(i -> counted[i - 1] == counted[i] - 1)
                .map(i -> counted[i])
                .toArray();
        IntToDoubleFunction weight = year -> Math.min(ofLevel.applyAsDouble(year - 1), ofLevel.applyAsDouble(year));
        Surface.Formula fall = (age, year) -> logs.at(age, year - 1) - logs.at(age, year);
        ByAge ofAge = ByAge.of(ages, age -> mean(years, weight, year -> fall.at(age, year)));
        double[] ofYear = new double[logs.years().size()];
        for (int year : years) {
            ofYear[lastYear - year] = Arrays.stream(ByAge.array(ages, age -> fall.at(age, year) - ofAge.at(age)))
                    .average()
                    .orElseThrow();
        }
        return smooth(
                COHORT_SMOOTHER,
                ages,
                age -> mean(
                        IntStream.of(years)
                                .filter(year -> ages.contains(age - lastYear + year))
                                .toArray(),
                        weight,
                        year -> {
                            int then = age - lastYear + year;
                            return fall.at(then, year) - ofAge.at(then) - ofYear[lastYear - year];
                        }));
    }

    /** 0 where there are no years. */
    private static double mean(int[] years, IntToDoubleFunction weight, IntToDoubleFunction value) {
        double sum = 0;
        double weights = 0;
        for (int year : years) {
            sum += weight.applyAsDouble(year) * value.applyAsDouble(year);
            weights += weight.applyAsDouble(year);
        }
        return years.length == 0 ? 0 : sum / weights;
    }

    private static ByAge smooth(AgeSmoother smoother, AgeRange ages, IntToDoubleFunction value) {
        return new ByAge(ages, smoother.solve(ByAge.array(ages, age -> 1), ByAge.array(ages, value)));
    }
}
