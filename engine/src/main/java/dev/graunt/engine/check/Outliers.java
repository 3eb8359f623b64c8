package dev.graunt.engine.check;

import static dev.graunt.engine.check.Reading.Unit.NUMBER;
import static dev.graunt.engine.check.Reading.Unit.PERCENT;

import dev.graunt.engine.data.MortalityData;
import dev.graunt.engine.data.Surface;
import dev.graunt.engine.model.Likelihood;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hipparchus.stat.descriptive.rank.Median;

/**
 * Finds cells and cohorts far from their neighbours.
 *
 * <p>With y the log of the crude rate, each rectangle of cells predicts its corner as y(x', t) + y(x, t') - y(x', t'),
 * which an age effect or a shock year leaves alone. A cell's prediction is the median over the rectangles within two
 * ages and three years, so a wrong neighbour does not move it, as it would move a fitted surface. Residuals are Poisson
 * deviance residuals over their robust spread at nearby ages, which allows for overdispersion.
 */
final class Outliers {
    /** A cell or a cohort, by name, with its distance from its neighbours. */
    record Suspect(String name, Reading reading) {}

    private static final int AGE_REACH = 2;
    private static final int YEAR_REACH = 3;
    private static final int FEWEST_RECTANGLES = 3;
    private static final int FEWEST_COHORT_CELLS = 8;
    private static final int SPREAD_REACH = 5;
    private static final double MAD_TO_SD = 1.4826;

    /** The first years of life are so unlike each other that neighbouring ages predict nothing. */
    private static final int YOUNGEST = 3;

    private final MortalityData data;
    private final Surface logRates;
    private final Surface expected;
    private final Surface residuals;
    private final double[] spread;

    Outliers(MortalityData data) {
        this.data = data;
        logRates = Surface.of(
                data.ages(),
                data.years(),
                (age, year) -> age >= YOUNGEST && data.hasWeight(age, year)
                        ? Math.log((data.deaths().at(age, year) + 0.5)
                                / data.exposure().at(age, year))
                        : Double.NaN);
        expected = Surface.of(
                data.ages(), data.years(), (age, year) -> data.exposure().at(age, year) * Math.exp(predict(age, year)));
        residuals = Surface.of(data.ages(), data.years(), (age, year) -> residual(age, year, expected.at(age, year)));
        spread = ages().mapToDouble(this::spreadNear).toArray();
    }

    /** Every cell that has neighbours, the farthest first, each less what its whole cohort shows. */
    List<Suspect> cells(int most) {
        record Scored(int age, int year, double expected, double distance) {}
        Map<Integer, Double> cohortRatios = new HashMap<>();
        List<Scored> scored = new ArrayList<>();
        for (int age = data.ages().first(); age <= data.ages().last(); age++) {
            for (int year = data.years().first(); year <= data.years().last(); year++) {
                double plain = expected.at(age, year);
                double inCohort = plain * cohortRatios.computeIfAbsent(year - age, this::cohortRatio);
                double nearer =
                        Math.abs(residual(age, year, inCohort)) < Math.abs(residuals.at(age, year)) ? inCohort : plain;
                double distance = Math.abs(residual(age, year, nearer)) / spread(age);
                if (!Double.isNaN(distance)) {
                    scored.add(new Scored(age, year, nearer, distance));
                }
            }
        }
        scored.sort(Comparator.comparingDouble(Scored::distance).reversed());
        // A wrong cell at the edge of the grid drags its neighbours' predictions along; name it alone.
        List<Scored> chosen = new ArrayList<>();
        for (int i = 0; i < scored.size() && chosen.size() < most; i++) {
            Scored cell = scored.get(i);
            if (chosen.stream()
                    .noneMatch(other -> Math.abs(other.age - cell.age) <= AGE_REACH
                            && Math.abs(other.year - cell.year) <= YEAR_REACH)) {
                chosen.add(cell);
            }
        }
        return chosen.stream()
                .map(cell -> new Suspect(
                        "age " + cell.age + " in " + cell.year,
                        new Reading(
                                cell.distance,
                                String.format(
                                        Locale.ROOT,
                                        "%s deaths on an exposure of %.0f, where its neighbours suggest %s, is %s standard deviations away",
                                        NUMBER.print(data.deaths().at(cell.age, cell.year)),
                                        data.exposure().at(cell.age, cell.year),
                                        NUMBER.print(cell.expected),
                                        NUMBER.print(cell.distance)),
                                "check both counts against the source")))
                .toList();
    }

