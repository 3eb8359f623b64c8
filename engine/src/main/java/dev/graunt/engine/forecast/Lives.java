package dev.graunt.engine.forecast;

import dev.graunt.engine.data.AgeRange;
import dev.graunt.engine.data.YearRange;
import dev.graunt.engine.model.Link;
import java.util.Arrays;

/**
 * Survival on a block of paths, with the closure above the fitted ages. There each year's predictor goes on in a
 * straight line from the last fitted age, at the slope that the central projection has over the top ten ages, kept
 * within 0.05 to 0.15 a year. Nobody lives past 120, or past the last fitted age if that is higher.
 */
final class Lives {
    private static final int LIMITING_AGE = 120;
    private static final int SLOPE_AGES = 10;
    private static final double LEAST_SLOPE = 0.05;
    private static final double GREATEST_SLOPE = 0.15;
    private static final double PREDICTOR_LIMIT = 25;

    private final Link link;
    private final AgeRange ages;
    private final YearRange years;
    private final double[] slopes;

    Lives(Link link, AgeRange ages, YearRange years, Scenarios.Block central) {
        this.link = link;
        this.ages = ages;
        this.years = years;
        slopes = new double[years.size()];
        Arrays.setAll(slopes, t -> slope(central, ages, years.first() + t));
    }

    static int limitingAge(AgeRange ages) {
        return Math.max(LIMITING_AGE, ages.last() + 1);
    }

    /** Keeps the rates of a runaway path finite and positive. */
    static double bounded(double predictor) {
        return predictor > PREDICTOR_LIMIT
                ? PREDICTOR_LIMIT
                : predictor < -PREDICTOR_LIMIT ? -PREDICTOR_LIMIT : predictor;
    }

    static double survival(Link link, double predictor) {
        double odds = Math.exp(bounded(predictor));
        return link == Link.LOG ? Math.exp(-odds) : 1 / (1 + odds);
    }

    /**
     * S(k) on each path, for k from 1 until the limiting age.
     *
     * @param pace 1 follows a cohort, and 0 stays in the calendar year
     */
    double[][] survivors(Scenarios.Block block, int age, int year, int pace) {
        double[][] alive = new double[limitingAge(ages) - age][block.size()];
        double[] predictor = new double[block.size()];
        for (int k = 0; k < alive.length; k++) {
            int fittedAge = Math.min(age + k, ages.last());
            int now = year + pace * k;
            if (k == 0 || pace != 0 || fittedAge == age + k) {
                block.predictor(fittedAge, now, predictor);
            }
            double rise = (age + k - fittedAge) * slopes[now - years.first()];
            double[] after = alive[k];
            for (int i = 0; i < after.length; i++) {
                after[i] = survival(link, predictor[i] + rise) * (k == 0 ? 1 : alive[k - 1][i]);
            }
        }
        return alive;
    }

    /** The complete expectation of life: half a year more than the sum of S(k). */
    static double[] expectancy(double[][] survivors) {
        double[] sum = annuity(survivors, survivors.length, 0);
        Arrays.setAll(sum, i -> sum[i] + 0.5);
        return sum;
    }

    /** The sum of S(k) / (1 + interest)^k up to the term. */
    static double[] annuity(double[][] survivors, int term, double interest) {
        double[] sum = new double[survivors[0].length];
        for (int k = 0; k < Math.min(term, survivors.length); k++) {
            IndexScenarios.addMultiple(sum, Math.pow(1 + interest, -(k + 1)), survivors[k]);
        }
        return sum;
    }

    private static double slope(Scenarios.Block central, AgeRange ages, int year) {
        AgeRange top = new AgeRange(ages.clamp(ages.last() - SLOPE_AGES + 1), ages.last());
        double[] value = new double[1];
        double products = 0;
        double squares = 0;
        for (int age = top.first(); age <= top.last(); age++) {
            central.predictor(age, year, value);
            products += (age - top.mean()) * value[0];
            squares += (age - top.mean()) * (age - top.mean());
        }
        return squares == 0
                ? (LEAST_SLOPE + GREATEST_SLOPE) / 2
                : Math.max(LEAST_SLOPE, Math.min(GREATEST_SLOPE, products / squares));
    }
}
