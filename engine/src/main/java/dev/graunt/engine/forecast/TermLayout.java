package dev.graunt.engine.forecast;

import dev.graunt.engine.data.AgeRange;
import dev.graunt.engine.data.Surface;
import dev.graunt.engine.data.YearRange;
import dev.graunt.engine.fit.Fit;
import dev.graunt.engine.fit.FittedTerm;
import dev.graunt.engine.model.Axis;
import java.util.List;

/**
 * What a fit and its replicates share on their way into the future.
 *
 * <p>A model of rates has the predictor offset(x) + sum of factor(x) index. A model of improvement has offset(x) less
 * that sum over the years since the jump-off, so its indexes are kept as running totals and the same form serves.
 */
final class TermLayout {
    final Fit fit;
    final AgeRange ages;
    final int jumpOffYear;
    final boolean cumulative;
    /** The terms whose index is a time series. */
    final List<FittedTerm> projected;
    /** The terms that are known in advance. */
    final List<FittedTerm> fixed;
    /** The observed predictor at each age in the jump-off year, and NaN where the fitted one is to be used. */
    final double[] observedJumpOff;

    private final List<Surface> shapes;

    TermLayout(Fit fit, int lastYear, double[] observedJumpOff) {
        this.fit = fit;
        this.observedJumpOff = observedJumpOff;
        ages = fit.ages();
        jumpOffYear = fit.lastWeightedYear();
        cumulative = fit.improvement().isPresent();
        List<FittedTerm> terms = Replicate.projectedTerms(fit);
        projected = terms.stream().filter(FittedTerm::isProjected).toList();
        fixed = terms.stream().filter(term -> !term.isProjected()).toList();
        YearRange years = new YearRange(fit.years().first(), lastYear);
        shapes = fixed.stream().map(term -> shape(term, years)).toList();
    }

    /** What multiplies a fixed term's age factor; for improvement, its total since the jump-off. */
    double shape(int term, int age, int year) {
        return shapes.get(term).at(age, year);
    }

    boolean isCohort(int term) {
        return projected.get(term).axis() == Axis.COHORT;
    }

    /** The year or the year of birth at which a cell reads a projected term's index. */
    int time(int term, int age, int year) {
        return isCohort(term) ? year - age : year;
    }

    /** The first time that any projected cell reads. */
    int firstTime(int term) {
        return time(term, ages.last(), jumpOffYear);
    }

    private Surface shape(FittedTerm term, YearRange years) {
        Surface cells = term.over(years);
        double[] values = Surface.of(ages, years, (age, year) -> switch (term.axis()) {
                    case NONE -> 1;
                    case YEAR -> term.indexAt(year);
                    case COHORT -> term.indexAt(year - age);
                    case CELL -> term.ageFactor(age) == 0 ? 0 : cells.at(age, year) / term.ageFactor(age);
                })
                .toArray();
        for (int row = 0; cumulative && row < values.length; row += years.size()) {
            values[row] = 0;
            for (int t = 1; t < years.size(); t++) {
                values[row + t] += values[row + t - 1];
            }
            double atJumpOff = values[row + jumpOffYear - years.first()];
            for (int t = 0; t < years.size(); t++) {
                values[row + t] -= atJumpOff;
            }
        }
        return Surface.of(ages, years, values);
    }
}
