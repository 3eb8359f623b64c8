package dev.graunt.engine.check;

import dev.graunt.engine.Internal;
import dev.graunt.engine.data.YearRange;
import dev.graunt.engine.forecast.Projection;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The few figures of a model's central projection that are compared across models and across the sexes.
 *
 * @param lifeExpectancy the period life expectancy at {@code age} in each of up to 30 years from {@code firstYear}
 */
public record Outlook(String model, double annuity, int age, int firstYear, List<Double> lifeExpectancy) {
    private static final int YEARS = 30;

    @Internal
    public Outlook {
        lifeExpectancy = List.copyOf(lifeExpectancy);
    }

    public static Outlook of(Projection projection) {
        int age = projection.annuity().age();
        YearRange years = projection.years();
        return new Outlook(
                projection.fit().name(),
                projection.centralAnnuity(),
                age,
                years.first(),
                IntStream.rangeClosed(years.first(), years.last())
                        .limit(YEARS)
                        .mapToObj(year -> projection.periodLifeExpectancy(age, year))
                        .toList());
    }

    double lifeExpectancy(int year) {
        int i = year - firstYear;
        return i >= 0 && i < lifeExpectancy.size() ? lifeExpectancy.get(i) : Double.NaN;
    }
}
