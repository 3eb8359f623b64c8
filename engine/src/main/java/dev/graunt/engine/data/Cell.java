package dev.graunt.engine.data;

import dev.graunt.engine.Internal;

/**
 * Deaths and central exposure (person-years) at one age in one year. NaN stands for a count that is missing.
 *
 * @param openAge whether the cell counts this age and all above it; such a cell is never fitted
 * @param ungrouped whether a count is a share of a group of ages, and was not observed at this age
 */
public record Cell(
        int year,
        int age,
        double deaths,
        double exposure,
        boolean openAge,
        @Internal boolean ungrouped) {
    /** The earliest year of data; with the latest, it catches two-digit years and dates taken for years. */
    @Internal
    public static final int FIRST_YEAR = 1500;

    @Internal
    public static final int LAST_YEAR = 2500;

    /** A larger count in an input is a slip or a code for "missing", even where deaths are weighted by amounts. */
    @Internal
    public static final double LARGEST_COUNT = 1e15;

    @Internal
    public Cell {
        if (age < 0 || age > AgeRange.MAX_AGE) {
            throw new IllegalArgumentException("age must be within 0-" + AgeRange.MAX_AGE + ", got " + age);
        }
        if (year < FIRST_YEAR || year > LAST_YEAR) {
            throw new IllegalArgumentException("year must be within " + FIRST_YEAR + "-" + LAST_YEAR + ", got " + year);
        }
        checkCount("deaths", deaths, age, year);
        checkCount("exposure", exposure, age, year);
    }

    public Cell(int year, int age, double deaths, double exposure, boolean openAge) {
        this(year, age, deaths, exposure, openAge, false);
    }

    public Cell(int year, int age, double deaths, double exposure) {
        this(year, age, deaths, exposure, false);
    }

    static void checkCount(String what, double count, int age, int year) {
        if (count < 0 || Double.isInfinite(count)) {
            throw new IllegalArgumentException(
                    what + " must be finite and not negative, got " + count + " at age " + age + " in " + year);
        }
    }
}
