package dev.graunt.engine.scale;

import dev.graunt.engine.Internal;
import dev.graunt.engine.data.MortalityData;
import java.util.stream.IntStream;

/**
 * A base table as an actuary sets it. At each age it is the q for which the deaths expected in some base years, with q
 * moved through them by a scale, add up to the actual ones. The same scale then carries it forward. For one thread.
 */
@Internal
public final class BaseRates {
    private static final int NEWTON_STEPS = 6;
    private static final double HIGHEST_Q = 0.999;

    private final MortalityData data;
    private final int[] baseYears;
    private final Scale scale;

    /** In the first base year; NaN until it is needed. */
    private final double[] q;

    /** @param baseYears in order */
    public BaseRates(MortalityData data, int[] baseYears, Scale scale) {
        this.data = data;
        this.baseYears = baseYears.clone();
        this.scale = scale;
        this.q = ByAge.array(data.ages(), age -> Double.NaN);
    }

    /** Whether the age has any data in the base years. */
    public boolean isKnown(int age) {
        return data.ages().contains(age) && years(age).length > 0;
    }

    /** The actual deaths of the base years. */
    public double deaths(int age) {
        return IntStream.of(years(age))
                .mapToDouble(year -> data.deaths().at(age, year))
                .sum();
    }

    /** The projected probability of death. */
    public double q(int age, int year) {
        int a = age - data.ages().first();
        if (Double.isNaN(q[a])) {
            q[a] = solve(age);
        }
        return Math.min(HIGHEST_Q, q[a] * factor(age, year));
    }

    /** The deaths that the projection gives on a year's actual exposure. */
    public double expected(int age, int year) {
        return deathsAt(q(age, year), age, year);
    }

    /** The same for each death of the base years, which has a limit where those have none. */
    double expectedPerBaseDeath(int age, int year) {
        double deaths = deaths(age);
        return deaths > 0
                ? expected(age, year) / deaths
                : data.exposure().at(age, year)
                        * factor(age, year)
                        / IntStream.of(years(age))
                                .mapToDouble(t -> data.exposure().at(age, t) * factor(age, t))
                                .sum();
    }

    private double solve(int age) {
        int[] years = years(age);
        double[] factors =
                IntStream.of(years).mapToDouble(year -> factor(age, year)).toArray();
        double actual = deaths(age);
        double weighted = 0;
        for (int i = 0; i < years.length; i++) {
            weighted += data.exposure().at(age, years[i]) * factors[i];
        }
        double base = -Math.expm1(-actual / weighted);
        for (int step = 0; step < NEWTON_STEPS; step++) {
            double surplus = -actual;
            double slope = 0;
            for (int i = 0; i < years.length; i++) {
                double moved = Math.min(HIGHEST_Q, base * factors[i]);
                surplus += deathsAt(moved, age, years[i]);
                slope += data.exposure().at(age, years[i]) * factors[i] / (1 - moved);
            }
            base -= surplus / slope;
        }
        return base;
    }

    private double deathsAt(double probability, int age, int year) {
        return -Math.log1p(-probability) * data.exposure().at(age, year);
    }

    private double factor(int age, int year) {
        double factor = 1;
        for (int t = baseYears[0] + 1; t <= year; t++) {
            factor *= 1 - scale.nearestRate(age, t);
        }
        return factor;
    }

    private int[] years(int age) {
        return IntStream.of(baseYears)
                .filter(year -> data.years().contains(year) && data.isObserved(age, year))
                .toArray();
    }
}
