package dev.graunt.engine.setting;

import dev.graunt.engine.Internal;
import dev.graunt.engine.data.AgeRange;
import dev.graunt.engine.data.MortalityData;
import dev.graunt.engine.data.YearSet;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The years of a window whose data fall short, other than those that the settings leave out.
 *
 * @param incomplete the years that are not {@linkplain Calibration#completeYears complete}
 * @param withoutDeaths complete years whose deaths are all 0 where chance cannot explain it, so the zeros are placeholders
 * @param narrowed the latest years, if all of them lack the youngest or the oldest ages. They count as complete, but the
 *     projection at those ages would start from rates that are extrapolated along both age and time.
 * @param latestAges the ages that the latest years reach
 */
@Internal
public record WindowGaps(YearSet incomplete, YearSet withoutDeaths, YearSet narrowed, AgeRange latestAges) {
    /** The last year and the two before it, which reach back to a graduation's usual jump-off. */
    private static final int LATEST_YEARS = 3;
    /** An age or two beyond the data are extrapolated well enough. */
    private static final int FEWEST_LOST_AGES = 3;
    /** Where so many ages have deaths in the average year, chance leaves a year without any once in 20,000. */
    private static final int AGES_WITH_DEATHS = 10;

    public static WindowGaps of(Calibration calibration) {
        MortalityData data = calibration.scaleData();
        YearSet complete = YearSet.of(Calibration.completeYears(data, calibration.settings()));
        YearSet leftOut = calibration.leftOutYears();
        List<Integer> wanted = IntStream.rangeClosed(
                        data.years().first(), data.years().last())
                .filter(year -> !leftOut.contains(year))
                .boxed()
                .toList();
        List<Integer> usable = wanted.stream().filter(complete::contains).toList();
        boolean deathsAreUsual = usable.stream()
                        .mapToLong(year -> agesWithDeaths(data, year))
                        .average()
                        .orElse(0)
                >= AGES_WITH_DEATHS;
        List<Integer> latest = usable.subList(Math.max(0, usable.size() - LATEST_YEARS), usable.size());
        AgeRange reached = reached(data, latest);
        // A small population may really have no centenarians.
        int lostAbove = Math.min(data.ages().last(), Calibration.CENTENARIAN - 1) - reached.last();
        int lostBelow = reached.first() - data.ages().first();
        return new WindowGaps(
                new YearSet(
                        wanted.stream().filter(year -> !complete.contains(year)).toList()),
                new YearSet(usable.stream()
                        .filter(year -> deathsAreUsual && agesWithDeaths(data, year) == 0)
                        .toList()),
                Math.max(lostBelow, lostAbove) >= FEWEST_LOST_AGES ? new YearSet(latest) : YearSet.NONE,
                reached);
    }

    /** The years of all three kinds. */
    public YearSet years() {
        return incomplete.plus(withoutDeaths.years()).plus(narrowed.years());
    }

    private static long agesWithDeaths(MortalityData data, int year) {
        return ages(data).filter(age -> data.deaths().at(age, year) > 0).count();
    }

    private static AgeRange reached(MortalityData data, List<Integer> years) {
        IntSummaryStatistics ends = ages(data)
                .filter(age -> years.stream().anyMatch(year -> data.isObserved(age, year)))
                .summaryStatistics();
        return ends.getCount() == 0 ? data.ages() : new AgeRange(ends.getMin(), ends.getMax());
    }

    private static IntStream ages(MortalityData data) {
        return IntStream.rangeClosed(data.ages().first(), data.ages().last());
    }
}
