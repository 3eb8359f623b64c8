package dev.graunt.engine.scale;

import dev.graunt.engine.data.AgeRange;
import dev.graunt.engine.data.MortalityData;
import dev.graunt.engine.data.Surface;
import dev.graunt.engine.data.YearRange;
import dev.graunt.engine.data.YearSet;
import dev.graunt.engine.setting.Calibration;
import dev.graunt.engine.setting.Setting;
import dev.graunt.engine.setting.Settings;
import dev.graunt.engine.setting.ShockSettings;
import dev.graunt.engine.setting.WindowSettings;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A shock that is no trend: ln m = trend + X. In the overlay's years X is free, and smooth along age. After the last of
 * them, Y, it is X(Y) (p + (1 - p) 2^(-(t - Y) / H)), with the lasting share p and the half-life H.
 *
 * <p>The method makes the trend without the overlay's years, and with X taken out of later ones. X is then the excess
 * over the five years before the overlay, carried forward by that trend. The two steps alternate until they settle.
 */
final class Overlay {
    private static final int FEWEST_YEARS_BEFORE = 10;
    private static final int BASE_YEARS = 5;
    private static final int MOST_ROUNDS = 60;
    private static final double SETTLED = 1e-5;

    /** The scale runs on until the overlay's yearly step is smaller. */
    private static final double LAST_STEP = 1e-5;

    /** With this many times an age's deaths as the penalty, the excess is smooth over some four years of age. */
    private static final double STIFFNESS = 300;

    private final Calibration calibration;
    private final MortalityData data;
    private final YearRange years;
    private final int[] baseYears;
    private final double halfLife;
    private final double lasting;
    private final Dispersion dispersion;

    private Overlay(Calibration calibration) {
        Settings settings = calibration.settings();
        this.calibration = calibration;
        this.data = calibration.window().excluding(calibration.leftOutYears());
        this.years = settings.get(ShockSettings.OVERLAY_YEARS).orElseThrow();
        this.halfLife = settings.get(ShockSettings.OVERLAY_HALF_LIFE);
        this.lasting = settings.get(ShockSettings.OVERLAY_LASTING);
        String named = "overlay-years " + ShockSettings.overlaidYears(settings);
        if (!data.years().contains(years.first()) || !data.years().contains(years.last())) {
            throw new IllegalArgumentException(named + " must lie within the window, which is " + data.years()
                    + ": an overlay is measured on its years' own figures. For years still to come, use loads");
        }
        YearSet withData = YearSet.of(data.weightedYears());
        int[] before = withData.years().stream()
                .mapToInt(year -> year)
                .filter(year -> year < years.first())
                .toArray();
        if (before.length < FEWEST_YEARS_BEFORE) {
            throw new IllegalArgumentException(named + " need " + FEWEST_YEARS_BEFORE
                    + " years with weight before them, to show the trend; the window " + data.years() + " has "
                    + before.length);
        }
        YearSet empty = YearSet.of(IntStream.rangeClosed(years.first(), years.last())
                .filter(year -> !withData.contains(year))
                .toArray());
        if (!empty.isEmpty()) {
            throw new IllegalArgumentException(named + " need figures for each year, and " + empty + " has none");
        }
        this.baseYears = PeerTrends.latest(before, BASE_YEARS);
        this.dispersion = new Dispersion(data.excluding(ShockSettings.overlaidYears(settings)));
    }

    static Estimate estimate(Calibration calibration, Function<Calibration, Estimate> method) {
        return new Overlay(calibration).fit(method);
    }

    private Estimate fit(Function<Calibration, Estimate> method) {
        int[] weighted = data.weightedYears();
        boolean laterYearsCount = weighted[weighted.length - 1] > years.last() && left(years.last() + 1) > 0;
        Surface excess = Surface.of(data.ages(), years, (age, year) -> 0);
        for (int round = 0; round < MOST_ROUNDS; round++) {
            Estimate trend = method.apply(without(excess));
            Surface next = excessOver(trend.scale());
            if (!laterYearsCount || distance(excess, next) < SETTLED) {
                return over(trend, next);
            }
            excess = next;
        }
        throw new IllegalArgumentException(
                "the overlay and the trend do not settle, as the years after " + years.last()
                        + " cannot tell them apart; lower overlay-half-life or overlay-lasting, or let the overlay cover those years");
    }

