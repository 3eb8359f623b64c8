package dev.graunt.formats.counts;

import dev.graunt.engine.data.Cell;
import java.util.ArrayList;
import java.util.List;

/**
 * Signs that a series' deaths are rates per 1,000 or the like, where no caption says so. Such values are of the size of
 * counts, but they know nothing of the exposure: divided by it, they give death rates that no people have.
 */
final class RateSigns {
    private static final int BAND = 5;
    private static final int YOUNGEST = 30;
    private static final int OLDEST = 94;

    /** Death rates about double in six years of age, and nowhere grow by this factor in five. */
    private static final double STEEPEST = 2.3;

    /** A sign needs so many standard errors, and so many deaths for those errors to hold. */
    private static final double SURE = 4;

    private static final double FEWEST_DEATHS = 30;

    /** Cohorts three years apart differ in size by much more than neighbours do, and no more by chance. */
    private static final int STEP = 3;

    private RateSigns() {}

    /** What is odd about the death rates, as clauses. */
    static List<String> inRates(List<Cell> cells) {
        double[] deaths = new double[OLDEST / BAND + 1];
        double[] exposure = new double[deaths.length];
        double fewest = 0;
        double all = 0;
        for (Cell cell : cells) {
            if (counts(cell) && cell.exposure() > 0) {
                deaths[cell.age() / BAND] += cell.deaths();
                exposure[cell.age() / BAND] += cell.exposure();
                all += cell.deaths();
                fewest += cell.exposure() * lightestRate(cell.age());
            }
        }
        List<String> signs = new ArrayList<>();
        if (fewest >= FEWEST_DEATHS && 3 * all < fewest) {
            signs.add("the death rates are under a third of the lowest that a country has");
        }
        for (int band = deaths.length - 1; band > 70 / BAND; band--) {
            double growth = deaths[band] / exposure[band] / (deaths[band - 1] / exposure[band - 1]);
            if (exceeds(growth, STEEPEST, deaths[band], deaths[band - 1])) {
                signs.add("the death rate at ages " + ages(band) + " is " + Math.round(10 * growth) / 10.0
                        + " times that at " + ages(band - 1));
                break;
            }
        }
        return signs;
    }

    /** For deaths without exposure. Counts fall away at the oldest ages, while rates go on rising. */
    static boolean riseToTheOldestAges(List<Cell> cells) {
        double[] deaths = new double[OLDEST / BAND + 1];
        cells.stream().filter(RateSigns::counts).forEach(cell -> deaths[cell.age() / BAND] += cell.deaths());
        int top = deaths.length - 1;
        return exceeds(deaths[top] / deaths[top - 1], 1.2, deaths[top], deaths[top - 1]);
    }

    /**
     * Whether the deaths stay smooth where the exposure is uneven. The second differences over age of ln deaths are
     * regressed on those of ln exposure: the slope is 1 for counts and 0 for rates. Ungrouped cells show
     * only how they were smoothed, and are left out.
     *
     * @param cells by year and then by age
     */
    static boolean ignoreExposure(List<Cell> cells) {
        int count = 0;
        double xx = 0;
        double xy = 0;
        double yy = 0;
        for (int i = 2 * STEP; i < cells.size(); i++) {
            Cell low = cells.get(i - 2 * STEP);
            Cell middle = cells.get(i - STEP);
            Cell high = cells.get(i);
            if (low.year() == high.year()
                    && high.age() - low.age() == 2 * STEP
                    && counts(low)
                    && counts(high)
                    && !(low.ungrouped() || middle.ungrouped() || high.ungrouped())
                    && low.deaths() + middle.deaths() + high.deaths() >= FEWEST_DEATHS) {
                double x = Math.log(low.exposure() * high.exposure() / middle.exposure() / middle.exposure());
                double y = Math.log(low.deaths() * high.deaths() / middle.deaths() / middle.deaths());
                if (Double.isFinite(x + y)) {
                    count++;
                    xx += x * x;
                    xy += x * y;
                    yy += y * y;
                }
            }
        }
        // Where the exposure is as smooth as the curve of mortality, the slope says nothing.
        if (count < 20 || xx < count * 0.04 * 0.04) {
            return false;
        }
        double slope = xy / xx;
        // Neighbouring differences share cells, which at most 16/6 times the variance allows for.
        double error = Math.sqrt(16.0 / 6 * Math.max(0, yy - slope * xy) / (count - 1) / xx);
        return slope < 0.3 && slope + SURE * error < 1;
    }

    private static boolean counts(Cell cell) {
        return cell.age() >= YOUNGEST && cell.age() <= OLDEST && !cell.openAge() && cell.deaths() >= 0;
    }

    /** A Gompertz curve at or a little below the rates of Japanese women in 2019. */
    private static double lightestRate(int age) {
        return 0.002 * Math.exp(0.125 * (age - 60));
    }

    private static boolean exceeds(double ratio, double limit, double deaths, double otherDeaths) {
        return Math.min(deaths, otherDeaths) >= FEWEST_DEATHS
                && Math.log(ratio / limit) > SURE * Math.sqrt(1 / deaths + 1 / otherDeaths);
    }

    private static String ages(int band) {
        return band * BAND + "-" + (band * BAND + BAND - 1);
    }
}
