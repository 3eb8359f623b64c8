package dev.graunt.engine.smooth;

import static dev.graunt.engine.smooth.SplineBasis.OVERLAP;

import dev.graunt.engine.algebra.BandMatrix;
import dev.graunt.engine.algebra.Differences;
import dev.graunt.engine.data.AgeRange;
import dev.graunt.engine.data.YearRange;
import java.util.Arrays;

/**
 * The products of the splines over age and over time, on a grid of ages and years. Its design matrix B is never formed:
 * each product with it is taken one dimension at a time. Cells are flat, with a row for each age. Immutable.
 */
final class TensorBasis {
    private static final int PENALTY_ORDER = 2;

    private final int years;
    private final boolean byCohort;
    private final Dimension age;
    private final Dimension time;

    TensorBasis(AgeRange ages, YearRange years, PSpline.Layout layout, SplineBasis ageBasis, SplineBasis timeBasis) {
        this.years = years.size();
        this.byCohort = layout == PSpline.Layout.AGE_COHORT;
        // The dimension with fewer splines runs fastest, which gives the narrowest band.
        boolean ageFastest = ageBasis.size() <= timeBasis.size();
        this.age = new Dimension(ageBasis, ages.first(), ages.last(), ageFastest ? 1 : timeBasis.size());
        this.time = new Dimension(
                timeBasis, layout.first(ages, years), layout.last(ages, years), ageFastest ? ageBasis.size() : 1);
    }

    int size() {
        return age.splines * time.splines;
    }

    /** Where the coefficient of an age spline and a time spline is kept. */
    int index(int ageSpline, int timeSpline) {
        return ageSpline * age.stride + timeSpline * time.stride;
    }

    BandMatrix newMatrix() {
        return new BandMatrix(size(), index(OVERLAP - 1, OVERLAP - 1));
    }

    /** B times the coefficients: a value for each cell. */
    double[] times(double[] coefficients) {
        double[] cells = new double[age.first.length * years];
        double[] curve = new double[time.splines];
        for (int x = 0; x < age.first.length; x++) {
            for (int j = 0; j < curve.length; j++) {
                curve[j] = dot(age.values[x], coefficients, index(age.first[x], j), age.stride);
            }
            for (int t = 0, point = firstPoint(x); t < years; t++, point++) {
                cells[x * years + t] = dot(time.values[point], curve, time.first[point], 1);
            }
        }
        return cells;
    }

    /** B' times a value for each cell. */
    double[] transposeTimes(double[] cells) {
        double[] product = new double[size()];
        double[] curve = new double[time.splines];
        for (int x = 0; x < age.first.length; x++) {
            Arrays.fill(curve, 0);
            for (int t = 0, point = firstPoint(x); t < years; t++, point++) {
                for (int q = 0; q < OVERLAP; q++) {
                    curve[time.first[point] + q] += cells[x * years + t] * time.values[point][q];
                }
            }
            for (int j = 0; j < curve.length; j++) {
                for (int p = 0; p < OVERLAP; p++) {
                    product[index(age.first[x] + p, j)] += curve[j] * age.values[x][p];
                }
            }
        }
        return product;
    }

    /** Overwrites the matrix with B'WB for a weight on each cell. */
    void crossProduct(double[] weights, BandMatrix matrix) {
        // Both hold bands: spline i with spline i + d is at OVERLAP i + d.
        double[][] sums = new double[age.splines * OVERLAP][time.splines * OVERLAP];
        double[] alongTime = new double[time.splines * OVERLAP];
        for (int x = 0; x < age.first.length; x++) {
            Arrays.fill(alongTime, 0);
            for (int t = 0, point = firstPoint(x); t < years; t++, point++) {
                addSquare(alongTime, time.first[point], time.values[point], weights[x * years + t]);
            }
            for (int p = 0; p < OVERLAP; p++) {
                for (int d = 0; p + d < OVERLAP; d++) {
                    double factor = age.values[x][p] * age.values[x][p + d];
                    double[] target = sums[(age.first[x] + p) * OVERLAP + d];
                    for (int k = 0; k < target.length; k++) {
                        target[k] += factor * alongTime[k];
                    }
                }
            }
        }
        matrix.clear();
        for (int row = 0; row < sums.length; row++) {
            int i = row / OVERLAP;
            int otherI = i + row % OVERLAP;
            for (int column = 0; column < alongTime.length; column++) {
                int j = column / OVERLAP;
                int otherJ = j + column % OVERLAP;
                double sum = sums[row][column];
                if (sum != 0) {
                    matrix.add(index(i, j), index(otherI, otherJ), sum);
                    if (otherI != i && otherJ != j) {
                        matrix.add(index(i, otherJ), index(otherI, j), sum);
                    }
                }
            }
        }
    }