    /** The calibration of the trend. */
    private Calibration without(Surface excess) {
        Settings settings = calibration.settings();
        YearSet excluded = settings.get(WindowSettings.EXCLUDE_YEARS)
                .plus(ShockSettings.overlaidYears(settings).years());
        return calibration.with(
                data.withDeaths(Surface.of(
                        data.ages(),
                        data.years(),
                        (age, year) -> data.deaths().at(age, year)
                                * (year > years.last() ? Math.exp(-at(excess, age, year)) : 1))),
                settings.without(ShockSettings.OVERLAY_YEARS).with(WindowSettings.EXCLUDE_YEARS, excluded.toString()));
    }

    private Surface excessOver(Scale trend) {
        AgeRange ages = data.ages();
        BaseRates base = new BaseRates(data, baseYears, trend);
        double[] baseDeaths = ByAge.array(ages, age -> base.deaths(age) / dispersion.at(age));
        AgeSmoother smoother = new AgeSmoother(
                1e-3, 1e3, 1e5 + STIFFNESS * Arrays.stream(baseDeaths).average().orElseThrow() / BASE_YEARS);
        List<ByAge> byYear = IntStream.rangeClosed(years.first(), years.last())
                .mapToObj(year -> {
                    IntPredicate compared = age -> data.hasWeight(age, year) && base.isKnown(age);
                    return new ByAge(
                            ages,
                            smoother.logRatio(
                                    ByAge.array(
                                            ages,
                                            age -> compared.test(age)
                                                    ? data.deaths().at(age, year) / dispersion.at(age)
                                                    : 0),
                                    baseDeaths,
                                    ByAge.array(
                                            ages,
                                            age -> compared.test(age) ? base.expectedPerBaseDeath(age, year) : 0)));
                })
                .toList();
        return Surface.of(
                ages, years, (age, year) -> byYear.get(year - years.first()).at(age));
    }

    private Estimate over(Estimate trend, Surface excess) {
        AgeExtension extension = AgeExtension.of(data.ages(), 0, calibration.settings());
        ByAge level = baseLevel();
        double largest = Arrays.stream(ByAge.array(data.ages(), age -> Math.abs(excess.at(age, years.last()))))
                .max()
                .orElseThrow();
        int constantFrom = years.last() + 1;
        while (largest * (left(constantFrom - 1) - left(constantFrom)) >= LAST_STEP) {
            constantFrom++;
        }
        Surface.Formula factor = (age, year) -> {
            int source = extension.source(age);
            double m = level.at(source);
            return Math.expm1(-m * Math.exp(extension.share(age) * at(excess, source, year))) / Math.expm1(-m);
        };
        return new Adjusted(trend, factor, constantFrom, true, List.of(note(excess)));
    }

    /** A smooth m for each age before the overlay, by which an excess in m becomes one in q. */
    private ByAge baseLevel() {
        AgeRange ages = data.ages();
        double[] logs = new AgeSmoother(1e-6, 0, 1e5).logRatio(total(data.deaths()), total(data.exposure()));
        return ByAge.of(ages, age -> Math.exp(logs[age - ages.first()]));
    }

    private double[] total(Surface counts) {
        return ByAge.array(
                data.ages(),
                age -> IntStream.of(baseYears)
                        .filter(year -> data.hasWeight(age, year))
                        .mapToDouble(year -> counts.at(age, year))
                        .sum());
    }

    private String note(Surface excess) {
        int age = calibration.scaleData().ages().clamp(65);
        return "The rates hold the trend and an overlay together. At age " + age + " the overlay is "
                + IntStream.rangeClosed(years.first(), years.last())
                        .mapToObj(year -> String.format(
                                Locale.ROOT, "%+.1f%% in %d", 100 * Math.expm1(excess.at(age, year)), year))
                        .collect(Collectors.joining(", "))
                + (lasting == 1
                        ? "; then it stays."
                        : halfLife == 0
                                ? "; then it ends at once"
                                : "; then it fades with a half-life of " + Setting.print(halfLife))
                + (lasting == 1
                        ? ""
                        : lasting == 0 ? "." : String.format(Locale.ROOT, ", but for %.0f%% of it.", 100 * lasting));
    }

    private double at(Surface excess, int age, int year) {
        return year < years.first() ? 0 : excess.at(age, Math.min(year, years.last())) * left(year);
    }

    /** The share of the last year's excess that is left in a year. */
    private double left(int year) {
        return year <= years.last() ? 1 : lasting + (1 - lasting) * Math.pow(2, (years.last() - year) / halfLife);
    }

    private static double distance(Surface one, Surface other) {
        double[] a = one.toArray();
        double[] b = other.toArray();
        return IntStream.range(0, a.length)
                .mapToDouble(i -> Math.abs(a[i] - b[i]))
                .max()
                .orElseThrow();
    }
}
