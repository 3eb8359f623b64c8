package dev.graunt.engine.scale;

import dev.graunt.engine.data.AgeRange;
import dev.graunt.engine.data.MortalityData;
import dev.graunt.engine.data.Surface;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * How noisy the deaths are at each age: their variance over the variance that Poisson's law gives them. It is near 1
 * for counts of lives, and near the size of a pension for amounts.
 *
 * <p>A model's residuals would count all that the model leaves out as noise, so none is fitted. With r a cell's deaths
 * over those expected at its age's rate in the latest years, the contrast
 *
 * <pre>r(x, t) - r(x+1, t) - r(x, t+1) + r(x+2, t+1) + r(x+1, t+2) - r(x+2, t+2)</pre>
 *
 * has each age, year and cohort once with either sign, so effects of these cancel and the noise is left. The dispersion
 * is the mean of the squared contrasts near the age, each over its Poisson variance.
 *
 * <p>Ungrouped ages are smooth, and show their noise only in the sums of their groups. There the contrasts are also taken of
 * sums over each usual grouping, and the largest dispersion counts.
 */
final class Dispersion {
    /** The projection starts from the latest years, and amounts grow over time. */
    private static final int YEARS = 20;

    private static final int NEARBY_AGES = 21;
    /** No square counts for more than this multiple of the mean, so that one mistyped cell does not pass for noise. */
    private static final double CAP = 25;

    private static final int CAPPING_ROUNDS = 50;

    /** About two standard errors of a dispersion that is estimated on so many cells, as a share of it. */
    private static final double UNCERTAINTY = 0.2;

    private record Grouping(int width, int shift) {
        int of(int age) {
            return (age + shift) / width;
        }
    }

    private static final List<Grouping> USUAL_GROUPINGS =
            List.of(new Grouping(5, 0), new Grouping(10, 0), new Grouping(10, 5));
    private static final int NEARBY_GROUPS = 7;

    private record Term(int ageOffset, int yearOffset, int weight) {}

    private static final Term[] CONTRAST = {
        new Term(0, 0, 1),
        new Term(1, 0, -1),
        new Term(0, 1, -1),
        new Term(2, 1, 1),
        new Term(1, 2, 1),
        new Term(2, 2, -1)
    };
    /** For data with fewer than three ages. */
    private static final Term[] ALONG_YEARS = {new Term(0, 0, 1), new Term(0, 1, -2), new Term(0, 2, 1)};

    private final AgeRange range;
    private final double[] byAge;

    Dispersion(MortalityData data) {
        range = data.ages();
        byAge = estimate(data, NEARBY_AGES);
        if (IntStream.of(latestYears(data)).anyMatch(data.ungroupedYears()::contains)) {
            for (Grouping grouping : USUAL_GROUPINGS) {
                double[] byGroup = estimate(summed(data, grouping), NEARBY_GROUPS);
                Arrays.setAll(
                        byAge,
                        i -> Math.max(byAge[i], byGroup[grouping.of(range.first() + i) - grouping.of(range.first())]));
            }
        }
    }

    private static int[] latestYears(MortalityData data) {
        int[] weighted = data.weightedYears();
        return Arrays.copyOfRange(weighted, Math.max(0, weighted.length - YEARS), weighted.length);
    }

    /** With the number of its group in the place of each age. */
    private static MortalityData summed(MortalityData data, Grouping grouping) {
        AgeRange ages = data.ages();
        UnaryOperator<Surface> sums = counts -> Surface.of(
                new AgeRange(grouping.of(ages.first()), grouping.of(ages.last())),
                data.years(),
                (group, year) -> IntStream.rangeClosed(ages.first(), ages.last())
                        .filter(age -> grouping.of(age) == group && data.hasWeight(age, year))
                        .mapToDouble(age -> counts.at(age, year))
                        .sum());
        return new MortalityData(sums.apply(data.deaths()), sums.apply(data.exposure()));
    }

