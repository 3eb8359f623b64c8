package dev.graunt.engine.scale;

import dev.graunt.engine.Internal;
import dev.graunt.engine.data.MortalityData;
import dev.graunt.engine.data.YearRange;
import dev.graunt.engine.data.YearSet;
import dev.graunt.engine.setting.Calibration;
import dev.graunt.engine.setting.Loads;
import dev.graunt.engine.setting.Setting;
import dev.graunt.engine.setting.Settings;
import dev.graunt.engine.setting.ShockSettings;
import dev.graunt.engine.setting.WindowSettings;
import dev.graunt.engine.setting.YearWeights;
import dev.graunt.engine.smooth.Graduation;
import dev.graunt.engine.smooth.WhittakerHenderson;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Makes the scale of a calibration. Each function throws {@link IllegalArgumentException}, with the cause, when the
 * window cannot give a scale under the settings.
 */
public final class Scales {
    private static final int FEWEST_REPLICATES = 20;
    private static final double WILD_RATE = 0.25;

    private Scales() {}

    /** The scale, with its range, and with its band unless the settings switch that off. */
    public static Scale build(Calibration calibration) {
        Settings settings = calibration.settings();
        Estimate estimate = estimate(calibration);
        Scale scale = complete(estimate.scale(), calibration);
        int replicates = settings.get(ScaleSettings.BAND_REPLICATES);
        return replicates == 0
                ? scale
                : scale.withBand(estimate.band(
                        settings.get(ScaleSettings.BAND_LEVEL),
                        Math.max(FEWEST_REPLICATES, replicates),
                        settings.get(WindowSettings.SEED)));
    }

    /** The same rates and range without a band, for a fraction of the work. */
    public static Scale central(Calibration calibration) {
        return complete(estimate(calibration).scale(), calibration);
    }

    /**
     * The errors of the rates that the projection starts from, when the deaths are as noisy as they are seen to be, and
     * at least as noisy as Poisson's law has them. They do not depend on the seed or on the band's settings.
     */
    @Internal
    public static SamplingErrors samplingErrors(Calibration calibration) {
        return estimate(calibration).samplingErrors();
    }

    /** How the population stands to its peers; empty, at no cost, under a method that has none. */
    @Internal
    public static Optional<GapClosing> gapClosing(Calibration calibration) {
        return calibration.settings().get(ScaleSettings.METHOD).learnsFromPeers()
                ? estimate(calibration).gapClosing()
                : Optional.empty();
    }

    /**
     * The graduation of the scale's cells under the settings, whatever the method. It runs from the first year with
     * weight to the last, so a year that is excluded at the end counts exactly as one that has not come.
     */
    @Internal
    public static Graduation graduate(Calibration calibration) {
        return graduate(calibration.scaleData(), calibration.settings(), new YearWeights(Map.of()));
    }

    /** Years with a weight of 0 must be excluded from the data. */
    static Graduation graduate(MortalityData data, Settings settings, YearWeights weights) {
        return new WhittakerHenderson(
                        settings.get(ScaleSettings.GRADUATION_ORDER),
                        settings.get(ScaleSettings.GRADUATION_AGE_PENALTY),
                        settings.get(ScaleSettings.GRADUATION_YEAR_PENALTY))
                .graduate(data.slice(data.ages(), weightedYears(data, 1)), weights::of);
    }

    /** Refuses settings that can give no scale, whatever the data. */
    @Internal
    public static void check(Settings settings) {
        ShockSettings.check(settings);
        if (!settings.get(ScaleSettings.METHOD).takesYearWeights()
                && !settings.get(WindowSettings.YEAR_WEIGHTS).weights().isEmpty()) {
            throw new IllegalArgumentException("year-weights do not apply to the method "
                    + settings.get(ScaleSettings.METHOD).label()
                    + "; set year-weights to none, and use overlay-years or exclude-years");
        }
    }

    /** From the first year with weight to the last. */
    static YearRange weightedYears(MortalityData data, int fewest) {
        int[] years = data.weightedYears();
        if (years.length < fewest) {
            throw new IllegalArgumentException(
                    "the scale needs " + fewest + " years with deaths and exposure that are not excluded; "
                            + data.years() + " has " + years.length);
        }
        return new YearRange(years[0], years[years.length - 1]);
    }

