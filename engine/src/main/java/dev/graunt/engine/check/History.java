package dev.graunt.engine.check;

import dev.graunt.engine.data.AgeRange;
import dev.graunt.engine.data.MortalityData;
import java.util.stream.IntStream;
import org.hipparchus.stat.descriptive.StreamingStatistics;
import org.hipparchus.stat.regression.SimpleRegression;

/** What the crude rates say around one age, to hold a projection against. Five ages are pooled to calm the noise. */
final class History {
    private static final int NEIGHBOURS = 2;

    private History() {}

    /** The average yearly fall in ln m; NaN with fewer than two years. */
    static double improvement(MortalityData data, int age) {
        SimpleRegression trend = new SimpleRegression();
        for (int year : data.weightedYears()) {
            double level = level(data, age, year);
            if (Double.isFinite(level)) {
                trend.addData(year, level);
            }
        }
        return -trend.getSlope();
    }

    /** The standard deviation of the yearly change in ln m. */
    static double volatility(MortalityData data, int age) {
        StreamingStatistics changes = new StreamingStatistics();
        for (int year = data.years().first() + 1; year <= data.years().last(); year++) {
            double change = level(data, age, year) - level(data, age, year - 1);
            if (Double.isFinite(change)) {
                changes.addValue(change);
            }
        }
        return changes.getStandardDeviation();
    }

    /** The log of the mean of the crude rates; NaN unless all of them are there. */
    private static double level(MortalityData data, int age, int year) {
        AgeRange ages = data.ages();
        return Math.log(IntStream.rangeClosed(ages.clamp(age - NEIGHBOURS), ages.clamp(age + NEIGHBOURS))
                .mapToDouble(x -> data.hasWeight(x, year)
                        ? data.deaths().at(x, year) / data.exposure().at(x, year)
                        : Double.NaN)
                .average()
                .orElseThrow());
    }
}
