package dev.graunt.engine.shock;

import dev.graunt.engine.data.MortalityData;
import dev.graunt.engine.data.YearSet;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Scores each recent year against the trend of the ordinary years before it.
 *
 * <p>The level of a year is ln sum E(x) m(x, t), with E(x) the window's mean exposure at age x. A year's score is
 * (change since the last ordinary year - g mean) / (sd sqrt g), where g is the gap in years, and mean and sd are those
 * of the earlier one-year changes between ordinary years. A shock, an excluded year and a cleared year are not ordinary,
 * so none of them widens the yardstick or becomes the next year's point of comparison.
 */
public final class Shocks {
    /** The first years of a window only set the yardstick. */
    public static final int WARM_UP_YEARS = 15;

    /** In standard deviations. */
    public static final double DEFAULT_LIMIT = 3.5;

    private static final int FEWEST_CHANGES = 5;
    /** Below the noise of any real population. It keeps rounding in smooth, made-up data from scoring as a shock. */
    private static final double SMALLEST_SD = 1e-4;

    /**
     * One year's result.
     *
     * @param excess the relative distance of its mortality from the trend
     */
    public record Score(int year, double z, double excess, boolean shock) {}

    /** The change of a level of ln m between two years; NaN where they cannot be compared. */
    @FunctionalInterface
    public interface Change {
        double between(int from, int to);
    }

    private final MortalityData data;
    private final double[] standard;

    private Shocks(MortalityData data) {
        this.data = data;
        this.standard = new double[data.ages().size()];
        for (int a = 0; a < standard.length; a++) {
            int age = data.ages().first() + a;
            int count = 0;
            for (int year = data.years().first(); year <= data.years().last(); year++) {
                if (data.hasWeight(age, year)) {
                    standard[a] += data.exposure().at(age, year);
                    count++;
                }
            }
            standard[a] /= Math.max(1, count);
        }
    }

    /** The changes of the level of these cells. */
    public static Change levels(MortalityData data) {
        return new Shocks(data)::change;
    }

    /** The scores of the years that are to be tested and can be, in order. */
    public static List<Score> score(
            MortalityData data, YearSet cleared, IntPredicate tested, IntToDoubleFunction limit) {
        int[] years = IntStream.of(data.weightedYears())
                .filter(year -> !cleared.contains(year))
                .toArray();
        return score(years, levels(data), years.length, tested, limit);
    }

    /** The same for any level, with at most so many of the latest changes as the yardstick. */
    public static List<Score> score(
            int[] years, Change levels, int yardstick, IntPredicate tested, IntToDoubleFunction limit) {
        List<Score> scores = new ArrayList<>();
        List<Double> changes = new ArrayList<>();
        Integer ordinary = null;
        for (int year : years) {
            double change = ordinary == null ? Double.NaN : levels.between(ordinary, year);
            if (ordinary != null && !Double.isNaN(change)) {
                int gap = year - ordinary;
                if (tested.test(year) && changes.size() >= FEWEST_CHANGES) {
                    List<Double> latest = changes.subList(Math.max(0, changes.size() - yardstick), changes.size());
                    Score score = score(year, change, gap, latest, limit.applyAsDouble(year));
                    scores.add(score);
                    if (score.shock()) {
                        continue;
                    }
                }
                if (gap == 1) {
                    changes.add(change);
                }
            }
            ordinary = year;
        }
        return scores;
    }

    private static Score score(int year, double change, int gap, List<Double> changes, double limit) {
        double mean = changes.stream().mapToDouble(c -> c).average().orElseThrow();
        double squares =
                changes.stream().mapToDouble(c -> (c - mean) * (c - mean)).sum();
        double sd = Math.max(SMALLEST_SD, Math.sqrt(squares / (changes.size() - 1)));
        double excess = change - gap * mean;
        double z = excess / (sd * Math.sqrt(gap));
        return new Score(year, z, Math.expm1(excess), !(Math.abs(z) <= limit));
    }

    /** The change of level over the ages that both years have; NaN when they share none. */
    private double change(int from, int to) {
        double before = 0;
        double after = 0;
        boolean shared = false;
        for (int a = 0; a < standard.length; a++) {
            int age = data.ages().first() + a;
            if (data.hasWeight(age, from) && data.hasWeight(age, to)) {
                before += standard[a]
                        * data.deaths().at(age, from)
                        / data.exposure().at(age, from);
                after += standard[a]
                        * data.deaths().at(age, to)
                        / data.exposure().at(age, to);
                shared = true;
            }
        }
        // A year without a single death counts as half of one, so that it scores far out and not infinitely.
        return shared ? Math.log((after > 0 ? after : 0.5) / (before > 0 ? before : 0.5)) : Double.NaN;
    }
}
