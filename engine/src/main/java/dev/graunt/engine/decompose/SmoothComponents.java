package dev.graunt.engine.decompose;

import dev.graunt.engine.algebra.BandMatrix;
import dev.graunt.engine.algebra.Cholesky;
import dev.graunt.engine.algebra.Differences;
import dev.graunt.engine.data.Surface;
import dev.graunt.engine.numeric.Minimiser;
import dev.graunt.engine.smooth.SplineBasis;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;

/**
 * Least squares for z = a(x) + k(t) + g(c) with smooth components, subject to sum a = sum g = sum c g = 0. Splines and
 * second differences both leave straight lines free, so the constraints only choose among equivalent solutions, and
 * adding their squares to the normal equations meets them exactly.
 */
final class SmoothComponents {
    private static final List<String> NAMES = List.of("alpha", "kappa", "gamma");
    private static final int MIN_SIZE = 4;
    private static final Minimiser SEARCH = new Minimiser(1e-6, 200);

    private final Surface values;
    private final double[] z;
    private final int ages;
    private final int years;
    /** Where a, k and g start among the unknowns, and where they end. */
    private final int[] starts;

    private final double[][] normal;
    private final double[] right;

    /** A cell whose value is NaN has no weight. */
    SmoothComponents(Surface values) {
        this.values = values;
        this.z = values.toArray();
        this.ages = values.ages().size();
        this.years = values.years().size();
        if (ages < MIN_SIZE || years < MIN_SIZE) {
            throw new IllegalArgumentException("smooth age, period and cohort components need improvement at "
                    + MIN_SIZE + " ages and in " + MIN_SIZE + " years or more, got " + ages + " and " + years);
        }
        int cohorts = ages + years - 1;
        this.starts = new int[] {0, ages, ages + years, ages + years + cohorts};
        this.normal = new double[starts[3]][starts[3]];
        this.right = new double[starts[3]];
        for (int cell = 0; cell < z.length; cell++) {
            if (!Double.isNaN(z[cell])) {
                int[] at = unknowns(cell);
                for (int i : at) {
                    right[i] += z[cell];
                    for (int j : at) {
                        normal[i][j]++;
                    }
                }
            }
        }
        constrain(0, i -> 1);
        constrain(2, i -> 1);
        constrain(2, i -> 2.0 * i / (cohorts - 1) - 1);
    }

    /** Each component as a cubic spline with a knot every so many years. */
    List<Component> inSplines(int knotSpacing) {
        int[] first = new int[right.length];
        double[][] rows = new double[right.length][];
        int size = 0;
        for (int block = 0; block < NAMES.size(); block++) {
            SplineBasis basis = SplineBasis.covering(starts[block], starts[block + 1] - 1, knotSpacing);
            for (int i = starts[block]; i < starts[block + 1]; i++) {
                first[i] = size + basis.firstSpline(i);
                rows[i] = basis.values(i);
            }
            size += basis.size();
        }
        double[][] system = new double[size][size];
        double[] coefficients = new double[size];
        for (int i = 0; i < right.length; i++) {
            for (int p = 0; p < SplineBasis.OVERLAP; p++) {
                coefficients[first[i] + p] += rows[i][p] * right[i];
                for (int j = 0; j < right.length; j++) {
                    for (int q = 0; q < SplineBasis.OVERLAP; q++) {
                        system[first[i] + p][first[j] + q] += rows[i][p] * normal[i][j] * rows[j][q];
                    }
                }
            }
        }
        // A short range can have more splines than points, which leaves the coefficients open but not the curve.
        Cholesky cholesky = new Cholesky(size);
        cholesky.factorSemidefinite(system, 1e-11);
        cholesky.solve(coefficients);
        double[] solution = new double[right.length];
        for (int i = 0; i < solution.length; i++) {
            for (int p = 0; p < SplineBasis.OVERLAP; p++) {
                solution[i] += rows[i][p] * coefficients[first[i] + p];
            }
        }
        return components(solution);
    }

