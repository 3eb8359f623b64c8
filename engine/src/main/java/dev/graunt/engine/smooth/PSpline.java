package dev.graunt.engine.smooth;

import dev.graunt.engine.Internal;
import dev.graunt.engine.data.AgeRange;
import dev.graunt.engine.data.Labelled;
import dev.graunt.engine.data.MortalityData;
import dev.graunt.engine.data.YearRange;

/**
 * The two-dimensional P-spline of Currie, Durban and Eilers (2004): the predictor is a sum of products of cubic
 * B-splines, and the fit minimises the deviance plus penalties on the second differences of their coefficients. Cells
 * without weight get the values that the penalty implies, which is how the surface bridges gaps and forecasts.
 *
 * @param timeBasis the splines over calendar year or year of birth
 */
public record PSpline(
        Layout layout,
        @Internal SplineBasis ageBasis,
        @Internal SplineBasis timeBasis,
        @Internal Response response) {
    /** What the second dimension runs over. */
    public enum Layout implements Labelled {
        AGE_PERIOD,
        AGE_COHORT;

        int first(AgeRange ages, YearRange years) {
            return this == AGE_PERIOD ? years.first() : years.first() - ages.last();
        }

        int last(AgeRange ages, YearRange years) {
            return this == AGE_PERIOD ? years.last() : years.last() - ages.first();
        }
    }

    @Internal
    public PSpline {}

    /** A Poisson spline for ln m over the data's cells, with a knot every so many years from the first of each range. */
    public static PSpline covering(MortalityData data, Layout layout, double knotSpacing) {
        AgeRange ages = data.ages();
        YearRange years = data.years();
        return new PSpline(
                layout,
                SplineBasis.covering(ages.first(), ages.last(), knotSpacing),
                SplineBasis.covering(layout.first(ages, years), layout.last(ages, years), knotSpacing),
                Response.POISSON_LOG);
    }

    @Internal
    public PSpline withResponse(Response other) {
        return new PSpline(layout, ageBasis, timeBasis, other);
    }

    /** The same knots, with as many more in time as the data's last year needs. */
    @Internal
    public PSpline reaching(MortalityData data) {
        return new PSpline(layout, ageBasis, timeBasis.reaching(layout.last(data.ages(), data.years())), response);
    }

    /**
     * Fits the cells that have weight.
     *
     * @throws IllegalArgumentException when they are too few to fix a surface, or hold no deaths
     */
    public PSplineFit fit(MortalityData data, SplinePenalties penalties) {
        return new PSplineSolver(this, data).fit(penalties);
    }

    /** As {@link #fit}, with the penalties that give the best BIC. No allowance is made for overdispersion. */
    public PSplineFit fitByBic(MortalityData data) {
        PSplineSolver solver = new PSplineSolver(this, data);
        return solver.fit(solver.bestPenalties());
    }

    /** The fit to these cells that was kept, without iterating. */
    @Internal
    public PSplineFit restore(MortalityData data, PSplineFit.Kept kept) {
        return new PSplineSolver(this, data).restore(kept);
    }
}