    /** Years without weight and ages without deaths are passed over, so that their neighbours are next to each other. */
    private static double[] estimate(MortalityData data, int nearby) {
        int[] years = latestYears(data);
        AgeRange range = data.ages();
        int[] ages = IntStream.rangeClosed(range.first(), range.last())
                .filter(age -> total(data, data.deaths(), age, years) > 0)
                .toArray();
        double[][] squares = squares(data, ages, years);
        return IntStream.rangeClosed(range.first(), range.last())
                .mapToDouble(age -> {
                    int younger = (int)
                            IntStream.of(ages).filter(other -> other < age).count();
                    int from = Math.max(0, Math.min(younger - 1 - nearby / 2, squares.length - nearby));
                    double seen = cappedMean(Arrays.stream(squares, from, Math.min(squares.length, from + nearby))
                            .flatMapToDouble(Arrays::stream)
                            .toArray());
                    return allowFor(seen);
                })
                .toArray();
    }

    /** The dispersion to allow for at an age, or at the nearest that the data have. It is never below 1. */
    double at(int age) {
        return byAge[range.clamp(age) - range.first()];
    }

    boolean isPoisson() {
        return Arrays.stream(byAge).allMatch(value -> value == 1);
    }

    /** The counts in the unit in which their noise is Poisson's. The death rates stay. */
    MortalityData effectiveCounts(MortalityData data) {
        return new MortalityData(
                Surface.of(
                        data.ages(), data.years(), (age, year) -> data.deaths().at(age, year) / at(age)),
                Surface.of(
                        data.ages(),
                        data.years(),
                        (age, year) -> data.exposure().at(age, year) / at(age)),
                data.excludedYears(),
                data.ungroupedYears());
    }

    /**
     * A dispersion near 1 is taken as Poisson's. A large one is taken at the upper end of its own error, or a series just
     * over the thin-data limit would pass in other units whenever the estimate fell short. The two meet at 2.
     */
    private static double allowFor(double seen) {
        return Math.max(1, seen + UNCERTAINTY * (seen - 2));
    }

    /** The squared contrasts over their Poisson variances, with a row for each first age. */
    private static double[][] squares(MortalityData data, int[] ages, int[] years) {
        double[] rates = IntStream.of(ages)
                .mapToDouble(age -> total(data, data.deaths(), age, years) / total(data, data.exposure(), age, years))
                .toArray();
        boolean narrow = ages.length < 3;
        double[][] squares = new double[narrow ? ages.length : ages.length - 2][];
        for (int x = 0; x < squares.length; x++) {
            double[] row = new double[Math.max(0, years.length - 2)];
            for (int t = 0; t < row.length; t++) {
                double contrast = 0;
                double variance = 0;
                for (Term term : narrow ? ALONG_YEARS : CONTRAST) {
                    int age = ages[x + term.ageOffset];
                    int year = years[t + term.yearOffset];
                    double expected = data.hasWeight(age, year)
                            ? rates[x + term.ageOffset] * data.exposure().at(age, year)
                            : Double.NaN;
                    contrast += term.weight * data.deaths().at(age, year) / expected;
                    variance += term.weight * term.weight / expected;
                }
                row[t] = contrast * contrast / variance;
            }
            squares[x] = Arrays.stream(row).filter(Double::isFinite).toArray();
        }
        return squares;
    }

    private static double total(MortalityData data, Surface counts, int age, int[] years) {
        return IntStream.of(years)
                .filter(year -> data.hasWeight(age, year))
                .mapToDouble(year -> counts.at(age, year))
                .sum();
    }

    /** The mean of the squares once each is capped at {@link #CAP} times that mean; 0 of none. */
    private static double cappedMean(double[] squares) {
        double mean = Double.POSITIVE_INFINITY;
        for (int round = 0; round < CAPPING_ROUNDS; round++) {
            double sum = 0;
            for (double square : squares) {
                sum += Math.min(square, CAP * mean);
            }
            double capped = sum / Math.max(1, squares.length);
            if (capped == mean) {
                break;
            }
            mean = capped;
        }
        return mean;
    }
}
