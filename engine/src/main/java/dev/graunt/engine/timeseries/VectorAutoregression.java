package dev.graunt.engine.timeseries;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;

/**
 * The VAR(1) process y(t) = c + b t + A y(t - 1) + e(t), with or without the trend b, by least squares on the pairs of
 * consecutive years. The covariance of e has the residual degrees of freedom as its divisor.
 */
final class VectorAutoregression implements FittedProcess {
    private static final double CAPPED_RADIUS = 0.98;
    private static final int SQUARINGS = 40;

    private final Pairs pairs;
    private final double[][] transition;
    private final double[] constant;
    private final double[] trend;
    private final Covariance covariance;
    private final List<String> warnings;

    private VectorAutoregression(
            Pairs pairs,
            double[][] transition,
            double[] constant,
            double[] trend,
            Covariance covariance,
            List<String> warnings) {
        this.pairs = pairs;
        this.transition = transition;
        this.constant = constant;
        this.trend = trend;
        this.covariance = covariance;
        this.warnings = warnings;
    }

    static VectorAutoregression estimate(List<IndexSeries> series, boolean withTrend) {
        Pairs pairs = new Pairs(series, withTrend);
        int n = series.size();
        double[][] earlier = new double[n][];
        Arrays.setAll(earlier, i -> pairs.detrended(pairs.values(i, 1)));
        Covariance products = Covariance.ofRows(earlier, 1);
        double[][] transition = new double[n][];
        for (int i = 0; i < n; i++) {
            double[] later = pairs.detrended(pairs.values(i, 0));
            transition[i] = products.solve(Arrays.stream(earlier)
                    .mapToDouble(row -> Covariance.dot(row, later))
                    .toArray());
        }
        return given(pairs, transition, List.of());
    }

    /**
     * An A whose spectral radius is 1 or more would make the projection explode. It is scaled to a radius of 0.98, and
     * c, b and the covariance are estimated given that A. Any other process is returned as it is.
     */
    VectorAutoregression stabilised() {
        double radius = spectralRadius(transition);
        if (radius < 1) {
            return this;
        }
        String warning = String.format(
                Locale.ROOT,
                "the VAR(1) estimate for %s is explosive (spectral radius %.3f) and is scaled back to %.2f",
                String.join(", ", pairs.names),
                radius,
                CAPPED_RADIUS);
        RealMatrix scaled = MatrixUtils.createRealMatrix(transition).scalarMultiply(CAPPED_RADIUS / radius);
        return given(pairs, scaled.getData(), List.of(warning));
    }

    private static VectorAutoregression given(Pairs pairs, double[][] transition, List<String> applied) {
        int n = transition.length;
        List<String> warnings = new ArrayList<>(applied);
        double[] constant = new double[n];
        double[] trend = new double[n];
        double[][] residuals = new double[n][];
        for (int i = 0; i < n; i++) {
            double[] rest = pairs.unexplained(i, transition[i]);
            constant[i] = Pairs.mean(rest);
            trend[i] = pairs.slope(rest);
            residuals[i] = pairs.detrended(rest);
        }
        Covariance covariance = Covariance.ofRows(residuals, pairs.degreesOfFreedom());
        if (covariance.isSingular()) {
            warnings.add(RandomWalk.singularWarning(pairs.names));
        }
        return new VectorAutoregression(pairs, transition, constant, trend, covariance, List.copyOf(warnings));
    }

    /** The effect of the second index's last value on the first index. */
    double transition(int index, int earlier) {
        return transition[index][earlier];
    }

    /** The constant c + b t of an index's equation at a time. */
    double intercept(int index, int time) {
        return constant[index] + trend[index] * (time - pairs.centre);
    }

    double covariance(int index, int other) {
        return covariance.at(index, other);
    }

    @Override
    public List<String> names() {
        return pairs.names;
    }

    @Override
    public int degreesOfFreedom() {
        return pairs.degreesOfFreedom();
    }

    @Override
    public int origin() {
        return pairs.origin;
    }

    @Override
    public double[][] project(int steps, Shocks shocks) {
        int n = constant.length;
        double[] pathConstant = constant.clone();
        double[] pathTrend = trend.clone();
        covariance.addDraw(pathConstant, 1 / Math.sqrt(pairs.times.length), shocks::driftError);
        if (pairs.withTrend) {
            covariance.addDraw(pathTrend, 1 / Math.sqrt(pairs.timeSquares), shocks::driftError);
        }
        DoubleSupplier innovation = shocks::innovation;
        double[][] path = new double[n][];
        Arrays.setAll(path, i -> new double[steps]);
        double[] last = pairs.start.clone();
        double[] next = new double[n];
        for (int step = 0; step < steps; step++) {
            double time = pairs.origin + step + 1 - pairs.centre;
            for (int i = 0; i < n; i++) {
                next[i] = pathConstant[i] + pathTrend[i] * time + Covariance.dot(transition[i], last);
            }
            covariance.addDraw(next, 1, innovation);
            for (int i = 0; i < n; i++) {
                last[i] = next[i];
                path[i][step] = next[i];
            }
        }
        return path;
    }

