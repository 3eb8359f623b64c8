package dev.graunt.engine.valuation;

import dev.graunt.engine.data.AgeRange;
import dev.graunt.engine.data.Labelled;

/**
 * A pension of 1 a year, paid while its holder lives. Deaths are uniform within each year of age.
 *
 * @param interest the yearly effective rate
 * @param fromAge the age at which payments start for those who are younger; 0 for an immediate annuity
 * @param years the most years of payment; {@link #FOR_LIFE} for no limit
 */
public record LifeAnnuity(double interest, Timing timing, int paymentsPerYear, int fromAge, int years) {
    public static final int FOR_LIFE = AgeRange.MAX_AGE + 2;

    /** Whether a payment falls at the start or at the end of its period. */
    public enum Timing implements Labelled {
        ADVANCE,
        ARREARS
    }

    public LifeAnnuity {
        if (!(interest >= -0.1 && interest <= 0.5)) {
            throw new IllegalArgumentException(
                    "interest must be a fraction from -0.1 to 0.5, such as 0.04 or 4%, got " + interest);
        }
        check("the payments per year", paymentsPerYear, 1, 365);
        check("the age at which payments start", fromAge, 0, AgeRange.MAX_AGE);
        check("the term", years, 1, FOR_LIFE);
    }

    /** For life, from now, at the end of each year. */
    public static LifeAnnuity inArrears(double interest) {
        return new LifeAnnuity(interest, Timing.ARREARS, 1, 0, FOR_LIFE);
    }

    /** The present value for a life of this age whose probabilities of death in the years ahead are q. */
    double value(int age, double[] q) {
        int deferred = Math.max(0, fromAge - age);
        double value = 0;
        double survival = 1;
        for (int k = 0; k < Math.min(q.length, deferred + years); k++) {
            for (int payment = 0; k >= deferred && payment < paymentsPerYear; payment++) {
                double fraction = (double) (timing == Timing.ADVANCE ? payment : payment + 1) / paymentsPerYear;
                value += Math.pow(1 + interest, -(k + fraction)) * survival * (1 - fraction * q[k]);
            }
            survival *= 1 - q[k];
        }
        return value / paymentsPerYear;
    }

    private static void check(String what, int value, int min, int max) {
        if (value < min || value > max) {
            throw new IllegalArgumentException(what + " must be from " + min + " to " + max + ", got " + value);
        }
    }
}
