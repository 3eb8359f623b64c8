package dev.graunt.engine.timeseries;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;

/**
 * The multivariate random walk with drift. A change d over a gap of g years has mean g mu and covariance g Sigma, so mu
 * is the whole change over the years elapsed, and Sigma is the sum of (d - g mu)(d - g mu)' / g over one less than the
 * number of changes. After h years the variance is h Sigma, and h Sigma (1 + h / elapsed) with drift uncertainty.
 */
public final class RandomWalk implements FittedProcess {
    private static final int FEWEST_VALUES = 3;
    private static final String KIND = "a random walk with drift";

    private final List<String> names;
    private final int origin;
    private final int elapsed;
    private final int changes;
    private final double[] start;
    private final double[] drift;
    private final Covariance covariance;

    private RandomWalk(
            List<String> names,
            int origin,
            int elapsed,
            int changes,
            double[] start,
            double[] drift,
            Covariance covariance) {
        this.names = names;
        this.origin = origin;
        this.elapsed = elapsed;
        this.changes = changes;
        this.start = start;
        this.drift = drift;
        this.covariance = covariance;
    }

    /** Estimates the walk on the years in which every index has a value. */
    static RandomWalk estimate(List<IndexSeries> series) {
        List<String> names = series.stream().map(IndexSeries::name).toList();
        int[] times = IntStream.rangeClosed(series.get(0).first(), series.get(0).last())
                .filter(time -> series.stream().noneMatch(index -> Double.isNaN(index.at(time))))
                .toArray();
        if (times.length < FEWEST_VALUES) {
            throw new IllegalArgumentException("a random walk needs " + FEWEST_VALUES + " values of "
                    + String.join(", ", names) + " or more, and there are " + times.length + "; fit more years");
        }
        int changes = times.length - 1;
        int origin = times[changes];
        int elapsed = origin - times[0];
        double[] start = new double[series.size()];
        double[] drift = new double[series.size()];
        double[][] innovations = new double[series.size()][changes];
        for (int i = 0; i < series.size(); i++) {
            IndexSeries index = series.get(i);
            start[i] = index.at(origin);
            drift[i] = (start[i] - index.at(times[0])) / elapsed;
            for (int k = 1; k < times.length; k++) {
                int gap = times[k] - times[k - 1];
                innovations[i][k - 1] = (index.at(times[k]) - index.at(times[k - 1]) - gap * drift[i]) / Math.sqrt(gap);
            }
        }
        return new RandomWalk(
                names, origin, elapsed, changes, start, drift, Covariance.ofRows(innovations, changes - 1));
    }

    public double drift(int index) {
        return drift[index];
    }

    public double covariance(int index, int other) {
        return covariance.at(index, other);
    }

    @Override
    public List<String> names() {
        return names;
    }

    @Override
    public int degreesOfFreedom() {
        return changes - 1;
    }

    @Override
    public int origin() {
        return origin;
    }

    @Override
    public double[][] project(int steps, Shocks shocks) {
        double[] pathDrift = drift.clone();
        covariance.addDraw(pathDrift, 1 / Math.sqrt(elapsed), shocks::driftError);
        DoubleSupplier innovation = shocks::innovation;
        double[] level = start.clone();
        double[][] path = new double[level.length][];
        Arrays.setAll(path, i -> new double[steps]);
        for (int step = 0; step < steps; step++) {
            covariance.addDraw(level, 1, innovation);
            for (int i = 0; i < level.length; i++) {
                level[i] += pathDrift[i];
                path[i][step] = level[i];
            }
        }
        return path;
    }

    @Override
    public List<Estimate> estimates() {
        List<Estimate> estimates = new ArrayList<>();
        for (int i = 0; i < drift.length; i++) {
            estimates.add(new Estimate(names.get(i), "drift", drift[i]));
            estimates.add(new Estimate(names.get(i), "volatility", Math.sqrt(covariance.at(i, i))));
            for (int j = 0; j < i; j++) {
                estimates.add(new Estimate(names.get(i), "covariance with " + names.get(j), covariance.at(i, j)));
            }
        }
        return estimates;
    }

    @Override
    public FittedProcess with(int index, Lever lever, double value) {
        return switch (lever) {
            case DRIFT -> {
                double[] changed = drift.clone();
                changed[index] = value;
                yield new RandomWalk(names, origin, elapsed, changes, start, changed, covariance);
            }
            case VOLATILITY ->
                new RandomWalk(names, origin, elapsed, changes, start, drift, covariance.withDeviation(index, value));
            case MEAN_REVERSION -> throw lever.absent(names.get(index), KIND);
        };
    }

    @Override
    public String kind() {
        return KIND;
    }

    @Override
    public List<String> warnings() {
        return covariance.isSingular() ? List.of(singularWarning(names)) : List.of();
    }

    static String singularWarning(List<String> names) {
        return "the covariance of " + String.join(", ", names)
                + " is singular, so the paths vary only in the directions in which the past did";
    }
}
