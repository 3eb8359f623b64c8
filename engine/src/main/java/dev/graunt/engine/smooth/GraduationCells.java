package dev.graunt.engine.smooth;

import dev.graunt.engine.data.AgeRange;
import dev.graunt.engine.data.MortalityData;
import dev.graunt.engine.data.YearRange;
import java.util.function.IntToDoubleFunction;

/** The cells of a graduation as flat arrays. The shorter axis runs fastest, which makes the system's band narrowest. */
final class GraduationCells {
    final AgeRange ages;
    final YearRange years;
    final int size;
    final int ageStride;
    final int yearStride;
    /** Deaths, exposure and weights are all 0 in a cell without weight. */
    final double[] deaths;

    final double[] exposure;
    final double[] weights;
    final int withDeaths;
    final int withoutDeaths;

    GraduationCells(MortalityData data, IntToDoubleFunction yearWeight) {
        ages = data.ages();
        years = data.years();
        size = ages.size() * years.size();
        boolean yearsFastest = years.size() <= ages.size();
        ageStride = yearsFastest ? years.size() : 1;
        yearStride = yearsFastest ? 1 : ages.size();
        deaths = new double[size];
        exposure = new double[size];
        weights = new double[size];
        double total = 0;
        int weighted = 0;
        int empty = 0;
        for (int age = ages.first(); age <= ages.last(); age++) {
            for (int year = years.first(); year <= years.last(); year++) {
                if (data.hasWeight(age, year)) {
                    int i = index(age, year);
                    deaths[i] = data.deaths().at(age, year);
                    exposure[i] = data.exposure().at(age, year);
                    total += exposure[i];
                    weighted++;
                    empty += deaths[i] == 0 ? 1 : 0;
                }
            }
        }
        for (int age = ages.first(); age <= ages.last(); age++) {
            for (int year = years.first(); year <= years.last(); year++) {
                int i = index(age, year);
                weights[i] = exposure[i] == 0 ? 0 : exposure[i] * weighted / total * yearWeight.applyAsDouble(year);
            }
        }
        withDeaths = weighted - empty;
        withoutDeaths = empty;
    }

    int index(int age, int year) {
        return (age - ages.first()) * ageStride + (year - years.first()) * yearStride;
    }

    double[] crudeLogProbabilities() {
        double[] logs = new double[size];
        for (int i = 0; i < size; i++) {
            logs[i] = deaths[i] > 0 ? Math.log(-Math.expm1(-deaths[i] / exposure[i])) : 0;
        }
        return logs;
    }

    /** ln m of each age over all its years, with half a death added: a start for the iteration. */
    double[] pooledLogRates() {
        double[] logs = new double[size];
        for (int age = ages.first(); age <= ages.last(); age++) {
            double died = 0.5;
            double lived = 0;
            for (int year = years.first(); year <= years.last(); year++) {
                died += deaths[index(age, year)];
                lived += exposure[index(age, year)];
            }
            for (int year = years.first(); year <= years.last(); year++) {
                logs[index(age, year)] = lived > 0 ? Math.log(died / lived) : 0;
            }
        }
        return logs;
    }
}
