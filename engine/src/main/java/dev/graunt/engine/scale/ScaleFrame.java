package dev.graunt.engine.scale;

import dev.graunt.engine.data.AgeRange;
import dev.graunt.engine.data.MortalityData;
import dev.graunt.engine.data.Surface;
import dev.graunt.engine.data.YearRange;
import dev.graunt.engine.setting.Calibration;
import dev.graunt.engine.setting.FittedAges;
import java.util.ArrayList;
import java.util.List;

/**
 * What the methods that fit a model share: the cells that they fit, and how rates at those ages become a whole scale.
 *
 * @param data the cells to fit, from the first year with weight to the last
 * @param calibrated the ages that the settings give the scale, cut to the data
 * @param firstYear the scale's first year, which is the window's second
 */
record ScaleFrame(MortalityData data, AgeRange calibrated, AgeExtension extension, int firstYear) {
    private static final int FEWEST_YEARS = 5;

    /** To fit the scale's own ages. */
    static ScaleFrame atScaleAges(Calibration calibration) {
        return of(calibration, calibration.scaleData());
    }

    /**
     * To fit the models' ages, which such models are made for, so that the scale agrees with the series' forecast.
     * {@link FittedAges} has the exceptions.
     */
    static ScaleFrame atModelAges(Calibration calibration) {
        return of(calibration, FittedAges.cells(calibration));
    }

    private static ScaleFrame of(Calibration calibration, MortalityData data) {
        return new ScaleFrame(
                data.slice(data.ages(), Scales.weightedYears(data, FEWEST_YEARS)),
                calibration.scaleData().ages(),
                AgeExtension.of(data.ages(), 0, calibration.settings()),
                data.years().first() + 1);
    }

    int jumpOffYear() {
        return data.years().last();
    }

    /** Rates at the fitted ages, carried to every age. Years before the second fitted one take that year's. */
    Surface.Formula extend(Surface.Formula fitted) {
        int second = data.years().first() + 1;
        return (age, year) -> extension.share(age) * fitted.at(extension.source(age), Math.max(year, second));
    }

    /** The whole scale up to the given year. */
    Surface table(int lastYear, Surface.Formula rates) {
        return Surface.of(AgeExtension.scaleAges(calibrated), new YearRange(firstYear, lastYear), rates);
    }

    /** The whole scale from a history and a projection at the fitted ages. */
    Surface join(Surface history, Surface projection) {
        return table(
                projection.years().last(),
                extend((age, year) -> (year <= jumpOffYear() ? history : projection).at(age, year)));
    }

    /** The scale's notes: the fitted ages where they are not the scale's, and the model's warnings. */
    List<String> notes(String model, List<String> warnings) {
        List<String> notes = new ArrayList<>();
        if (!data.ages().equals(calibrated)) {
            notes.add(model + " is fitted on the models' ages, " + data.ages()
                    + " (--model-ages); younger ages take the rates of the" + " first, and older ones taper to 0 at "
                    + extension.zeroAge() + ".");
        }
        warnings.forEach(warning -> notes.add(model + ": " + warning + (warning.endsWith(".") ? "" : ".")));
        return notes;
    }
}
