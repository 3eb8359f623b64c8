package dev.graunt.engine.backtest;

import dev.graunt.engine.Internal;
import dev.graunt.engine.data.MortalityData;
import dev.graunt.engine.data.YearRange;
import dev.graunt.engine.data.YearSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Which forecasts a backtest makes.
 *
 * @param origins the last year of each fit
 * @param windowYears the length of each fit, which is shorter where the data start later; 0 takes all earlier years
 * @param level the probability within each forecast interval
 */
public record Plan(YearSet origins, int windowYears, double level) {
    /** The fewest years with weight in a fit. */
    @Internal
    public static final int FEWEST_YEARS = 10;

    private static final int USUAL_YEARS = 20;
    private static final int USUAL_ORIGINS = 20;

    public Plan {
        if (origins.isEmpty()) {
            throw new IllegalArgumentException("a backtest needs at least one origin");
        }
        if (windowYears != 0 && windowYears < FEWEST_YEARS) {
            throw new IllegalArgumentException("a backtest's window must be 0, for all years, or at least "
                    + FEWEST_YEARS + ", got " + windowYears);
        }
        if (!(level > 0 && level < 1)) {
            throw new IllegalArgumentException("the level of an interval must lie between 0 and 1, got " + level);
        }
    }

    /** The latest 20 years that have a later year to score and 20 years to fit; or 10 to fit, in data of under 25. */
    public static YearSet usualOrigins(MortalityData data) {
        int[] years = data.weightedYears();
        if (years.length <= FEWEST_YEARS) {
            throw new IllegalArgumentException(
                    "a backtest needs " + (FEWEST_YEARS + 1) + " years of data or more, and there are " + years.length);
        }
        int fitted = years.length < USUAL_YEARS + 5 ? FEWEST_YEARS : USUAL_YEARS;
        return YearSet.of(IntStream.range(Math.max(fitted - 1, years.length - 1 - USUAL_ORIGINS), years.length - 1)
                .map(i -> years[i])
                .toArray());
    }

    /** The cells that are known at an origin. */
    MortalityData window(MortalityData data, int origin) {
        int first = Math.max(data.years().first(), windowYears == 0 ? 0 : origin - windowYears + 1);
        return data.slice(data.ages(), new YearRange(first, origin));
    }

    void check(MortalityData data) {
        int[] years = data.weightedYears();
        List<Integer> unusable = origins.years().stream()
                .filter(origin -> IntStream.of(years).noneMatch(year -> year > origin)
                        || origin < data.years().first()
                        || window(data, origin).weightedYears().length < FEWEST_YEARS)
                .toList();
        if (!unusable.isEmpty()) {
            throw new IllegalArgumentException("an origin needs " + FEWEST_YEARS
                    + " years to fit and a later year to score, which " + new YearSet(unusable) + " lack in the years "
                    + data.years());
        }
    }
}
