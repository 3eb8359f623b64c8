package dev.graunt.engine.scale;

import dev.graunt.engine.data.AgeRange;
import dev.graunt.engine.data.MortalityData;
import dev.graunt.engine.data.Surface;
import dev.graunt.engine.data.YearRange;
import dev.graunt.engine.setting.Calibration;
import dev.graunt.engine.setting.Settings;
import dev.graunt.engine.setting.WindowSettings;
import dev.graunt.engine.smooth.Graduation;
import java.util.ArrayList;
import java.util.List;

/** A scale whose history is a Whittaker-Henderson graduation: mp-2017, mp-2020 and mi-2017. */
final class GraduatedEstimate implements Estimate {
    /** Replicates are solved this many at a time, which fills the vector registers and bounds the memory. */
    static final int BATCH = 100;

    private final MortalityData data;
    private final Settings settings;
    private final Convergence convergence;
    private final Graduation graduation;
    private final AgeExtension extension;
    private final AgeRange ages;
    private final YearRange history;
    private final int firstYear;

    GraduatedEstimate(Calibration calibration, Convergence convergence) {
        this.data = calibration.scaleData().excluding(calibration.leftOutYears());
        this.settings = calibration.settings();
        this.convergence = convergence;
        int stepBack = settings.get(ScaleSettings.STEP_BACK_YEARS);
        YearRange weighted =
                Scales.weightedYears(data, Math.max(stepBack + 3, settings.get(ScaleSettings.GRADUATION_ORDER)));
        this.graduation = Scales.graduate(data, settings, settings.get(WindowSettings.YEAR_WEIGHTS));
        this.extension = AgeExtension.of(data.ages(), settings.get(ScaleSettings.LEVEL_BELOW_AGE), settings);
        this.ages = AgeExtension.scaleAges(data.ages());
        this.history = new YearRange(weighted.first() + 1, weighted.last() - stepBack);
        this.firstYear = data.years().first() + 1;
    }

    @Override
    public Scale scale() {
        List<String> notes = new ArrayList<>();
        int empty = graduation.cellsWithoutDeaths();
        if (empty > 0) {
            notes.add((empty == 1 ? "1 cell has" : empty + " cells have")
                    + " no deaths, so ln m is graduated by deviance instead of ln q by least squares.");
        }
        return new Scale(
                settings.get(ScaleSettings.METHOD).label(),
                rates(graduation.logProbabilities()),
                history.last(),
                null,
                notes);
    }

    @Override
    public Scale.Band band(double level, int replicates, long seed) {
        Surface central = rates(graduation.logProbabilities());
        Spread spread = new Spread(central);
        for (int first = 0; first < replicates; first += BATCH) {
            for (Surface replicate : graduation.replicates(seed, first, Math.min(BATCH, replicates - first))) {
                spread.add(rates(replicate));
            }
        }
        return Spread.band(central, spread.errors(), level, "bootstrap");
    }

    @Override
    public SamplingErrors samplingErrors() {
        AgeRange estimated = extension.estimated();
        double[] errors = graduation.improvementErrors(estimated, history.last(), new Dispersion(data)::at);
        return new SamplingErrors(estimated, age -> errors[age - estimated.first()]);
    }

    private Surface rates(Surface logQ) {
        Surface.Formula past = extension.history(logQ, history);
        int jumpOff = history.last();
        return Surface.of(
                ages,
                new YearRange(firstYear, jumpOff + Math.max(1, convergence.years())),
                (age, year) ->
                        year <= jumpOff ? past.at(age, year) : convergence.rate(past, jumpOff, age, year - jumpOff));
    }
}
