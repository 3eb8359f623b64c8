package dev.graunt.engine.check;

import dev.graunt.engine.data.AgeRange;
import dev.graunt.engine.data.MortalityData;
import dev.graunt.engine.data.Surface;
import dev.graunt.engine.data.YearRange;
import dev.graunt.engine.scale.Scale;
import dev.graunt.engine.scale.Scales;
import dev.graunt.engine.setting.Calibration;
import dev.graunt.engine.setting.Settings;
import dev.graunt.engine.setting.ShockSettings;

/**
 * The annuity by which two scales are compared. It pays 1 a year in arrears, from the start of the year after the
 * candidate's window. Its base rates are the graduated q of the last year with weight in the current scale's window, so
 * only the scale differs between two valuations. Where an overlay covers any of its last five, they are from before that.
 */
final class ReferenceAnnuity {
    private final Surface baseLogQ;
    private final AgeRange ages;
    private final int baseYear;
    private final int valuationYear;
    private final double interest;

    ReferenceAnnuity(Calibration current, Calibration candidate) {
        Settings settings = candidate.settings();
        baseLogQ = baseLogQ(current);
        baseYear = baseLogQ.years().last();
        valuationYear = Math.max(baseYear, candidate.window().years().last()) + 1;
        interest = settings.get(HoldingChecks.ANNUITY_INTEREST);
        int age = settings.get(HoldingChecks.ANNUITY_AGE);
        int term = settings.get(HoldingChecks.ANNUITY_YEARS);
        AgeRange have = baseLogQ.ages();
        ages = have.intersect(new AgeRange(age, Math.min(AgeRange.MAX_AGE, age + term - 1)))
                .orElseGet(() -> age > have.last()
                        ? new AgeRange(have.clamp(have.last() - term + 1), have.last())
                        : new AgeRange(have.first(), have.clamp(have.first() + term - 1)));
    }

    /** The value under a scale. */
    double value(Scale scale) {
        double value = 0;
        double discountedSurvival = 1;
        for (int k = 0; k < ages.size(); k++) {
            int age = ages.first() + k;
            double q = Math.exp(baseLogQ.at(age, baseYear));
            for (int year = baseYear + 1; year <= valuationYear + k; year++) {
                q *= 1 - scale.nearestRate(age, year);
            }
            discountedSurvival *= (1 - Math.min(q, 0.999)) / (1 + interest);
            value += discountedSurvival;
        }
        return value;
    }

    @Override
    public String toString() {
        return "a " + ages.size() + "-year annuity at " + ages.first();
    }

    private static Surface baseLogQ(Calibration current) {
        try {
            YearRange years = current.window().years();
            Calibration base = current.settings()
                    .get(ShockSettings.OVERLAY_YEARS)
                    .filter(overlay -> overlay.last() > years.last() - 5 && overlay.first() > years.first())
                    .map(overlay -> current.earlier(
                            current.window()
                                    .slice(current.window().ages(), new YearRange(years.first(), overlay.first() - 1)),
                            current.settings()))
                    .orElse(current);
            return Scales.graduate(base).logProbabilities();
        } catch (IllegalArgumentException tooSparseToGraduate) {
            return pooledLogQ(current.scaleData());
        }
    }

    /** A model can give a scale for data that cannot be graduated. Each age's rate over the window serves then. */
    private static Surface pooledLogQ(MortalityData data) {
        int[] years = data.weightedYears();
        int last = years[years.length - 1];
        return Surface.of(data.ages(), new YearRange(last, last), (age, ignored) -> {
            double deaths = 0;
            double exposure = 0;
            for (int year : years) {
                if (data.hasWeight(age, year)) {
                    deaths += data.deaths().at(age, year);
                    exposure += data.exposure().at(age, year);
                }
            }
            return Math.log(exposure > 0 ? -Math.expm1(-deaths / exposure) : 0);
        });
    }
}
