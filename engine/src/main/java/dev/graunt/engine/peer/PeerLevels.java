package dev.graunt.engine.peer;

import dev.graunt.engine.data.AgeRange;
import dev.graunt.engine.data.MortalityData;
import dev.graunt.engine.data.Sex;
import dev.graunt.engine.data.Surface;
import dev.graunt.engine.data.YearSet;
import dev.graunt.engine.shock.Shocks;
import java.util.Optional;
import java.util.stream.IntStream;

/** One peer's ln m in five-year bands of age. Band 4 holds ages 20-24, and its m is the mean of those five rates. */
final class PeerLevels {
    static final int WIDTH = 5;
    static final AgeRange BANDS = new AgeRange(4, 18);

    private static final int FIRST_OLD_BAND = 11;

    /** A year is judged by the yearly changes of so many before it, as in a series' default window. */
    private static final int SHOCK_YARDSTICK = 40;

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

    /** Its shocks among these years, by the mean of its ln m from age 55. Each year is judged by earlier ones alone. */
    YearSet shocks(AgeRange bands, int[] years) {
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
        return Math.log(rates > 0 ? rates / WIDTH : 0.5 / exposure);
    }
}