    /** The cohorts by the median of their cells' standardised residuals, the farthest first. */
    List<Suspect> cohorts(int most) {
        return IntStream.rangeClosed(
                        data.years().first() - data.ages().last(),
                        data.years().last() - data.ages().first())
                .mapToObj(cohort -> {
                    double distance = Math.abs(along(cohort, (age, year) -> residuals.at(age, year) / spread(age)));
                    double excess = cohortRatio(cohort) - 1;
                    return new Suspect(
                            "born " + cohort,
                            new Reading(
                                    distance,
                                    "its death rates are " + PERCENT.print(Math.abs(excess))
                                            + (excess > 0 ? " above" : " below") + " its neighbours', "
                                            + NUMBER.print(distance) + " standard deviations in the typical cell",
                                    "uneven births or a census error can distort a cohort's exposures"));
                })
                .filter(suspect -> !Double.isNaN(suspect.reading().measure()))
                .sorted(Comparator.comparingDouble(suspect -> -suspect.reading().measure()))
                .limit(most)
                .toList();
    }

    private double predict(int age, int year) {
        double[] estimates = new double[4 * AGE_REACH * YEAR_REACH];
        int count = 0;
        for (int x = age - AGE_REACH; x <= age + AGE_REACH; x++) {
            for (int t = year - YEAR_REACH; t <= year + YEAR_REACH; t++) {
                if (x != age && t != year && logRates.covers(x, t)) {
                    double estimate = logRates.at(x, year) + logRates.at(age, t) - logRates.at(x, t);
                    if (!Double.isNaN(estimate)) {
                        estimates[count++] = estimate;
                    }
                }
            }
        }
        if (count < FEWEST_RECTANGLES || Double.isNaN(logRates.at(age, year))) {
            return Double.NaN;
        }
        Arrays.sort(estimates, 0, count);
        return (estimates[(count - 1) / 2] + estimates[count / 2]) / 2;
    }

    private double residual(int age, int year, double fitted) {
        if (Double.isNaN(fitted)) {
            return Double.NaN;
        }
        double deaths = data.deaths().at(age, year);
        return Math.copySign(
                Math.sqrt(
                        Likelihood.POISSON_LOG.deviance(deaths, data.exposure().at(age, year), fitted)),
                deaths - fitted);
    }

    private double spreadNear(int age) {
        DoubleStream.Builder near = DoubleStream.builder();
        for (int x = data.ages().clamp(age - SPREAD_REACH); x <= data.ages().clamp(age + SPREAD_REACH); x++) {
            for (int year = data.years().first(); year <= data.years().last(); year++) {
                near.add(Math.abs(residuals.at(x, year)));
            }
        }
        return Math.max(1, MAD_TO_SD * median(near.build(), 1));
    }

    private double spread(int age) {
        return spread[age - data.ages().first()];
    }

    private double cohortRatio(int cohort) {
        return along(cohort, (age, year) -> data.deaths().at(age, year) / expected.at(age, year));
    }

    private double along(int cohort, Surface.Formula value) {
        return median(
                ages().filter(age -> data.years().contains(cohort + age))
                        .mapToDouble(age -> value.at(age, cohort + age)),
                FEWEST_COHORT_CELLS);
    }

    private IntStream ages() {
        return IntStream.rangeClosed(data.ages().first(), data.ages().last());
    }

    private static double median(DoubleStream values, int fewest) {
        double[] known = values.filter(value -> !Double.isNaN(value)).toArray();
        return known.length < fewest ? Double.NaN : new Median().evaluate(known);
    }
}
