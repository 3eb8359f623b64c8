package dev.graunt.engine.check;

import static dev.graunt.engine.check.Reading.Unit.NUMBER;
import static dev.graunt.engine.check.Reading.Unit.PERCENT;
import static dev.graunt.engine.check.Reading.Unit.POINTS;

import dev.graunt.engine.data.AgeRange;
import dev.graunt.engine.data.CentralRates;
import dev.graunt.engine.data.MortalityData;
import dev.graunt.engine.data.YearRange;
import dev.graunt.engine.fit.Fit;
import dev.graunt.engine.fit.FittedTerm;
import dev.graunt.engine.model.Axis;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.QRDecomposition;

/** Whether one model's projection makes sense beside the history that it came from. */
final class Plausibility {
    private static final int DECADE = 10;

    /** Below this age mortality need not rise with age. */
    private static final int ADULT = 30;

    /** Nearer ages may cross through a cohort effect or noise alone. */
    private static final int AGES_APART = 5;

    private Plausibility() {}

    /** Hunt and Villegas (2017), section 4.2. */
    static Reading crossover(Evidence evidence) {
        CentralRates rates = evidence.projection().central();
        AgeRange ages = rates.surface().ages();
        YearRange years = rates.surface().years();
        Worst worst = new Worst();
        int olderAge = 0;
        for (int year = years.first(); year <= years.last(); year++) {
            int lowest = ages.last();
            for (int age = ages.last() - AGES_APART; age >= Math.max(ADULT, ages.first()); age--) {
                lowest = rates.at(age + AGES_APART, year) < rates.at(lowest, year) ? age + AGES_APART : lowest;
                olderAge = worst.offer(rates.at(age, year) / rates.at(lowest, year), age, year) ? lowest : olderAge;
            }
        }
        if (worst.isEmpty()) {
            return Reading.none("no two fitted ages from " + ADULT + " are " + AGES_APART + " years apart");
        }
        return new Reading(
                worst.value,
                "the projected rate at age " + worst.age + " reaches " + PERCENT.print(worst.value) + " of that at age "
                        + olderAge + " in " + worst.year,
                "do not use this projection that far ahead, or choose a process without a trend");
    }

    /** Cairns et al. (2008), section 3, which compares the ages 65 and 85. */
    static Reading fanWidth(Evidence evidence) {
        Fit fit = evidence.fit();
        int old = fit.ages().clamp(85);
        int young = fit.ages().clamp(old - 20);
        if (old - young < DECADE) {
            return Reading.none("the fitted ages are too few to compare fans");
        }
        Fans fans = evidence.fans();
        if (fans.width(young) == 0 && fans.width(old) == 0) {
            return Reading.none("its fans have no width");
        }
        double narrowing = fans.width(young) / fans.width(old);
        double volatility = History.volatility(fit.data(), old) / History.volatility(fit.data(), young);
        if (!Double.isFinite(volatility)) {
            return Reading.none("too few deaths to measure the volatility at ages " + young + " and " + old);
        }
        return new Reading(
                volatility > 1 ? narrowing : 0,
                "the fan at age " + young + " is " + NUMBER.print(narrowing) + " times as wide as at " + old
                        + ", where history is " + NUMBER.print(volatility) + " times as volatile",
                "this model understates the risk at old ages");
    }

    /** Cairns et al. (2008), section 7: improvement that goes into reverse for a time, as a cohort effect passes. */
    static Reading reversal(Evidence evidence) {
        CentralRates rates = evidence.projection().central();
        YearRange years = rates.surface().years();
        Worst worst = new Worst();
        for (int age : improvingAges(evidence.fit().data())) {
            for (int year = years.first() + DECADE;
                    year <= years.last() && rise(rates, age, years.last()) <= 0;
                    year++) {
                worst.offer(rise(rates, age, year), age, year);
            }
        }
        if (worst.isEmpty()) {
            return Reading.none("no age improves both in the data and in the last of more than ten projected years");
        }
        return new Reading(
                worst.value,
                "at age " + worst.age + ", where the crude rates fell, mortality is projected to " + change(worst.value)
                        + " over " + (worst.year - DECADE) + "-" + worst.year,
                "look at the cohort term before using this projection");
    }

    /** Hunt and Padovan (2019) found this at old ages under APCI; the heat wave model shows it at all ages. */
    static Reading longTermWorsening(Evidence evidence) {
        CentralRates rates = evidence.projection().central();
        YearRange years = rates.surface().years();
        Worst worst = new Worst();
        if (years.size() > DECADE) {
            for (int age : improvingAges(evidence.fit().data())) {
                worst.offer(rise(rates, age, years.last()), age, years.last());
            }
        }
        if (worst.isEmpty()) {
            return Reading.none("no age improves in the data, or the horizon is ten years or less");
        }
        return new Reading(
                worst.value,
                "at age " + worst.age + ", where the crude rates fell, mortality is projected to " + change(worst.value)
                        + " in the decade to " + worst.year,
                "do not take a long-term rate from this model");
    }

    /**
     * Hunt and Padovan (2019). A model with a fixed trend for each age takes improvement to be steady, and a parabola in
     * its period terms says that it was not.
     */
    static Reading acceleration(Evidence evidence) {
        Fit fit = evidence.fit();
        List<FittedTerm> period =
                fit.terms().stream().filter(term -> term.axis() == Axis.YEAR).toList();
        int[] years = fit.data().weightedYears();
        if (period.stream().allMatch(FittedTerm::indexEstimated)
                || period.stream().noneMatch(FittedTerm::indexEstimated)
                || years.length < DECADE) {
            return Reading.none("it needs ten years, and a model with both a fixed trend and a period index");
        }
        double[] level = new double[years.length];
        for (FittedTerm term : period) {
            double factor = term.indexEstimated()
                    ? Arrays.stream(term.ageFactors()).average().orElseThrow()
                    : 0;
            for (int i = 0; i < years.length; i++) {
                double index = term.indexAt(years[i]);
                level[i] += Double.isNaN(index) ? 0 : factor * index;
            }
        }
        double middle = fit.years().mean();
        double[][] powers = Arrays.stream(years)
                .mapToObj(year -> new double[] {1, year - middle, Math.pow(year - middle, 2)})
                .toArray(double[][]::new);
        double curvature = new QRDecomposition(new Array2DRowRealMatrix(powers))
                .getSolver()
                .solve(new ArrayRealVector(level))
                .getEntry(2);
        double gain = -2 * curvature * (years[years.length - 1] - years[0]);
        return new Reading(
                Math.abs(gain),
                "a quadratic trend in the period index has improvement " + (gain >= 0 ? "rising" : "falling") + " by "
                        + POINTS.print(Math.abs(gain)) + " over the window",
                "this model's steady trend misses that, so compare it with apca");
    }

    private static int[] improvingAges(MortalityData data) {
        return IntStream.rangeClosed(data.ages().first(), data.ages().last())
                .filter(age -> History.improvement(data, age) > 0)
                .toArray();
    }

    /** The yearly rise in ln m over the decade that ends in this year. */
    private static double rise(CentralRates rates, int age, int year) {
        return Math.log(rates.at(age, year) / rates.at(age, year - DECADE)) / DECADE;
    }

    private static String change(double rise) {
        return (rise > 0 ? "rise" : "fall") + " by " + PERCENT.print(Math.abs(rise)) + " a year";
    }
}
