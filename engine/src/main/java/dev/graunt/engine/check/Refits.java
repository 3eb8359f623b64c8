package dev.graunt.engine.check;

import static dev.graunt.engine.check.Reading.Unit.PERCENT;
import static dev.graunt.engine.check.Reading.Unit.POINTS;

import dev.graunt.engine.data.AgeRange;
import dev.graunt.engine.data.Basis;
import dev.graunt.engine.data.CentralRates;
import dev.graunt.engine.data.Improvement;
import dev.graunt.engine.data.YearRange;
import dev.graunt.engine.decompose.DecompositionSettings;
import dev.graunt.engine.decompose.ImprovementStudy;
import dev.graunt.engine.decompose.TermChange;
import dev.graunt.engine.fit.Fit;
import dev.graunt.engine.forecast.ForecastSettings;
import dev.graunt.engine.forecast.Projection;
import dev.graunt.engine.model.Approach;
import dev.graunt.engine.model.Axis;
import dev.graunt.engine.setting.Settings;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Whether a model gives the same answer when it is fitted again, on other years or in the other way. */
final class Refits {
    private static final int ROLLING_YEARS = 20;
    private static final int ROLLING_HORIZON = 10;
    private static final int GAP_HORIZON = 30;
    private static final int SHORTEST_SAMPLE = 12;

    /** The oldest and youngest cohorts rest on a few cells, and move with each new year in any model. */
    private static final int CORNER_COHORTS = 5;

    private Refits() {}

    /** Cairns et al. (2008), section 5, by the measure of Li, Zhou and Liu (2017). */
    static Reading parameterJump(Evidence evidence) {
        Fit fit = evidence.fit();
        Fit earlier = evidence.earlier();
        if (earlier == null) {
            return Reading.none("the refresh before has no fit to compare with");
        }
        // Fixed light penalties, not those that BIC would choose: the range then grows with a small population's noise,
        // as the terms do.
        double range = ImprovementStudy.of(fit.data(), Settings.DEFAULTS.with(DecompositionSettings.PENALTIES, "1,1"))
                .smoothed()
                .range();
        TermChange change = TermChange.between(earlier, fit, range, CORNER_COHORTS);
        return new Reading(
                change.measure(),
                "the " + change.part().label() + " term (" + change.term() + ") moved by "
                        + PERCENT.print(change.measure())
                        + " of the range of improvement since the last refresh, at age " + change.age() + " in "
                        + change.year(),
                "do not read its terms as lasting effects");
    }

    /**
     * Cairns et al. (2008), section 5. A fit on the later years and the whole fit with its processes estimated on those
     * years have the same information about the future, so a robust model gives both the same fan.
     */
    static Reading sampleRobustness(Evidence evidence) {
        Fit fit = evidence.fit();
        // The paper takes the last 24 of 44 years.
        int length = Math.round(fit.years().size() * 24f / 44);
        if (projectsItself(evidence) || length < SHORTEST_SAMPLE) {
            return Reading.none("it needs a model with time series, and " + SHORTEST_SAMPLE
                    + " years in the later part of the window");
        }
        YearRange later =
                new YearRange(fit.years().last() - length + 1, fit.years().last());
        Fans whole = evidence.fans();
        if (whole.width(fit.ages().last()) == 0) {
            return Reading.none("its fans have no width");
        }
        Fans laterFit = Fans.of(refit(fit, later), evidence.settings());
        Fans laterIndexes =
                Fans.of(fit, evidence.settings().with(ForecastSettings.PROCESS_YEARS, Integer.toString(length)));
        Worst worst = new Worst();
        for (int age = fit.ages().first(); age <= fit.ages().last(); age++) {
            double gap = Math.max(
                    Math.abs(laterFit.low(age) - laterIndexes.low(age)),
                    Math.abs(laterFit.high(age) - laterIndexes.high(age)));
            worst.require(gap / Math.max(whole.width(age), laterIndexes.width(age)), age, whole.year());
        }
        return new Reading(
                worst.value,
                "fitted on " + later + " alone, its fan at age " + worst.age + " in " + worst.year + " moves by "
                        + PERCENT.print(worst.value)
                        + " of its width from that of the whole fit with the same years' indexes",
                "its projections depend on where the window starts");
    }

