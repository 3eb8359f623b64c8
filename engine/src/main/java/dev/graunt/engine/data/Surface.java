package dev.graunt.engine.data;

import dev.graunt.engine.Allowance;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** An immutable number for each age and year. NaN marks a cell without a value. */
public final class Surface {
    /** A value by age and calendar year. */
    @FunctionalInterface
    public interface Formula {
        double at(int age, int year);
    }

    private final AgeRange ages;
    private final YearRange years;
    private final double[] values;

    private Surface(AgeRange ages, YearRange years, double[] values) {
        if (values.length != ages.size() * years.size()) {
            throw new IllegalArgumentException("ages " + ages + " by years " + years + " need "
                    + ages.size() * years.size() + " values, got " + values.length);
        }
        this.ages = ages;
        this.years = years;
        this.values = values;
    }

    /** Copies a flat array that holds a row for each age. */
    public static Surface of(AgeRange ages, YearRange years, double[] values) {
        return new Surface(ages, years, values.clone());
    }

    public static Surface of(AgeRange ages, YearRange years, Formula formula) {
        Allowance.current().checkpoint();
        double[] values = new double[ages.size() * years.size()];
        int i = 0;
        for (int age = ages.first(); age <= ages.last(); age++) {
            for (int year = years.first(); year <= years.last(); year++) {
                values[i++] = formula.at(age, year);
            }
        }
        return new Surface(ages, years, values);
    }

    public AgeRange ages() {
        return ages;
    }

    public YearRange years() {
        return years;
    }

    public boolean covers(int age, int year) {
        return ages.contains(age) && years.contains(year);
    }

    public double at(int age, int year) {
        if (!covers(age, year)) {
            throw new IllegalArgumentException(
                    "age " + age + " in " + year + " is outside ages " + ages + " and years " + years);
        }
        return values[(age - ages.first()) * years.size() + year - years.first()];
    }

    /** The same values on other ranges, with NaN wherever those reach beyond this surface. */
    public Surface slice(AgeRange newAges, YearRange newYears) {
        return of(newAges, newYears, (age, year) -> covers(age, year) ? at(age, year) : Double.NaN);
    }

    /** A flat copy with a row for each age. */
    public double[] toArray() {
        return values.clone();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Surface that
                && ages.equals(that.ages)
                && years.equals(that.years)
                && Arrays.equals(values, that.values);
    }

    @Override
    public int hashCode() {
        return Objects.hash(ages, years, Arrays.hashCode(values));
    }

    @Override
    public String toString() {
        return "Surface[ages " + ages + ", years " + years + "]";
    }
}
