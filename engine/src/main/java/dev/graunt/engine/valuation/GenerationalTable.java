package dev.graunt.engine.valuation;

import dev.graunt.engine.data.AgeRange;
import dev.graunt.engine.data.Cell;
import dev.graunt.engine.data.YearRange;
import dev.graunt.engine.scale.Scale;
import java.util.ArrayList;
import java.util.List;

/**
 * A base table projected with a scale: q(x, y + 1) = q(x, y) (1 - f(x, y + 1)), backward too for years before the base.
 *
 * <p>An age that the scale lacks takes the rates of its nearest age, and a year after its last takes that year's. A year
 * before its first is refused. A projected q is at most 1, and a base q of 1 stays 1. A table that ends with a q below
 * 1 is closed with q = 1 at the next age. {@link #extensions} says which of these rules are in play.
 */
public record GenerationalTable(BaseTable base, int baseYear, Scale scale) {
    public GenerationalTable {
        checkYear("the base year", baseYear);
        if (base.ages().intersect(scale.ages()).isEmpty()) {
            throw new IllegalArgumentException("the scale " + scale.method() + " covers ages " + scale.ages()
                    + ", and none of the ages " + base.ages() + " of the table " + base.name());
        }
    }

    /** The product of 1 - f from the base year to this one: what the base rate is multiplied by. */
    public double factor(int age, int year) {
        if (year < 0 || year > YearRange.MAX_YEAR) {
            throw new IllegalArgumentException("the year must be within 0-" + YearRange.MAX_YEAR + ", got " + year);
        }
        int from = Math.min(year, baseYear) + 1;
        int to = Math.max(year, baseYear);
        if (from <= to && from < scale.years().first()) {
            throw new IllegalArgumentException("the scale " + scale.method() + " starts in "
                    + scale.years().first() + ", but going from the base year " + baseYear + " to " + year
                    + " needs its rates from " + from);
        }
        double product = 1;
        for (int y = from; y <= to; y++) {
            product *= 1 - scale.rate(scale.ages().clamp(age), y);
        }
        return year < baseYear ? 1 / product : product;
    }

    public double q(int age, int year) {
        double q = base.q(age);
        double factor = factor(age, year);
        return q == 0 || q == 1 ? q : Math.min(1, q * factor);
    }

    /** The annuity's value for a life of this age at the start of the year. */
    public double annuity(int age, int year, LifeAnnuity annuity) {
        return annuity.value(age, path(age, year, 1));
    }

    /** The complete expectation of life at the start of the year, with each later age in its own year. */
    public double cohortLifeExpectancy(int age, int year) {
        return lifeExpectancy(path(age, year, 1));
    }

    /** The complete expectation of life on the rates of this one year. */
    public double periodLifeExpectancy(int age, int year) {
        return lifeExpectancy(path(age, year, 0));
    }

    /** A sentence for each rule that extends the scale or the table in valuing lives of this age and over. */
    public List<String> extensions(int youngest) {
        List<String> rules = new ArrayList<>();
        AgeRange covered = scale.ages();
        int oldest = base.ages().last();
        if (youngest < covered.first()) {
            rules.add("the scale " + scale.method() + " starts at age " + covered.first()
                    + "; younger ages take that age's rates");
        }
        if (covered.last() < oldest
                && base.q(Math.max(covered.last() + 1, base.ages().first())) < 1) {
            rules.add("the scale " + scale.method() + " ends at age " + covered.last()
                    + "; older ages take that age's rates");
        }
        if (base.q(oldest) < 1) {
            rules.add("the table " + base.name() + " ends at age " + oldest + " with survivors; annuities and life"
                    + " expectancies assume that all of them die at age " + (oldest + 1));
        }
        return rules;
    }

    private double[] path(int age, int year, int yearsPerAge) {
        checkYear("the year", year);
        double first = q(age, year);
        double[] q = new double[base.ages().last() - age + 2];
        q[0] = first;
        for (int k = 1; k < q.length; k++) {
            q[k] = base.ages().contains(age + k) ? q(age + k, year + yearsPerAge * k) : 1;
        }
        return q;
    }

    /** Those who die in a year live half of it. */
    private static double lifeExpectancy(double[] path) {
        double years = 0;
        double survival = 1;
        for (double q : path) {
            years += survival * (1 - q / 2);
            survival *= 1 - q;
        }
        return years;
    }

    private static void checkYear(String what, int year) {
        if (year < Cell.FIRST_YEAR || year > Cell.LAST_YEAR) {
            throw new IllegalArgumentException(
                    what + " must be within " + Cell.FIRST_YEAR + "-" + Cell.LAST_YEAR + ", got " + year);
        }
    }
}
