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
import org.hipparchus.stat.regression.SimpleRegression;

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

    /** @param ignored years that the population's own settings take out, such as a pandemic's, which its peers share */
    static PeerTrends of(PeerFigures figures, Sex sex, int lastYear, YearSet ignored) {
        YearRange years =
                new YearRange(Math.min(lastYear, Math.max(figures.firstYear(), lastYear - COHORT_YEARS)), lastYear);
        Surface own = figures.logRates(sex, years);
        Surface both = figures.hasBothSexes() ? figures.logRates(Sex.TOTAL, years) : own;
        int[] counted = IntStream.rangeClosed(years.first(), lastYear)
                .filter(year -> !ignored.contains(year))
                .toArray();
        AgeRange ages = figures.ages();
        ByAge longTerm = trend(both, latest(counted, TREND_YEARS));
        ByAge ownTrend = trend(own, latest(counted, TREND_YEARS));
        int[] recent = latest(counted, LEVEL_YEARS);
        return new PeerTrends(
                longTerm,
                ByAge.of(
                        ages,
                        age -> OWN_SEX_SHARE * (ownTrend.at(age) - longTerm.at(age))
                                + SEX_GAP_CLOSING * (mean(own, age, recent) - mean(both, age, recent))),
                cohorts(own, counted, lastYear),
                ByAge.of(ages, age -> {
                    double m = Math.exp(mean(own, age, recent));
                    return m / Math.expm1(m);
                }));
    }

    static int[] latest(int[] years, int count) {
        return Arrays.copyOfRange(years, Math.max(0, years.length - count), years.length);
    }

    private static ByAge trend(Surface logs, int[] years) {
        return smooth(TREND_SMOOTHER, logs.ages(), age -> {
            SimpleRegression line = new SimpleRegression();
            IntStream.of(years).forEach(year -> line.addData(year, logs.at(age, year)));
            return -line.getSlope();
        });
    }

    /** The mean along each cohort of the yearly falls, less the mean of their age and that of their year. */
    private static ByAge cohorts(Surface logs, int[] counted, int lastYear) {
        AgeRange ages = logs.ages();
        int[] years = IntStream.range(1, counted.length)
                .filter(i -> counted[i - 1] == counted[i] - 1)
                .map(i -> counted[i])
                .toArray();
        Surface.Formula fall = (age, year) -> logs.at(age, year - 1) - logs.at(age, year);
        ByAge ofAge = ByAge.of(
                ages,
                age -> IntStream.of(years)
                        .mapToDouble(year -> fall.at(age, year))
                        .average()
                        .orElse(0));
        double[] ofYear = IntStream.of(years)
                .mapToDouble(year -> Arrays.stream(ByAge.array(ages, age -> fall.at(age, year) - ofAge.at(age)))
                        .average()
                        .orElseThrow())
                .toArray();
        return smooth(
                COHORT_SMOOTHER,
                ages,
                age -> IntStream.range(0, years.length)
                        .filter(i -> ages.contains(age - lastYear + years[i]))
                        .mapToDouble(i -> {
                            int then = age - lastYear + years[i];
                            return fall.at(then, years[i]) - ofAge.at(then) - ofYear[i];
                        })
                        .average()
                        .orElse(0));
    }

    private static double mean(Surface logs, int age, int[] years) {
        return IntStream.of(years)
                .mapToDouble(year -> logs.at(age, year))
                .average()
                .orElseThrow();
    }

    private static ByAge smooth(AgeSmoother smoother, AgeRange ages, IntToDoubleFunction value) {
        return new ByAge(ages, smoother.solve(ByAge.array(ages, age -> 1), ByAge.array(ages, value)));
    }
}
