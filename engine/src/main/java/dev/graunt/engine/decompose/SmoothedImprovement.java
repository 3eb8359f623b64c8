package dev.graunt.engine.decompose;

import dev.graunt.engine.Internal;
import dev.graunt.engine.data.Basis;
import dev.graunt.engine.data.Improvement;
import dev.graunt.engine.data.MortalityData;
import dev.graunt.engine.data.Surface;
import dev.graunt.engine.data.YearRange;
import dev.graunt.engine.smooth.PSpline;
import dev.graunt.engine.smooth.PSplineFit;
import dev.graunt.engine.smooth.SplinePenalties;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.Optional;

/**
 * The improvement of rates smoothed by a Poisson P-spline over age and cohort. It is on the basis q, with q = m / (1 +
 * m / 2) as in Li, Zhou and Liu (2017).
 *
 * @param penalties those given, or chosen by BIC
 */
public record SmoothedImprovement(Improvement improvement, SplinePenalties penalties, double effectiveDimension) {
    /** A smoothed q that more than quadruples in a year has nothing left to hold it. */
    private static final double WILD = -3;

    @Internal
    public SmoothedImprovement {}

    static SmoothedImprovement of(MortalityData data, int knotSpacing, Optional<SplinePenalties> penalties) {
        PSpline spline = PSpline.covering(data, PSpline.Layout.AGE_COHORT, knotSpacing);
        PSplineFit fit = penalties.map(given -> spline.fit(data, given)).orElseGet(() -> spline.fitByBic(data));
        Surface improvement = fallInQ(fit.rates().surface());
        if (!fit.converged() || !Arrays.stream(improvement.toArray()).allMatch(value -> value > WILD)) {
            throw new IllegalArgumentException("the deaths at ages " + data.ages() + " in " + data.years()
                    + " are too few to smooth with the penalties " + fit.penalties() + "; give stronger penalties");
        }
        return new SmoothedImprovement(
                new Improvement(Basis.Q, improvement), fit.penalties(), fit.effectiveDimension());
    }

    /** NaN where a rate is, and after a rate of zero. */
    static Surface fallInQ(Surface rates) {
        YearRange years = new YearRange(rates.years().first() + 1, rates.years().last());
        return Surface.of(rates.ages(), years, (age, year) -> {
            double earlier = rates.at(age, year - 1);
            double later = rates.at(age, year);
            return earlier > 0 ? 1 - (later / (1 + later / 2)) / (earlier / (1 + earlier / 2)) : Double.NaN;
        });
    }

    /** The highest improvement less the lowest: the yardstick of robustness. */
    public double range() {
        DoubleSummaryStatistics all =
                Arrays.stream(improvement.surface().toArray()).summaryStatistics();
        return all.getMax() - all.getMin();
    }
}
