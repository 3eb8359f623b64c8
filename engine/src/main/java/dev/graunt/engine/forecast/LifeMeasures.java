package dev.graunt.engine.forecast;

import dev.graunt.engine.Internal;
import java.util.List;

/**
 * The figures of the annuitant's cohort.
 *
 * @param periodLifeExpectancy at the annuitant's age in the last projected year
 * @param survivorIndex S(k) for each year k of the annuity's term
 */
public record LifeMeasures(
        Measure annuity, Measure cohortLifeExpectancy, Measure periodLifeExpectancy, List<Measure> survivorIndex) {
    @Internal
    public LifeMeasures {
        survivorIndex = List.copyOf(survivorIndex);
    }

    /** The annuity and the two life expectancies. */
    @Internal
    public List<Measure> headlines() {
        return List.of(annuity, periodLifeExpectancy, cohortLifeExpectancy);
    }
}
