package dev.graunt.engine.scale;

import dev.graunt.engine.data.Basis;
import dev.graunt.engine.data.Surface;
import dev.graunt.engine.data.YearRange;

/** Improvement from a model's rates, which are missing in excluded years and in cohorts without weight. */
final class Gaps {
    private Gaps() {}

    /**
     * The improvement on basis q from the second year on. Across a gap in an age's rates, ln m falls evenly. Before an
     * age's first rates and after its last, the nearest improvement stands. An age without any takes its neighbours'.
     */
    static Surface improvement(Surface centralRates) {
        YearRange years = centralRates.years();
        int ages = centralRates.ages().size();
        int width = years.size() - 1;
        double[] logs = centralRates.toArray();
        double[] rates = new double[ages * width];
        for (int i = 0; i < logs.length; i++) {
            logs[i] = Math.log(logs[i]);
        }
        for (int x = 0; x < ages; x++) {
            int row = x * years.size();
            fill(logs, row, 1, years.size(), false);
            for (int t = 0; t < width; t++) {
                rates[x * width + t] = Basis.Q.between(Math.exp(logs[row + t]), Math.exp(logs[row + t + 1]));
            }
            fill(rates, x * width, 1, width, true);
        }
        for (int t = 0; t < width; t++) {
            fill(rates, t, width, ages, true);
        }
        return Surface.of(centralRates.ages(), new YearRange(years.first() + 1, years.last()), rates);
    }

    /** Interpolates the NaNs along one line of a flat grid, and at its ends repeats the nearest value if asked to. */
    private static void fill(double[] values, int start, int stride, int count, boolean ends) {
        int known = -1;
        for (int i = 0; i < count; i++) {
            double value = values[start + i * stride];
            if (Double.isNaN(value)) {
                continue;
            }
            double before = known < 0 ? value : values[start + known * stride];
            for (int j = known + 1; j < i && (ends || known >= 0); j++) {
                values[start + j * stride] = before + (value - before) * (j - known) / (i - known);
            }
            known = i;
        }
        for (int j = known + 1; ends && known >= 0 && j < count; j++) {
            values[start + j * stride] = values[start + known * stride];
        }
    }
}
