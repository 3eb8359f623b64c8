package dev.graunt.engine.scale;

import dev.graunt.engine.data.AgeRange;
import dev.graunt.engine.data.Surface;
import dev.graunt.engine.data.YearRange;
import dev.graunt.engine.setting.Settings;

/**
 * Carries rates from the ages where they are estimated to all others: level below, and tapered linearly to 0 above.
 *
 * @param estimated the ages whose own rates are used
 * @param zeroAge the age at which the taper reaches 0
 */
record AgeExtension(AgeRange estimated, int zeroAge) {
    static final int LAST_AGE = 120;

    /** For rates at the given ages, of which those below {@code levelBelow} and above the taper's start go unused. */
    static AgeExtension of(AgeRange ages, int levelBelow, Settings settings) {
        int last = ages.clamp(settings.get(ScaleSettings.TAPER_FROM_AGE));
        return new AgeExtension(
                new AgeRange(Math.min(ages.clamp(levelBelow), last), last),
                Assumptions.of(settings).taperToAge());
    }

    /** The ages of a scale that is calibrated on the given ones. */
    static AgeRange scaleAges(AgeRange calibrated) {
        return new AgeRange(Math.min(calibrated.first(), LAST_AGE), LAST_AGE);
    }

    /** The yearly fall of graduated q in these years, carried to every age, and to earlier years from the first. */
    Surface.Formula history(Surface logQ, YearRange years) {
        Surface own =
                Surface.of(estimated, years, (age, year) -> 1 - Math.exp(logQ.at(age, year) - logQ.at(age, year - 1)));
        return (age, year) -> share(age) * own.at(source(age), Math.max(year, years.first()));
    }

    /** The age whose rate stands for this one. */
    int source(int age) {
        return estimated.clamp(age);
    }

    /** The share of the source's rate that this age gets. */
    double share(int age) {
        if (age <= estimated.last()) {
            return 1;
        }
        return age >= zeroAge ? 0 : (double) (zeroAge - age) / (zeroAge - estimated.last());
    }
}
