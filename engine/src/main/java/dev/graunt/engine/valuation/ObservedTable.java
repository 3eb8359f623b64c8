package dev.graunt.engine.valuation;

import dev.graunt.engine.Internal;
import dev.graunt.engine.data.AgeRange;
import dev.graunt.engine.data.MortalityData;
import dev.graunt.engine.data.YearRange;
import dev.graunt.engine.scale.BaseRates;
import dev.graunt.engine.scale.Scale;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * A base table set from a series' own deaths in a few years, by {@link BaseRates}. Above the oldest age with good data,
 * logit m follows a straight line (Kannisto's law), and the table ends with q = 1 at 120.
 *
 * @param year the middle one of those years, for which the table stands; there it hardly depends on the scale
 * @param oldestObserved the last age whose rate is the series' own
 */
@Internal
public record ObservedTable(BaseTable table, int year, int oldestObserved) {
    private static final int OLDEST_OBSERVED = 95;
    private static final int LAST_AGE = 120;
    private static final int LINE_AGES = 16;
    private static final int FEWEST_LINE_AGES = 5;

    /** A line through younger ages says little of old age. */
    private static final int LOWEST_LINE_END = 75;

    /** The table starts where the unbroken run of ages with data around 75 does. */
    public static ObservedTable of(String name, MortalityData data, YearRange years, Scale scale) {
        BaseRates rates = new BaseRates(
                data, IntStream.rangeClosed(years.first(), years.last()).toArray(), scale);
        if (!rates.isKnown(LOWEST_LINE_END)) {
            throw new IllegalArgumentException("a table for life needs data up to age " + LOWEST_LINE_END
                    + " at least, and " + years + " have none at that age");
        }
        int first = LOWEST_LINE_END;
        while (rates.isKnown(first - 1)) {
            first--;
        }
        int last = LOWEST_LINE_END;
        while (last < OLDEST_OBSERVED && rates.isKnown(last + 1)) {
            last++;
        }
        AgeRange observed = new AgeRange(first, last);
        int year = (years.first() + years.last()) / 2;
        IntToDoubleFunction line = kannisto(rates, new AgeRange(Math.max(first, last - LINE_AGES + 1), last), year);
        return new ObservedTable(
                new BaseTable(
                        name,
                        new AgeRange(first, LAST_AGE),
                        IntStream.rangeClosed(first, LAST_AGE)
                                .mapToObj(age -> observed.contains(age)
                                        ? rates.q(age, year)
                                        : age == LAST_AGE ? 1 : line.applyAsDouble(age))
                                .toList()),
                year,
                last);
    }

    /** q by age on the least-squares line of logit m, with the deaths as weights. */
    private static IntToDoubleFunction kannisto(BaseRates rates, AgeRange span, int year) {
        IntToDoubleFunction m = age -> -Math.log1p(-rates.q(age, year));
        int[] ages = IntStream.rangeClosed(span.first(), span.last())
                .filter(age -> rates.deaths(age) > 0 && m.applyAsDouble(age) < 1)
                .toArray();
        IntToDoubleFunction logit = age -> Math.log(m.applyAsDouble(age) / (1 - m.applyAsDouble(age)));
        double meanAge = mean(ages, rates, age -> age);
        double meanLogit = mean(ages, rates, logit);
        double slope = mean(ages, rates, age -> (age - meanAge) * logit.applyAsDouble(age))
                / mean(ages, rates, age -> (age - meanAge) * (age - meanAge));
        if (ages.length < FEWEST_LINE_AGES || !(slope > 0)) {
            throw new IllegalArgumentException("the deaths at ages " + span
                    + " are too few, or do not rise with age, so no table can be extended from them");
        }
        return age -> -Math.expm1(-1 / (1 + Math.exp(-meanLogit - slope * (age - meanAge))));
    }

    private static double mean(int[] ages, BaseRates rates, IntToDoubleFunction value) {
        return IntStream.of(ages)
                        .mapToDouble(age -> rates.deaths(age) * value.applyAsDouble(age))
                        .sum()
                / IntStream.of(ages).mapToDouble(rates::deaths).sum();
    }
}