    List<Component> penalised(Roughness roughness) {
        double[] solution = right.clone();
        factor(roughness).solve(solution);
        return components(solution);
    }

    /**
     * The sum of the squared errors of predicting each cell from all the others. Leaving a cell out divides its residual
     * by 1 less its diagonal element of the hat matrix, so nothing is refitted.
     */
    double leaveOneOutError(Roughness roughness) {
        Cholesky cholesky = factor(roughness);
        double[] solution = right.clone();
        cholesky.solve(solution);
        double[][] inverse = cholesky.inverse();
        double sum = 0;
        for (int cell = 0; cell < z.length; cell++) {
            if (!Double.isNaN(z[cell])) {
                int[] at = unknowns(cell);
                double residual = z[cell];
                double leverage = 0;
                for (int i : at) {
                    residual -= solution[i];
                    leverage += inverse[i][at[0]] + inverse[i][at[1]] + inverse[i][at[2]];
                }
                sum += residual * residual / ((1 - leverage) * (1 - leverage));
            }
        }
        return sum;
    }

    /** The penalties with the least such error, to three digits. */
    Roughness crossValidated() {
        double[] lower = new double[NAMES.size()];
        double[] upper = new double[NAMES.size()];
        Arrays.fill(lower, Math.log10(Roughness.LEAST));
        Arrays.fill(upper, Math.log10(Roughness.GREATEST));
        double[] start = {4, 1, 2};
        double unit = leaveOneOutError(roughness(start)) + Double.MIN_NORMAL;
        return roughness(SEARCH.simplex(point -> leaveOneOutError(roughness(point)) / unit, start, 1.5, lower, upper)
                .point());
    }

    private static Roughness roughness(double[] exponents) {
        double[] penalties = Arrays.stream(exponents)
                .map(exponent -> BigDecimal.valueOf(Math.pow(10, exponent))
                        .round(new MathContext(3))
                        .doubleValue())
                .toArray();
        return new Roughness(penalties[0], penalties[1], penalties[2]);
    }

    private Cholesky factor(Roughness roughness) {
        double[][] system = Arrays.stream(normal).map(double[]::clone).toArray(double[][]::new);
        double[] weights = {roughness.age(), roughness.period(), roughness.cohort()};
        for (int block = 0; block < weights.length; block++) {
            int at = starts[block];
            BandMatrix penalty = Differences.penalty(starts[block + 1] - at, 2);
            for (int i = 0; i < penalty.size(); i++) {
                for (int j = i; j <= Math.min(i + penalty.bandwidth(), penalty.size() - 1); j++) {
                    system[at + i][at + j] += weights[block] * penalty.get(i, j);
                }
            }
        }
        Cholesky cholesky = new Cholesky(system.length);
        if (!cholesky.factor(system)) {
            throw new IllegalArgumentException("too few cells at ages " + values.ages() + " in " + values.years()
                    + " have a crude improvement to fix the three components");
        }
        return cholesky;
    }

    private int[] unknowns(int cell) {
        int x = cell / years;
        int t = cell % years;
        return new int[] {x, starts[1] + t, starts[2] + t + ages - 1 - x};
    }

    private void constrain(int block, IntToDoubleFunction weight) {
        int at = starts[block];
        for (int i = at; i < starts[block + 1]; i++) {
            for (int j = at; j < starts[block + 1]; j++) {
                normal[i][j] += weight.applyAsDouble(i - at) * weight.applyAsDouble(j - at);
            }
        }
    }

    private List<Component> components(double[] solution) {
        List<Component> components = new ArrayList<>();
        for (Part part : Part.values()) {
            int block = components.size();
            double[] cells = new double[z.length];
            Arrays.setAll(cells, cell -> solution[unknowns(cell)[block]]);
            components.add(new Component(NAMES.get(block), part, Surface.of(values.ages(), values.years(), cells)));
        }
        return components;
    }
}
