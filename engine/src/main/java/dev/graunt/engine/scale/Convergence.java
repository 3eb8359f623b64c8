package dev.graunt.engine.scale;

import dev.graunt.engine.data.Surface;
import dev.graunt.engine.setting.Settings;

/** How the rates move from their history to the long-term rates. */
interface Convergence {
    /** The years after the jump-off from which the rates are constant. */
    int years();

    /**
     * The rate at an age, some years after the jump-off.
     *
     * @param history the rates up to the jump-off, at any age, even one below 0
     */
    double rate(Surface.Formula history, int jumpOffYear, int age, int elapsed);

    /** The cubic from {@code start} with the given yearly slope to {@code end} with slope 0, and {@code end} from then on. */
    static double cubic(double start, double slope, double end, double elapsed, double length) {
        if (elapsed >= length) {
            return end;
        }
        double v = elapsed / length;
        return start + (end - start) * v * v * (3 - 2 * v) + slope * elapsed * (1 - v) * (1 - v);
    }

    /** The Society of Actuaries' mean of two cubics that start level: one at a fixed age, one along the cohort. */
    static Convergence doubleCubic(Settings settings) {
        Assumptions assumed = Assumptions.of(settings);
        double cohortShare = settings.get(ScaleSettings.COHORT_SHARE);
        return new Convergence() {
            @Override
            public int years() {
                return (int) Math.ceil(Math.max(
                        assumed.convergenceYears().max(),
                        assumed.cohortConvergenceYears().max()));
            }

            @Override
            public double rate(Surface.Formula history, int jumpOffYear, int age, int elapsed) {
                double longTerm = assumed.longTermRate().at(age);
                double atAge = cubic(
                        history.at(age, jumpOffYear),
                        0,
                        longTerm,
                        elapsed,
                        assumed.convergenceYears().at(age));
                int startAge = age - elapsed;
                double length = assumed.cohortConvergenceYears().at(startAge);
                double alongCohort = elapsed >= length
                        ? longTerm
                        : cubic(
                                history.at(startAge, jumpOffYear),
                                0,
                                assumed.longTermRate().at(startAge + length),
                                elapsed,
                                length);
                return atAge + cohortShare * (alongCohort - atAge);
            }
        };
    }

    /** The Canadian Institute of Actuaries' one cubic an age, which starts with the last slope of the history. */
    static Convergence slopedCubic(Settings settings) {
        Assumptions assumed = Assumptions.of(settings);
        double limit = settings.get(ScaleSettings.SLOPE_LIMIT);
        return new Convergence() {
            @Override
            public int years() {
                return (int) Math.ceil(assumed.convergenceYears().max());
            }

            @Override
            public double rate(Surface.Formula history, int jumpOffYear, int age, int elapsed) {
                double start = history.at(age, jumpOffYear);
                double slope = Math.max(-limit, Math.min(limit, start - history.at(age, jumpOffYear - 1)));
                return cubic(
                        start,
                        slope,
                        assumed.longTermRate().at(age),
                        elapsed,
                        assumed.convergenceYears().at(age));
            }
        };
    }
}
