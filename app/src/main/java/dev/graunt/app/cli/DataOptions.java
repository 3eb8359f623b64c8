package dev.graunt.app.cli;

import dev.graunt.engine.data.AgeRange;
import dev.graunt.engine.data.Cell;
import dev.graunt.engine.data.MortalityData;
import dev.graunt.engine.data.YearRange;
import dev.graunt.engine.data.YearSet;
import dev.graunt.engine.setting.Calibration;
import dev.graunt.engine.setting.Settings;
import dev.graunt.engine.setting.WindowSettings;
import dev.graunt.formats.counts.Series;
import java.util.Arrays;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/**
 * One series from files, cut to the ages and years asked for. Defaults are cut to the data without a word. A range
 * asked for by name is cut with a warning, and is an error if nothing of it is there.
 */
public final class DataOptions {
    @Mixin
    private InputOptions input;

    @Option(names = "--ages", paramLabel = "A-B", converter = Converters.Ages.class, description = "The ages to use.")
    private @Nullable AgeRange ages;

    @Option(
            names = "--years",
            paramLabel = "A-B",
            converter = Converters.Years.class,
            description = "The years to use.")
    private @Nullable YearRange years;

    @Option(
            names = "--exclude-years",
            paramLabel = "YEARS",
            converter = Converters.AnyYears.class,
            description = "Years that get no weight, such as 2020-2021.")
    private @Nullable YearSet excluded;

    @Option(names = "--seed", paramLabel = "N", description = "The seed of every simulation and bootstrap. Default: 1.")
    private @Nullable Long seed;

    public InputOptions input() {
        return input;
    }

    /** The ages asked for, if any were. */
    public @Nullable AgeRange ages() {
        return ages;
    }

    /** The years asked for, if any were. */
    public @Nullable YearRange years() {
        return years;
    }

    public long seed() {
        return settings(Settings.DEFAULTS).get(WindowSettings.SEED);
    }

    /** The given settings under {@code --ages}, {@code --exclude-years} and {@code --seed}. */
    public Settings settings(Settings base) {
        Settings settings = ages == null ? base : base.with(WindowSettings.SCALE_AGES, ages.toString());
        settings = excluded == null ? settings : settings.with(WindowSettings.EXCLUDE_YEARS, excluded.toString());
        return seed == null ? settings : settings.with(WindowSettings.SEED, seed.toString());
    }

    /** The series at {@code --ages} or else the default ages, in {@code --years} or else all years. */
    public MortalityData data(AgeRange defaultAges) {
        return data(defaultAges, Settings.DEFAULTS);
    }

    /** The same, with the years that the settings exclude unless {@code --exclude-years} stands over them. */
    public MortalityData data(AgeRange defaultAges, Settings base) {
        return data(defaultAges, base, false);
    }

    private MortalityData data(AgeRange defaultAges, Settings base, boolean completeEnds) {
        MortalityData series = series();
        MortalityData data =
                observed(series, ages == null ? defaultAges : ages, years == null ? series.years() : years);
        YearSet exclude = settings(base).get(WindowSettings.EXCLUDE_YEARS);
        int[] complete = completeYears(data);
        if (completeEnds && years == null && complete.length > 0) {
            YearRange kept = new YearRange(complete[0], complete[complete.length - 1]);
            reportLeftOut(data, year -> !kept.contains(year));
            data = observed(data, data.ages(), kept);
        }
        report(data, ages, exclude);
        if (years == null && base.isNamed(WindowSettings.WINDOW_YEARS)) {
            input.warn("this command does not use window-years; it takes " + data.years()
                    + " unless --years says otherwise");
        }
        return data.excluding(exclude);
    }

    /** The cells for fitting models: at {@code --ages}, or else at the setting {@code model-ages}. */
    public MortalityData modelData(Settings settings) {
        return data(modelAges(settings), settings, false);
    }

    /** The same without incomplete years at either end, since a drift rests on the first year and the last. */
    public MortalityData forecastData(Settings settings) {
        return data(modelAges(settings), settings, true);
    }

    private AgeRange modelAges(Settings settings) {
        if (ages == null
                && settings.isNamed(WindowSettings.SCALE_AGES)
                && !settings.isNamed(WindowSettings.MODEL_AGES)) {
            input.warn("in a settings file, ages are those of the scale; models are fitted on model-ages, which is "
                    + settings.get(WindowSettings.MODEL_AGES) + ", or on --ages");
        }
        return settings.get(WindowSettings.MODEL_AGES);
    }

