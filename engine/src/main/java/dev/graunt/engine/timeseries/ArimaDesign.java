package dev.graunt.engine.timeseries;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * An index set up as a regression with ARMA errors. A gap is filled and given a dummy regressor of its own, which with
 * a determinant term yields the exact likelihood of the observed values (Gómez, Maravall and Peña, 1999).
 *
 * <p>The columns are the dummies, the mean and the trend as far as there are those, and the index; all differenced.
 */
final class ArimaDesign {
    final IndexSeries series;
    final ArimaOrder order;
    final int[] gaps;
    final double[][] columns;
    final int length;

    ArimaDesign(IndexSeries series, ArimaOrder order) {
        series.requireValues(order.fewestValues(), order);
        this.series = series;
        this.order = order;
        gaps = IntStream.rangeClosed(series.first(), series.last())
                .filter(time -> Double.isNaN(series.at(time)))
                .toArray();
        int size = series.last() - series.first() + 1;
        length = size - order.d();
        columns = new double[gaps.length + order.level().parameters() + 1][length];
        for (int k = 0; k < gaps.length; k++) {
            double[] dummy = new double[size];
            dummy[gaps[k] - series.first()] = 1;
            columns[k] = differenced(dummy, order.d());
        }
        if (order.level() != ArimaOrder.Level.NONE) {
            Arrays.fill(columns[gaps.length], 1);
        }
        if (order.level() == ArimaOrder.Level.TREND) {
            Arrays.setAll(columns[gaps.length + 1], this::centredTime);
        }
        double[] filled = new double[size];
        Arrays.setAll(filled, i -> series.filledAt(series.first() + i));
        columns[columns.length - 1] = differenced(filled, order.d());
    }

    /** The number of values in the likelihood. */
    int observations() {
        return length - gaps.length;
    }

    int regressors() {
        return columns.length - 1;
    }

    double centredTime(int position) {
        return position - (length - 1) / 2.0;
    }

    /** The index in the year before its last, which in a gap follows from that gap's coefficient. */
    double lastButOne(double[] coefficients) {
        int time = series.last() - 1;
        boolean inGap = gaps.length > 0 && gaps[gaps.length - 1] == time;
        return series.filledAt(time) - (inGap ? coefficients[gaps.length - 1] : 0);
    }

    private static double[] differenced(double[] values, int times) {
        if (times == 0) {
            return values;
        }
        double[] changes = new double[values.length - 1];
        Arrays.setAll(changes, i -> values[i + 1] - values[i]);
        return differenced(changes, times - 1);
    }
}
