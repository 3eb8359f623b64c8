package dev.graunt.engine.decompose;

import dev.graunt.engine.Internal;
import java.util.Arrays;
import org.hipparchus.special.Erf;
import org.hipparchus.stat.StatUtils;

/**
 * The Anderson-Darling measure of how far a sample is from a normal distribution with the sample's own mean and standard
 * deviation. Lower is more normal.
 *
 * @param statistic A squared
 * @param adjustedStatistic A squared times 1 + 0.75 / n + 2.25 / n^2
 * @param pValue by Stephens's (1986) approximation, which takes the values to be independent
 */
public record AndersonDarling(double statistic, double adjustedStatistic, double pValue) {
    static final int MIN_VALUES = 8;

    /** Stephens's last parabola turns upward far beyond here, so the p-value stays at what it is here. */
    private static final double LAST_TABULATED = 10;

    @Internal
    public AndersonDarling {}

    /** Measures eight finite values or more. Values that are all equal are a normal without spread, and measure 0. */
    static AndersonDarling of(double[] values) {
        int n = values.length;
        if (n < MIN_VALUES || !Arrays.stream(values).allMatch(Double::isFinite)) {
            throw new IllegalArgumentException(
                    "Anderson-Darling needs " + MIN_VALUES + " values or more, all finite, got " + n);
        }
        double[] sorted = values.clone();
        Arrays.sort(sorted);
        if (sorted[0] == sorted[n - 1]) {
            return new AndersonDarling(0, 0, 1);
        }
        double mean = StatUtils.mean(sorted);
        double sd = Math.sqrt(StatUtils.variance(sorted, mean));
        double sum = 0;
        for (int i = 0; i < n; i++) {
            double z = (sorted[i] - mean) / sd;
            double logTail = logTail(Math.abs(z));
            double logRest = Math.log1p(-Math.exp(logTail));
            sum += (2 * i + 1) * (z < 0 ? logTail : logRest) + (2 * (n - i) - 1) * (z < 0 ? logRest : logTail);
        }
        double statistic = -n - sum / n;
        double adjusted = statistic * (1 + 0.75 / n + 2.25 / ((double) n * n));
        return new AndersonDarling(statistic, adjusted, pValue(Math.min(adjusted, LAST_TABULATED)));
    }

    /** The logarithm of the normal probability above z. Where that would underflow, Mills's ratio stands in. */
    private static double logTail(double z) {
        return z < 30
                ? Math.log(Erf.erfc(z / Math.sqrt(2)) / 2)
                : -z * z / 2 - Math.log(z * Math.sqrt(2 * Math.PI)) - 1 / (z * z);
    }

    private static double pValue(double a) {
        if (a < 0.2) {
            return -Math.expm1(-13.436 + 101.14 * a - 223.73 * a * a);
        }
        if (a < 0.34) {
            return -Math.expm1(-8.318 + 42.796 * a - 59.938 * a * a);
        }
        return Math.exp(a < 0.6 ? 0.9177 - 4.279 * a - 1.38 * a * a : 1.2937 - 5.709 * a + 0.0186 * a * a);
    }
}
