package dev.graunt.engine.scale;

import dev.graunt.engine.data.MortalityData;
import dev.graunt.engine.data.Surface;
import dev.graunt.engine.data.YearRange;
import dev.graunt.engine.setting.Calibration;

/**
 * What the methods that fit a model share: the cells that they fit, and how rates at those ages become a whole scale.
 *
 * @param data the scale's cells from the first year with weight to the last
 * @param firstYear the scale's first year, which is the window's second
 */
record ScaleFrame(MortalityData data, AgeExtension extension, int firstYear) {
    private static final int FEWEST_YEARS = 5;

    static ScaleFrame of(Calibration calibration) {
        MortalityData data = calibration.scaleData();
        return new ScaleFrame(
                data.slice(data.ages(), Scales.weightedYears(data, FEWEST_YEARS)),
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
        return Surface.of(AgeExtension.scaleAges(data.ages()), new YearRange(firstYear, lastYear), rates);
    }

    /** The whole scale from a history and a projection at the fitted ages. */
    Surface join(Surface history, Surface projection) {
        return table(
                projection.years().last(),
                extend((age, year) -> (year <= jumpOffYear() ? history : projection).at(age, year)));
    }
}
