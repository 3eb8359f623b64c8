package dev.graunt.engine.fit;

import dev.graunt.engine.data.AgeRange;
import dev.graunt.engine.data.MortalityData;
import dev.graunt.engine.data.Surface;
import dev.graunt.engine.data.TestData;
import dev.graunt.engine.data.YearRange;
import dev.graunt.engine.model.Family;
import dev.graunt.engine.model.ModelSpec;
import java.util.List;
import java.util.function.BiPredicate;

/** Declarations and data for the solver's tests. */
final class Samples {
    static final List<ModelSpec> DECLARED = List.of(
            Family.M1,
            Family.M2,
            Family.RH,
            Family.M3,
            Family.M5,
            Family.M6,
            Family.M7,
            Family.m8(110),
            Family.PLAT_SIMPLE,
            Family.PLAT,
            Family.API,
            Family.APCI,
            Family.APCA,
            Family.IMP_CI,
            Family.IMP_LC,
            Family.IMP_LC_CI,
            Family.IMP_CBD,
            Family.IMP_CBD_CI,
            Family.IMP_APC_CI);

    private Samples() {}

    static MortalityData denmark(String ages, String years) {
        return TestData.cut(TestData.denmark("male"), ages, years);
    }

    static MortalityData denmark() {
        return denmark("60-84", "1983-2012");
    }

    /** The data with this many deaths in the chosen cells. */
    static MortalityData withDeaths(MortalityData data, double deaths, BiPredicate<Integer, Integer> chosen) {
        return data.withDeaths(Surface.of(
                data.ages(),
                data.years(),
                (age, year) -> chosen.test(age, year) ? deaths : data.deaths().at(age, year)));
    }

    /** The largest difference between two surfaces, in the cells that had weight in a fit. */
    static double largestGap(Fit fit, Surface one, Surface other) {
        Surface weights = fit.weights();
        AgeRange ages = fit.ages();
        YearRange years = fit.years();
        double largest = 0;
        for (int age = ages.first(); age <= ages.last(); age++) {
            for (int year = years.first(); year <= years.last(); year++) {
                if (weights.at(age, year) > 0) {
                    largest = Math.max(largest, Math.abs(one.at(age, year) - other.at(age, year)));
                }
            }
        }
        return largest;
    }
}
