package dev.graunt.engine.scale;

import dev.graunt.engine.data.AgeRange;
import dev.graunt.engine.data.Surface;

/**
 * How a population stands to its peers. Both curves are smoothed by its deaths, so a thin one says little.
 *
 * @param level ln of its actual deaths over those at the peers' rates, in its last five years
 * @param fall the yearly fall of that, over its last twelve
 */
record PeerGap(ByAge level, ByAge fall) {
    static final int FALL_YEARS = 12;

    private static final int LEVEL_YEARS = 5;
    private static final AgeSmoother LEVEL_SMOOTHER = new AgeSmoother(1e-3, 3e3, 3e4);
    private static final AgeSmoother FALL_SMOOTHER = new AgeSmoother(3e3, 0, 1e7);

    /** Deaths and those expected at the peers' rates, both 0 in a cell without weight, in the years that count. */
    static PeerGap of(Surface deaths, Surface expected, int[] years) {
        AgeRange ages = deaths.ages();
        int[] recent = PeerTrends.latest(years, FALL_YEARS);
        double[] information = new double[ages.size()];
        double[] score = new double[ages.size()];
        for (int a = 0; a < score.length; a++) {
            int age = ages.first() + a;
            double all = sum(expected, age, recent);
            if (all > 0) {
                double ratio = sum(deaths, age, recent) / all;
                double centre = 0;
                for (int year : recent) {
                    centre += year * expected.at(age, year) / all;
                }
                for (int year : recent) {
                    double level = ratio * expected.at(age, year);
                    information[a] += level * (year - centre) * (year - centre);
                    score[a] -= (deaths.at(age, year) - level) * (year - centre);
                }
            }
        }
        return new PeerGap(
                latestLevel(deaths, expected, years), new ByAge(ages, FALL_SMOOTHER.solve(information, score)));
    }

    static ByAge latestLevel(Surface deaths, Surface expected, int[] years) {
        return level(deaths, expected, PeerTrends.latest(years, LEVEL_YEARS));
    }

    static ByAge level(Surface deaths, Surface expected, int[] years) {
        AgeRange ages = deaths.ages();
        return new ByAge(
                ages,
                LEVEL_SMOOTHER.logRatio(
                        ByAge.array(ages, age -> sum(deaths, age, years)),
                        ByAge.array(ages, age -> sum(expected, age, years))));
    }

    private static double sum(Surface counts, int age, int[] years) {
        double sum = 0;
        for (int year : years) {
            sum += counts.at(age, year);
        }
        return sum;
    }
}
