package dev.graunt.engine.peer;

import dev.graunt.engine.data.AgeRange;
import dev.graunt.engine.data.MortalityData;
import dev.graunt.engine.data.Sex;
import dev.graunt.engine.data.Surface;
import dev.graunt.engine.data.YearSet;
import dev.graunt.engine.shock.Shocks;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** One peer's ln m in five-year bands of age. Band 4 holds ages 20-24, and its m is the mean of those five rates. */
final class PeerLevels {
    static final int WIDTH = 5;
    static final AgeRange BANDS = new AgeRange(4, 18);

    private static final int FIRST_OLD_BAND = 11;

    /** A year is judged by the yearly changes of so many before it, as in a series' default window. */
    private static final int SHOCK_YARDSTICK = 40;

    /** A band is out of line when it is this factor from the median of the nearest years, and so far beyond chance. */
    private static final double OUT_OF_LINE_FACTOR = 2;

    private static final double OUT_OF_LINE_DEVIATIONS = 5;
    private static final int NEAREST_YEARS = 5;

    private static final double FEWEST_DEATHS = 0.5;

    private final Population population;
    private final Surface logs;

    PeerLevels(Population population) {
        this.population = population;
        this.logs = Surface.of(BANDS, population.data().years(), (band, year) -> level(population.data(), band, year));
    }

    String name() {
        return population.name();
    }

    Sex sex() {
        return population.sex();
    }

    /** NaN where any age of the band lacks data. */
    double at(int band, int year) {
        return logs.covers(band, year) ? logs.at(band, year) : Double.NaN;
    }

    /** The years up to this one that have all of these bands. */
    int[] years(AgeRange bands, int lastYear) {
        return IntStream.rangeClosed(
                        logs.years().first(), Math.min(lastYear, logs.years().last()))
                .filter(year -> numbers(bands).noneMatch(band -> Double.isNaN(at(band, year))))
                .toArray();
    }

    /** From the first to the last of the bands that it has in at least so many years. */
    Optional<AgeRange> bands(int fewestYears, int lastYear) {
        int[] have = numbers(BANDS)
                .filter(band -> years(new AgeRange(band, band), lastYear).length >= fewestYears)
                .toArray();
        return have.length == 0 ? Optional.empty() : Optional.of(new AgeRange(have[0], have[have.length - 1]));
    }

    /** Its shocks among these years: those of the old ages together, and those of any one band, which may be faults. */
    YearSet shocks(AgeRange bands, int[] years) {
        return shocksInOldAge(bands, years)
                .plus(IntStream.range(0, years.length)
                        .filter(i -> numbers(bands).anyMatch(band -> isOutOfLine(band, years, i)))
                        .mapToObj(i -> years[i])
                        .toList());
    }

    /**
     * The standard deviation of a band's ln m, as a root mean square over the bands. It is what the changes between these
     * years show, so that amounts count as their lives do, and at least what Poisson's law gives.
     */
    double noise(AgeRange bands, int[] years) {
        return Math.sqrt(numbers(bands)
                .mapToDouble(band -> Math.max(
                        changes(band, years)
                                .map(change -> change * change / 2)
                                .average()
                                .orElse(0),
                        IntStream.of(years)
                                .mapToDouble(year -> 1 / deaths(band, year))
                                .average()
                                .orElse(0)))
                .average()
                .orElseThrow());
    }

    private boolean isOutOfLine(int band, int[] years, int index) {
        int first = Math.max(0, Math.min(index - NEAREST_YEARS / 2, years.length - NEAREST_YEARS));
        double distance = at(band, years[index])
                - median(IntStream.range(first, first + NEAREST_YEARS).mapToDouble(i -> at(band, years[i])));
        // Twice the root of a Poisson count has a standard deviation of 1. Amounts are noisier, and the median size of
        // their yearly changes is about their standard deviation.
        return Math.abs(distance) > Math.log(OUT_OF_LINE_FACTOR)
                && 2 * Math.sqrt(deaths(band, years[index])) * Math.abs(Math.expm1(-distance / 2))
                        > OUT_OF_LINE_DEVIATIONS
                && Math.abs(distance)
                        > OUT_OF_LINE_DEVIATIONS * median(changes(band, years).map(Math::abs));
    }

    private DoubleStream changes(int band, int[] years) {
        return IntStream.range(1, years.length).mapToDouble(i -> at(band, years[i]) - at(band, years[i - 1]));
    }

    private static double median(DoubleStream values) {
        double[] sorted = values.sorted().toArray();
        return sorted[sorted.length / 2];
    }

    private double deaths(int band, int year) {
        return Math.max(
                FEWEST_DEATHS,
                IntStream.range(WIDTH * band, WIDTH * (band + 1))
                        .mapToDouble(age -> population.data().deaths().at(age, year))
                        .sum());
    }

    /** By the mean of its ln m from age 55. Each year is judged by earlier ones alone. */
    private YearSet shocksInOldAge(AgeRange bands, int[] years) {
        AgeRange old =
                bands.intersect(new AgeRange(FIRST_OLD_BAND, BANDS.last())).orElse(bands);
        Shocks.Change change = (from, to) -> numbers(old)
                .mapToDouble(band -> at(band, to) - at(band, from))
                .average()
                .orElseThrow();
        return new YearSet(Shocks.score(
                        years,
                        change,
                        SHOCK_YARDSTICK,
                        year -> year >= years[0] + Shocks.WARM_UP_YEARS,
                        year -> Shocks.DEFAULT_LIMIT)
                .stream()
                .filter(Shocks.Score::shock)
                .map(Shocks.Score::year)
                .toList());
    }

    static AgeRange ages(AgeRange bands) {
        return new AgeRange(WIDTH * bands.first(), WIDTH * bands.last() + WIDTH - 1);
    }

    private static IntStream numbers(AgeRange bands) {
        return IntStream.rangeClosed(bands.first(), bands.last());
    }

    /** A band without deaths counts as having half of one. */
    private static double level(MortalityData data, int band, int year) {
        double rates = 0;
        double exposure = 0;
        for (int age = WIDTH * band; age < WIDTH * (band + 1); age++) {
            if (!data.ages().contains(age) || !data.hasWeight(age, year)) {
                return Double.NaN;
            }
            rates += data.deaths().at(age, year) / data.exposure().at(age, year);
            exposure += data.exposure().at(age, year);
        }
        return Math.log(rates > 0 ? rates / WIDTH : FEWEST_DEATHS / exposure);
    }
}
