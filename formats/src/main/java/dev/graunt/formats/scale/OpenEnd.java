package dev.graunt.formats.scale;

import dev.graunt.engine.data.AgeRange;
import dev.graunt.engine.valuation.BaseTable;
import dev.graunt.formats.result.Decimals;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;

/**
 * The last row of a base table, where it may stand for all older ages. A life table gives such a group q = 1, which taken as
 * one year of age would have its members die in half a year.
 *
 * @param open whether its label says so, as "100+" does
 * @param lifeExpectancy as the row states it; NaN if it does not
 */
record OpenEnd(int age, boolean open, double lifeExpectancy) {
    private static final int LAST_AGE = 120;

    /** From this age so few are left that half a year serves for want of better. */
    private static final int NEGLIGIBLE_FROM = 100;

    /** A life expectancy below this comes from a column in some other unit. */
    private static final double LEAST_EXPECTANCY = 0.1;

    /** The table with the group as single ages of one level q, which gives the group its life expectancy. */
    BaseTable extend(BaseTable table, Consumer<String> warnings) {
        if (age != table.ages().last() || age >= LAST_AGE) {
            return table;
        }
        double own = table.q(age);
        int last = age < LAST_AGE - 10 ? LAST_AGE : AgeRange.MAX_AGE;
        String group = "the table " + table.name() + " ends with the open group " + age + "+";
        double q;
        if (lifeExpectancy > 0.5 && (open || own == 1)) {
            if (lifeExpectancy > (last - age) / 2.0) {
                throw new IllegalArgumentException("its open group " + age + "+ has a life expectancy of "
                        + Decimals.shortest(lifeExpectancy) + " years, which no people of that age have");
            }
            q = levelRate(last - age);
            warnings.accept(group + "; its members take q = " + Decimals.fixed(q, 4)
                    + " at every age, which gives their life expectancy of " + Decimals.fixed(lifeExpectancy, 2));
        } else if (open && own < 1) {
            q = own;
            warnings.accept(group + ", whose q is taken to hold at every older age");
        } else if (open && (Double.isNaN(lifeExpectancy) || lifeExpectancy < LEAST_EXPECTANCY)) {
            String lack = " with q = 1, and has no column ex or mx to say how long its members live";
            if (age < NEGLIGIBLE_FROM) {
                throw new IllegalArgumentException("it ends with the open group " + age + "+" + lack
                        + "; add one, or give the group its yearly q");
            }
            warnings.accept(group + lack + "; all of them are taken to die at " + age);
            return table;
        } else {
            return table;
        }
        List<Double> rates =
                new ArrayList<>(table.probabilities().subList(0, table.ages().size() - 1));
        rates.addAll(Collections.nCopies(last - age, q));
        rates.add(1.0);
        return new BaseTable(table.name(), new AgeRange(table.ages().first(), last), rates);
    }

    /** By bisection, for so many ages before one with q = 1. Those who die in a year live half of it. */
    private double levelRate(int ages) {
        double low = 0;
        double high = 1;
        for (int i = 0; i < 60; i++) {
            double q = (low + high) / 2;
            double left = Math.pow(1 - q, ages);
            if ((1 - q / 2) * (1 - left) / q + left / 2 > lifeExpectancy) {
                low = q;
            } else {
                high = q;
            }
        }
        return low;
    }
}
