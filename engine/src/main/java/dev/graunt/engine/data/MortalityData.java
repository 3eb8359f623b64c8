package dev.graunt.engine.data;

import dev.graunt.engine.Internal;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Collection;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Deaths and central exposure on a grid of single ages and years. NaN marks a missing count.
 *
 * <p>A cell <em>has weight</em> when both counts are there, its exposure is positive and its year is not excluded. A
 * cell without deaths is an ordinary cell. Excluded years keep their counts and their place on the time axis.
 *
 * @param ungroupedYears those in which single ages were made from groups, and so are smooth and not independent
 */
public record MortalityData(
        Surface deaths,
        Surface exposure,
        YearSet excludedYears,
        @Internal YearSet ungroupedYears) {
    @Internal
    public MortalityData {
        AgeRange ages = deaths.ages();
        YearRange years = deaths.years();
        if (!ages.equals(exposure.ages()) || !years.equals(exposure.years())) {
            throw new IllegalArgumentException(
                    "deaths and exposure must cover the same cells, got " + deaths + " and " + exposure);
        }
        for (int age = ages.first(); age <= ages.last(); age++) {
            for (int year = years.first(); year <= years.last(); year++) {
                Cell.checkCount("deaths", deaths.at(age, year), age, year);
                Cell.checkCount("exposure", exposure.at(age, year), age, year);
            }
        }
        excludedYears = excludedYears.within(years);
        ungroupedYears = ungroupedYears.within(years);
    }

    public MortalityData(Surface deaths, Surface exposure, YearSet excludedYears) {
        this(deaths, exposure, excludedYears, YearSet.NONE);
    }

    public MortalityData(Surface deaths, Surface exposure) {
        this(deaths, exposure, YearSet.NONE);
    }

    /** The smallest grid around the cells. Open age groups are left out, as they are no single age. */
    public static MortalityData of(Collection<Cell> cells) {
        List<Cell> single = cells.stream().filter(cell -> !cell.openAge()).toList();
        if (single.isEmpty()) {
            throw new IllegalArgumentException("there is no cell for a single age");
        }
        IntSummaryStatistics ageEnds = single.stream().mapToInt(Cell::age).summaryStatistics();
        IntSummaryStatistics yearEnds = single.stream().mapToInt(Cell::year).summaryStatistics();
        AgeRange ages = new AgeRange(ageEnds.getMin(), ageEnds.getMax());
        YearRange years = new YearRange(yearEnds.getMin(), yearEnds.getMax());
        double[] deaths = new double[ages.size() * years.size()];
        Arrays.fill(deaths, Double.NaN);
        double[] exposure = deaths.clone();
        boolean[] seen = new boolean[deaths.length];
        for (Cell cell : single) {
            int i = (cell.age() - ages.first()) * years.size() + cell.year() - years.first();
            if (seen[i]) {
                throw new IllegalArgumentException("age " + cell.age() + " in " + cell.year() + " is given twice");
            }
            seen[i] = true;
            deaths[i] = cell.deaths();
            exposure[i] = cell.exposure();
        }
        return new MortalityData(
                Surface.of(ages, years, deaths),
                Surface.of(ages, years, exposure),
                YearSet.NONE,
                YearSet.of(single.stream()
                        .filter(Cell::ungrouped)
                        .mapToInt(Cell::year)
                        .distinct()
                        .toArray()));
    }

    public AgeRange ages() {
        return deaths.ages();
    }

    public YearRange years() {
        return deaths.years();
    }

    /** Whether the cell gives a death rate, be its year excluded or not. */
    public boolean isObserved(int age, int year) {
        return exposure.at(age, year) > 0 && !Double.isNaN(deaths.at(age, year));
    }

    public boolean hasWeight(int age, int year) {
        return isObserved(age, year) && !excludedYears.contains(year);
    }

    /** 1 for each cell that has weight and 0 for the others, flat, with a row for each age. */
    @Internal
    public double[] weights() {
        return Surface.of(ages(), years(), (age, year) -> hasWeight(age, year) ? 1 : 0)
                .toArray();
    }

    /** The years in which some cell has weight, in order. */
    @Internal
    public int[] weightedYears() {
        return IntStream.rangeClosed(years().first(), years().last())
                .filter(year ->
                        IntStream.rangeClosed(ages().first(), ages().last()).anyMatch(age -> hasWeight(age, year)))
                .toArray();
    }

    /** Deaths over exposure, NaN where the cell is not observed. */
    public CentralRates crudeRates() {
        return new CentralRates(Surface.of(
                ages(),
                years(),
                (age, year) -> isObserved(age, year) ? deaths.at(age, year) / exposure.at(age, year) : Double.NaN));
    }

    /** The same counts on other ranges; cells beyond this grid are missing. */
    public MortalityData slice(AgeRange ages, YearRange years) {
        return new MortalityData(deaths.slice(ages, years), exposure.slice(ages, years), excludedYears, ungroupedYears);
    }

    /** The same counts with these years excluded as well. */
    public MortalityData excluding(YearSet years) {
        return new MortalityData(deaths, exposure, excludedYears.plus(years.years()), ungroupedYears);
    }

    public MortalityData withDeaths(Surface newDeaths) {
        return new MortalityData(newDeaths, exposure, excludedYears, ungroupedYears);
    }

    /** A hash of the ranges, the counts and the ungrouped years. Excluded years are a setting, and no part of it. */
    @Internal
    public String hash() {
        ByteBuffer bytes = ByteBuffer.allocate(16
                + 16 * ages().size() * years().size()
                + 4 * ungroupedYears.years().size());
        bytes.putInt(ages().first())
                .putInt(ages().last())
                .putInt(years().first())
                .putInt(years().last());
        for (Surface counts : List.of(deaths, exposure)) {
            for (double count : counts.toArray()) {
                // Adding 0 turns -0.0 into 0.0, and doubleToLongBits gives every NaN one pattern.
                bytes.putLong(Double.doubleToLongBits(count + 0.0));
            }
        }
        ungroupedYears.years().forEach(bytes::putInt);
        return Lineage.hash(bytes.array());
    }
}