    @Override
    public List<Estimate> estimates() {
        List<Estimate> estimates = new ArrayList<>();
        double[] levels = levels();
        for (int i = 0; i < constant.length; i++) {
            String name = pairs.names.get(i);
            estimates.add(new Estimate(name, pairs.withTrend ? "mean at mid-sample" : "mean", levels[i]));
            if (pairs.withTrend) {
                estimates.add(new Estimate(name, "trend", trend[i]));
            }
            for (int j = 0; j < constant.length; j++) {
                estimates.add(new Estimate(name, i == j ? "ar1" : "ar1 on " + pairs.names.get(j), transition[i][j]));
            }
            estimates.add(new Estimate(name, "volatility", Math.sqrt(covariance.at(i, i))));
        }
        return estimates;
    }

    @Override
    public FittedProcess with(int index, Lever lever, double value) {
        if (lever == Lever.VOLATILITY) {
            return new VectorAutoregression(
                    pairs, transition, constant, trend, covariance.withDeviation(index, value), warnings);
        }
        double[] levels = levels();
        double[][] changed = MatrixUtils.createRealMatrix(transition).getData();
        if (lever == Lever.DRIFT) {
            levels[index] = value;
        } else {
            changed[index][index] = value;
            if (spectralRadius(changed) >= 1) {
                throw new IllegalArgumentException(lever.label() + ": " + value + " for " + pairs.names.get(index)
                        + " makes the VAR(1) explosive");
            }
        }
        return new VectorAutoregression(
                pairs, changed, identityLess(changed).operate(levels), trend, covariance, warnings);
    }

    @Override
    public String kind() {
        return pairs.withTrend ? "VAR(1) around a linear trend" : "VAR(1)";
    }

    @Override
    public List<String> warnings() {
        return warnings;
    }

    /** The levels that the process reverts to, the trend aside: (I - A)^-1 c. */
    private double[] levels() {
        return MatrixUtils.inverse(identityLess(transition)).operate(constant);
    }

    private static RealMatrix identityLess(double[][] matrix) {
        return MatrixUtils.createRealIdentityMatrix(matrix.length).subtract(MatrixUtils.createRealMatrix(matrix));
    }

    /** By Gelfand's formula, the limit of the k-th root of the norm of A^k, which needs no eigenvectors. */
    private static double spectralRadius(double[][] matrix) {
        RealMatrix power = MatrixUtils.createRealMatrix(matrix);
        double logRadius = 0;
        for (int k = 0; k < SQUARINGS; k++) {
            double norm = power.getFrobeniusNorm();
            if (norm == 0) {
                return 0;
            }
            logRadius += Math.scalb(Math.log(norm), -k);
            power = power.scalarMultiply(1 / norm);
            power = power.multiply(power);
        }
        return Math.exp(logRadius);
    }

    /** The years in which every index has a value, as it had in the year before. */
    private static final class Pairs {
        private final List<IndexSeries> series;
        private final List<String> names;
        private final boolean withTrend;
        private final int[] times;
        private final int origin;
        private final double[] start;
        private final double centre;
        private final double timeSquares;

        Pairs(List<IndexSeries> series, boolean withTrend) {
            this.series = List.copyOf(series);
            this.withTrend = withTrend;
            names = series.stream().map(IndexSeries::name).toList();
            int[] whole = IntStream.rangeClosed(
                            series.get(0).first(), series.get(0).last())
                    .filter(time -> series.stream().noneMatch(index -> Double.isNaN(index.at(time))))
                    .toArray();
            times = Arrays.stream(whole)
                    .filter(time -> Arrays.binarySearch(whole, time - 1) >= 0)
                    .toArray();
            int needed = series.size() + (withTrend ? 4 : 3);
            if (times.length < needed) {
                throw new IllegalArgumentException("a VAR(1) needs " + needed + " pairs of consecutive values of "
                        + String.join(", ", names) + " or more, and there are " + times.length
                        + "; fit more years or choose a simpler process");
            }
            int last = whole[whole.length - 1];
            origin = last;
            start = series.stream().mapToDouble(index -> index.at(last)).toArray();
            double mean = Arrays.stream(times).average().orElseThrow();
            centre = mean;
            timeSquares = Arrays.stream(times)
                    .mapToDouble(time -> (time - mean) * (time - mean))
                    .sum();
        }

        static double mean(double[] values) {
            return Arrays.stream(values).average().orElseThrow();
        }

        int degreesOfFreedom() {
            return times.length - series.size() - (withTrend ? 2 : 1);
        }

        double[] values(int index, int lag) {
            return Arrays.stream(times)
                    .mapToDouble(time -> series.get(index).at(time - lag))
                    .toArray();
        }

        /** An index less what the year before explains of it. */
        double[] unexplained(int index, double[] coefficients) {
            double[] rest = values(index, 0);
            for (int j = 0; j < coefficients.length; j++) {
                double[] earlier = values(j, 1);
                for (int k = 0; k < rest.length; k++) {
                    rest[k] -= coefficients[j] * earlier[k];
                }
            }
            return rest;
        }

        double slope(double[] values) {
            double sum = 0;
            for (int k = 0; k < times.length; k++) {
                sum += (times[k] - centre) * values[k];
            }
            return withTrend ? sum / timeSquares : 0;
        }

        double[] detrended(double[] values) {
            double mean = mean(values);
            double slope = slope(values);
            double[] rest = new double[values.length];
            Arrays.setAll(rest, k -> values[k] - mean - slope * (times[k] - centre));
            return rest;
        }
    }
}
