package dev.graunt.app.sensitivity;

import dev.graunt.engine.valuation.GenerationalTable;
import dev.graunt.engine.valuation.LifeAnnuity;
import java.util.stream.IntStream;

/**
 * What a scale gives for a life of one age at the start of a year.
 *
 * @param improvement the fall in q at that age from the year before
 * @param meanImprovement the geometric mean of that fall over ten years, from this one on
 */
record Figures(
        double improvement,
        double meanImprovement,
        double periodLifeExpectancy,
        double cohortLifeExpectancy,
        double annuity) {
    static final int MEAN_YEARS = 10;

    /** For a variant without figures; whatever is worked out from them is missing too. */
    static final Figures NONE = new Figures(Double.NaN, Double.NaN, Double.NaN, Double.NaN, Double.NaN);

    static Figures of(GenerationalTable table, int age, int year, LifeAnnuity annuity) {
        double logFall = IntStream.range(year, year + MEAN_YEARS)
                .mapToDouble(later -> Math.log1p(-table.scale().nearestRate(age, later)))
                .sum();
        return new Figures(
                table.scale().nearestRate(age, year),
                -Math.expm1(logFall / MEAN_YEARS),
                table.periodLifeExpectancy(age, year),
                table.cohortLifeExpectancy(age, year),
                table.annuity(age, year, annuity));
    }

    /** These less the others, but for the annuity their ratio less 1. */
    Figures changeFrom(Figures base) {
        return new Figures(
                improvement - base.improvement,
                meanImprovement - base.meanImprovement,
                periodLifeExpectancy - base.periodLifeExpectancy,
                cohortLifeExpectancy - base.cohortLifeExpectancy,
                annuity == base.annuity ? 0 : annuity / base.annuity - 1);
    }
}
