package dev.graunt.engine.wave;

import dev.graunt.engine.algebra.Cholesky;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The Fisher information at a heat wave estimate, with the random walk's when the estimator uses it.
 *
 * <p>The covariance is its inverse under the two constraints. A bounded parameter cannot be less certain than its bounds
 * allow, so each is first given the information of a uniform distribution between them, and c that of a peak
 * improvement of 0.1 a year as its standard deviation. That matters only where the data say next to nothing.
 */
public final class WaveInformation {
    private final WaveCells cells;
    private final int size;
    private final double[][] information;
    /** A row for each parameter, whose products with one another are the covariances. */
    private final double[][] root;

    WaveInformation(WaveCells cells, WavePoint point, double precision) {
        this.cells = cells;
        this.size = 3 * cells.ages + cells.years + WaveShape.SIZE;
        this.information = new double[size][size];
        cells.addRoughness(precision, information, k(0));
        WaveSlopes slopes = new WaveSlopes(cells.offsets);
        for (int x = 0; x < cells.ages; x++) {
            slopes.measure(point.shape, x);
            for (int t = 0; t < cells.years; t++) {
                double byMu = point.c[x] * slopes.mu[t];
                int[] at = {a(x), b(x), c(x), k(t), shape(0), shape(1), shape(2)};
                double[] by = {1, point.k[t], point.g[x][t], point.b[x], byMu, point.c[x] * slopes.sigma[t], byMu * x};
                for (int i = 0; i < at.length; i++) {
                    for (int j = 0; j < at.length; j++) {
                        information[at[i]][at[j]] += point.weight[x][t] * (by[i] * by[j]);
                    }
                }
            }
        }
        this.root = constrainedRoot(withBounds(point.shape));
    }

    /** The parameters in the order of the matrices: "a[60]", ..., "b[60]", ..., "c[60]", ..., "k[1950]", ..., mu, sigma, h. */
    public List<String> names() {
        List<String> names = new ArrayList<>();
        for (String name : List.of("a", "b", "c")) {
            IntStream.range(0, cells.ages)
                    .forEach(x -> names.add(name + "[" + (cells.data.ages().first() + x) + "]"));
        }
        IntStream.of(cells.offsets)
                .forEach(t -> names.add("k[" + (cells.data.years().first() + t) + "]"));
        names.addAll(WaveShape.NAMES);
        return List.copyOf(names);
    }

    /** The information matrix. Without the constraints it is singular. */
    public double[][] matrix() {
        return Arrays.stream(information).map(double[]::clone).toArray(double[][]::new);
    }

    /** The covariance of two parameters, given by their {@link #names}. */
    public double covariance(String first, String second) {
        double[] left = root[indexOf(first)];
        double[] right = root[indexOf(second)];
        return IntStream.range(0, left.length)
                .mapToDouble(i -> left[i] * right[i])
                .sum();
    }

    public double standardError(String name) {
        return Math.sqrt(covariance(name, name));
    }

    /** The number of independent sources of error: the parameters less the constraints. */
    int rank() {
        return size - 2;
    }

    /** Adds a multiple of a parameter's error to loadings on the sources of error. */
    void addError(int parameter, double multiple, double[] loadings) {
        double[] row = root[parameter];
        for (int i = 0; i < row.length; i++) {
            loadings[i] += multiple * row[i];
        }
    }

    int a(int x) {
        return x;
    }

    int b(int x) {
        return cells.ages + x;
    }

    int c(int x) {
        return 2 * cells.ages + x;
    }

    int k(int t) {
        return 3 * cells.ages + t;
    }

    int shape(int i) {
        return k(cells.years) + i;
    }

    private int indexOf(String name) {
        int index = names().indexOf(name);
        if (index < 0) {
            throw new IllegalArgumentException("the heat wave has no parameter '" + name + "'");
        }
        return index;
    }

    private double[][] withBounds(WaveShape wave) {
        double[][] matrix = matrix();
        double spreadOfC = WaveShape.FASTEST_PLAUSIBLE * Math.sqrt(2 * Math.PI) * wave.sigma();
        for (int x = 0; x < cells.ages; x++) {
            matrix[b(x)][b(x)] += 12;
            matrix[c(x)][c(x)] += 1 / (spreadOfC * spreadOfC);
        }
        for (int i = 0; i < WaveShape.SIZE; i++) {
            double width = WaveShape.upperBounds(cells.span())[i] - WaveShape.lowerBounds()[i];
            matrix[shape(i)][shape(i)] += 12 / (width * width);
        }
        return matrix;
    }

    /** The last b and the last k are minus the sums of the others' errors; the rest are free. */
    private double[][] constrainedRoot(double[][] matrix) {
        int[][] groups = {{b(0), b(cells.ages - 1)}, {k(0), k(cells.years - 1)}};
        for (int[] group : groups) {
            substitute(matrix, group[0], group[1]);
        }
        int[] free = IntStream.range(0, size)
                .filter(i -> i != groups[0][1] && i != groups[1][1])
                .toArray();
        double[][] reduced = new double[free.length][free.length];
        for (int i = 0; i < free.length; i++) {
            for (int j = i; j < free.length; j++) {
                reduced[i][j] = matrix[free[i]][free[j]];
            }
        }
        Cholesky cholesky = new Cholesky(free.length);
        cholesky.factorSemidefinite(reduced, 1e-14);
        double[][] rows = new double[size][free.length];
        for (int i = 0; i < free.length; i++) {
            rows[free[i]][i] = 1;
            cholesky.solveLower(rows[free[i]]);
        }
        for (int[] group : groups) {
            for (int i = group[0]; i < group[1]; i++) {
                for (int j = 0; j < free.length; j++) {
                    rows[group[1]][j] -= rows[i][j];
                }
            }
        }
        return rows;
    }

    private static void substitute(double[][] matrix, int first, int last) {
        for (double[] row : matrix) {
            for (int j = first; j < last; j++) {
                row[j] -= row[last];
            }
        }
        for (int i = first; i < last; i++) {
            for (int j = 0; j < matrix.length; j++) {
                matrix[i][j] -= matrix[last][j];
            }
        }
    }
}