    private static Scale complete(Scale scale, Calibration calibration) {
        Settings settings = calibration.settings();
        ScaleMethod method = settings.get(ScaleSettings.METHOD);
        List<String> unused = ScaleSettings.ALL.stream()
                .filter(setting -> settings.overrides().containsKey(setting.key()) && !method.uses(setting))
                .map(Setting::key)
                .toList();
        List<String> notes = new ArrayList<>(scale.notes());
        if (!unused.isEmpty()) {
            notes.add("The method " + method.label() + " does not use " + String.join(" or ", unused) + ".");
        }
        notes.addAll(gaps(scale, calibration));
        if (settings.get(ShockSettings.OVERLAY_YEARS).isEmpty()
                && ShockSettings.OVERLAY_SHAPE.stream()
                        .anyMatch(setting -> settings.overrides().containsKey(setting.key()))) {
            notes.add("Without overlay-years, overlay-half-life and overlay-lasting change nothing.");
        }
        wildestRate(scale.withoutOverlay()).ifPresent(notes::add);
        return new Scale(
                scale.method(),
                scale.rates(),
                scale.jumpOffYear(),
                null,
                notes,
                RangeWidth.of(settings).around(scale, calibration),
                scale.trend());
    }

    private static List<String> gaps(Scale scale, Calibration calibration) {
        List<String> notes = new ArrayList<>();
        YearSet missing = calibration.missingYears();
        if (!missing.isEmpty()) {
            notes.add("The data of " + missing
                    + " are missing or incomplete, so the rates in and around those years are unsure.");
        }
        MortalityData data = calibration.scaleData().excluding(calibration.leftOutYears());
        List<Integer> deathless = IntStream.rangeClosed(
                        data.ages().first(), data.ages().last())
                .filter(age -> hasNoDeaths(data, age))
                .boxed()
                .toList();
        if (!deathless.isEmpty()) {
            notes.add("There are no deaths at age " + new YearSet(deathless)
                    + ", so the rates there rest on other ages; if deaths were lost, mend the data.");
        }
        YearSet ungrouped = calibration.window().ungroupedYears();
        if (!ungrouped.isEmpty()) {
            notes.add(
                    "The single ages of " + ungrouped
                            + " were ungrouped, so the scale shows no effect of a cohort or an age that is finer than the groups.");
        }
        Integer jumpOff = scale.jumpOffYear();
        if (jumpOff != null
                && (missing.contains(jumpOff) || calibration.leftOutYears().contains(jumpOff))) {
            notes.add("The jump-off year, " + jumpOff + ", is " + (missing.contains(jumpOff) ? "missing" : "excluded")
                    + ": the projection starts from rates that were inferred from other data.");
        }
        return notes;
    }

    private static boolean hasNoDeaths(MortalityData data, int age) {
        DoubleSummaryStatistics deaths = IntStream.rangeClosed(
                        data.years().first(), data.years().last())
                .filter(year -> data.hasWeight(age, year))
                .mapToDouble(year -> data.deaths().at(age, year))
                .summaryStatistics();
        return deaths.getCount() > 0 && deaths.getSum() == 0;
    }

    /** The checks look at where the projection starts, but a valuation from an older base table applies the history too. */
    private static Optional<String> wildestRate(Scale scale) {
        double[] rates = scale.rates().toArray();
        int worst = 0;
        for (int i = 1; i < rates.length; i++) {
            worst = Math.abs(rates[i]) > Math.abs(rates[worst]) ? i : worst;
        }
        if (Math.abs(rates[worst]) <= WILD_RATE) {
            return Optional.empty();
        }
        int years = scale.years().size();
        return Optional.of(String.format(
                Locale.ROOT,
                "The rate at age %d in %d is %.0f%%, which is chance or a shock and no trend; check the rates of the years that you apply.",
                scale.ages().first() + worst / years,
                scale.years().first() + worst % years,
                100 * rates[worst]));
    }

    private static Estimate estimate(Calibration calibration) {
        Settings settings = calibration.settings();
        check(settings);
        Estimate estimate = settings.get(ShockSettings.OVERLAY_YEARS).isPresent()
                ? Overlay.estimate(calibration, Scales::trend)
                : trend(calibration);
        Loads loads = settings.get(ShockSettings.LOADS);
        return loads.isEmpty() ? estimate : Loading.estimate(estimate, loads, calibration);
    }

    private static Estimate trend(Calibration calibration) {
        return MethodDeclaration.of(calibration.settings().get(ScaleSettings.METHOD))
                .estimator()
                .apply(calibration);
    }
}