    /** Hunt and Villegas (2017), section 4.4. */
    static Reading rollingStability(Evidence evidence) {
        Fit fit = evidence.fit();
        int last = fit.lastWeightedYear();
        int windows = Math.min(
                evidence.settings().get(WarningChecks.ROLLING_WINDOWS),
                last - fit.years().first() - ROLLING_YEARS + 2);
        if (projectsItself(evidence) || windows < 2) {
            return Reading.none("it needs a model with time series, and more than " + ROLLING_YEARS + " years");
        }
        Worst worst = new Worst();
        // In a cohort model the youngest ages of the next ten years belong to cohorts that have hardly been seen.
        boolean cohorts = fit.terms().stream().anyMatch(term -> term.axis() == Axis.COHORT);
        int firstRow =
                cohorts ? Math.min(ROLLING_HORIZON + CORNER_COHORTS, fit.ages().size() - 1) : 0;
        double[] before = projectedImprovement(evidence, last - windows + 1);
        for (int end = last - windows + 2; end <= last; end++) {
            double[] after = projectedImprovement(evidence, end);
            for (int x = firstRow; x < after.length; x++) {
                worst.require(Math.abs(after[x] - before[x]), fit.ages().first() + x, end);
            }
            before = after;
        }
        return new Reading(
                worst.value,
                "its ten-year projected improvement at age " + worst.age + " jumps by " + POINTS.print(worst.value)
                        + " as a " + ROLLING_YEARS + "-year window rolls from " + (worst.year - 1) + " to "
                        + worst.year,
                "expect its projections to jump from one refresh to the next");
    }

    /** Hunt and Villegas (2017), section 4.3: RD(x) = (fitted - crude) / fitted, on the rates 30 years ahead. */
    static Reading approachGap(Evidence evidence) {
        Fit fit = evidence.fit();
        if (fit.improvement().isEmpty()) {
            return Reading.none("it is no model of improvement");
        }
        CentralRates fitted = projectedBy(Approach.FITTED, evidence);
        CentralRates crude = projectedBy(Approach.CRUDE, evidence);
        int year = fitted.surface().years().last();
        Worst worst = new Worst();
        for (int age = fit.ages().first(); age <= fit.ages().last(); age++) {
            worst.require(Math.abs(1 - crude.at(age, year) / fitted.at(age, year)), age, year);
        }
        return new Reading(
                worst.value,
                "the fitted and the crude approach differ by " + PERCENT.print(worst.value) + " at age " + worst.age
                        + " in " + year,
                "rely on the fitted approach, as the crude one follows the noise of the first and last years");
    }

    private static CentralRates projectedBy(Approach approach, Evidence evidence) {
        Fit fit = evidence.fit();
        Fit wanted = fit.options().approach() == approach
                ? fit
                : fit.model().fit(fit.data(), fit.options().withApproach(approach));
        return Projection.of(wanted, withHorizon(evidence, GAP_HORIZON)).central();
    }

    private static double[] projectedImprovement(Evidence evidence, int end) {
        AgeRange ages = evidence.fit().ages();
        Fit fit = refit(evidence.fit(), new YearRange(end - ROLLING_YEARS + 1, end));
        Improvement improvement =
                Projection.of(fit, withHorizon(evidence, ROLLING_HORIZON)).centralImprovement(Basis.LOG_M);
        double[] means = new double[ages.size()];
        Arrays.setAll(
                means,
                x -> IntStream.rangeClosed(end + 1, end + ROLLING_HORIZON)
                        .mapToDouble(year -> improvement.at(ages.first() + x, year))
                        .average()
                        .orElseThrow());
        return means;
    }

    private static Fit refit(Fit fit, YearRange years) {
        return fit.model().fit(fit.data().slice(fit.ages(), years), fit.options());
    }

    private static Settings withHorizon(Evidence evidence, int years) {
        return evidence.settings().with(ForecastSettings.HORIZON, Integer.toString(years));
    }

    private static boolean projectsItself(Evidence evidence) {
        return evidence.projection().processes().isEmpty()
                && evidence.fit().ownProjection(1).isPresent();
    }
}