    /** Adds the matrix P of the penalty. */
    void addPenalty(SplinePenalties penalties, BandMatrix matrix) {
        for (int j = 0; j < time.splines; j++) {
            matrix.addAlong(index(0, j), age.stride, penalties.age(), age.roughness);
        }
        for (int i = 0; i < age.splines; i++) {
            matrix.addAlong(index(i, 0), time.stride, penalties.time(), time.roughness);
        }
    }

    /** Gives the penalty c'Pc, and takes Pc off the score. Differencing first keeps a large penalty's digits. */
    double penalise(SplinePenalties penalties, double[] coefficients, double[] score) {
        return penalise(age, time, penalties.age(), coefficients, score)
                + penalise(time, age, penalties.time(), coefficients, score);
    }

    private static double penalise(Dimension along, Dimension across, double weight, double[] c, double[] score) {
        double sum = 0;
        int step = along.stride;
        for (int line = 0; line < across.splines; line++) {
            for (int i = 1; i < along.splines - 1; i++) {
                int at = line * across.stride + i * step;
                double difference = c[at - step] - 2 * c[at] + c[at + step];
                sum += difference * difference;
                score[at - step] -= weight * difference;
                score[at] += 2 * weight * difference;
                score[at + step] -= weight * difference;
            }
        }
        return weight * sum;
    }

    /** The row of B for the cell at these offsets from the first age and year. */
    double[] row(int x, int t) {
        double[] row = new double[size()];
        int point = firstPoint(x) + t;
        for (int p = 0; p < OVERLAP; p++) {
            for (int q = 0; q < OVERLAP; q++) {
                row[index(age.first[x] + p, time.first[point] + q)] = age.values[x][p] * time.values[point][q];
            }
        }
        return row;
    }

    /** The variance of each cell's value, given the band of the coefficients' covariance. */
    double[] variances(BandMatrix covariance) {
        double[] cells = new double[age.first.length * years];
        int[] at = new int[OVERLAP * OVERLAP];
        double[] row = new double[at.length];
        for (int cell = 0; cell < cells.length; cell++) {
            int x = cell / years;
            int point = firstPoint(x) + cell % years;
            for (int k = 0; k < at.length; k++) {
                at[k] = index(age.first[x] + k / OVERLAP, time.first[point] + k % OVERLAP);
                row[k] = age.values[x][k / OVERLAP] * time.values[point][k % OVERLAP];
                for (int l = 0; l <= k; l++) {
                    cells[cell] += (l == k ? 1 : 2) * row[k] * row[l] * covariance.get(at[k], at[l]);
                }
            }
        }
        return cells;
    }

    /** The point in time of an age's first year. The highest age has the earliest cohort. */
    private int firstPoint(int x) {
        return byCohort ? age.first.length - 1 - x : 0;
    }

    private static double dot(double[] b, double[] values, int at, int step) {
        return b[0] * values[at]
                + b[1] * values[at + step]
                + b[2] * values[at + 2 * step]
                + b[3] * values[at + 3 * step];
    }

    private static void addSquare(double[] band, int first, double[] b, double weight) {
        for (int q = 0; q < OVERLAP; q++) {
            for (int d = 0; q + d < OVERLAP; d++) {
                band[(first + q) * OVERLAP + d] += weight * b[q] * b[q + d];
            }
        }
    }

    /** A basis evaluated at each whole number of a range. */
    private static final class Dimension {
        final int splines;
        final int stride;
        final int[] first;
        final double[][] values;
        final BandMatrix roughness;

        Dimension(SplineBasis basis, int from, int to, int stride) {
            this.splines = basis.size();
            this.stride = stride;
            this.first = new int[to - from + 1];
            this.values = new double[first.length][];
            this.roughness = Differences.penalty(splines, PENALTY_ORDER);
            Arrays.setAll(first, i -> basis.firstSpline(from + i));
            Arrays.setAll(values, i -> basis.values(from + i));
        }
    }
}