    /** The window that the service would use, or {@code --years}, with {@link #settings}. */
    public Calibration calibration(Settings base) {
        Settings settings = settings(base);
        MortalityData series = series();
        AgeRange wanted = settings.get(WindowSettings.SCALE_AGES);
        MortalityData available = observed(series, wanted, years == null ? series.years() : years);
        Calibration calibration = years != null
                ? Calibration.of(series, available.years(), settings)
                : Calibration.latest(series, settings)
                        .orElseThrow(
                                () -> new IllegalArgumentException("no year has deaths and exposure for 90% of ages "
                                        + wanted + "; choose the cells with --ages and --years"));
        reportLeftOut(available, year -> year > calibration.window().years().last());
        boolean named = settings.isNamed(WindowSettings.SCALE_AGES);
        report(calibration.scaleData(), named ? wanted : null, settings.get(WindowSettings.EXCLUDE_YEARS));
        return calibration.forSex(input.single().sex());
    }

    private MortalityData series() {
        Series series = input.single();
        if (series.cells().stream().allMatch(cell -> Double.isNaN(cell.deaths()))) {
            throw new IllegalArgumentException(
                    "the files hold no deaths for " + series.name() + "; add the file of deaths");
        }
        if (series.cells().stream().mapToDouble(Cell::exposure).allMatch(Double::isNaN)) {
            throw new IllegalArgumentException(
                    "the files hold no exposure for " + series.name() + "; add the file of exposures or populations");
        }
        return series.data();
    }

    /** The smallest grid around the cells within these ranges that give a death rate. */
    private static MortalityData observed(MortalityData series, AgeRange ages, YearRange years) {
        IntSummaryStatistics ageEnds = new IntSummaryStatistics();
        IntSummaryStatistics yearEnds = new IntSummaryStatistics();
        for (int age = series.ages().first(); age <= series.ages().last(); age++) {
            for (int year = series.years().first(); year <= series.years().last(); year++) {
                if (ages.contains(age) && years.contains(year) && series.isObserved(age, year)) {
                    ageEnds.accept(age);
                    yearEnds.accept(year);
                }
            }
        }
        if (ageEnds.getCount() == 0) {
            throw new IllegalArgumentException("there are no deaths with exposure at ages " + ages + " in " + years
                    + "; the files cover ages " + series.ages() + " in " + series.years());
        }
        return series.slice(
                new AgeRange(ageEnds.getMin(), ageEnds.getMax()), new YearRange(yearEnds.getMin(), yearEnds.getMax()));
    }

    private static int[] completeYears(MortalityData data) {
        return Calibration.completeYears(
                data,
                Settings.DEFAULTS.with(WindowSettings.SCALE_AGES, data.ages().toString()));
    }

    private static YearSet yearsOf(MortalityData data, IntPredicate chosen) {
        return new YearSet(
                IntStream.rangeClosed(data.years().first(), data.years().last())
                        .filter(chosen)
                        .boxed()
                        .toList());
    }

    private void reportLeftOut(MortalityData all, IntPredicate leftOut) {
        YearSet dropped = yearsOf(all, leftOut);
        if (!dropped.isEmpty()) {
            input.warn("over a tenth of ages " + all.ages() + " lack data in " + dropped
                    + ", so those years are left out; --years takes them all the same");
        }
    }

    private void report(MortalityData used, @Nullable AgeRange asked, YearSet exclude) {
        if (asked != null && !asked.equals(used.ages())) {
            input.warn("ages " + asked + " were asked for, but the data have single ages " + used.ages() + " of them");
        }
        if (years != null && !years.equals(used.years())) {
            input.warn("years " + years + " were asked for, but the data have " + used.years() + " of them");
        }
        List<Integer> outside = exclude.years().stream()
                .filter(year -> !used.years().contains(year))
                .toList();
        if (!outside.isEmpty()) {
            input.warn("excluding " + new YearSet(outside) + " changes nothing, as the years used are " + used.years());
        }
        YearSet empty = yearsOf(
                used,
                year -> !exclude.contains(year)
                        && IntStream.rangeClosed(
                                        used.ages().first(), used.ages().last())
                                .noneMatch(age -> used.isObserved(age, year)));
        if (!empty.isEmpty()) {
            input.warn("there are no data for " + empty + "; those years get no weight");
        }
        int[] complete = completeYears(used);
        YearSet partial = yearsOf(
                used,
                year -> !exclude.contains(year) && !empty.contains(year) && Arrays.binarySearch(complete, year) < 0);
        if (!partial.isEmpty()) {
            input.warn("over a tenth of ages " + used.ages() + " lack data in " + partial
                    + ", so those years rest on the other ages; --exclude-years leaves them out");
        }
    }
}
