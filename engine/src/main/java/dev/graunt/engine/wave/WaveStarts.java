package dev.graunt.engine.wave;

import dev.graunt.engine.wave.WaveSearch.Ending;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/** The searches behind an estimate: Lee-Carter first, and from it a fixed set of waves, as there are several maxima. */
final class WaveStarts {
    private static final double[] PEAKS = {0.15, 0.35, 0.6, 0.85};
    private static final double[] SIGMAS = {5, 10, 18};
    private static final double[] SLOPES = {0.1, 0.5, 0.9};
    /** For data whose k is a straight line, where the walk would have no variance at all. */
    private static final double LEAST_VARIANCE = 1e-8;

    final WaveCells cells;
    final double walkVariance;
    final WaveEstimator estimator;
    private final WavePoint leeCarter;

    WaveStarts(WaveCells cells, WaveEstimator estimator) {
        this.cells = cells;
        this.estimator = estimator;
        this.leeCarter = leeCarter(cells);
        this.walkVariance = Math.max(LEAST_VARIANCE, cells.walkVariance(leeCarter.k));
    }

    private double precision() {
        return estimator.precision(walkVariance);
    }

    /** Where each start ends, the best first. */
    List<Ending> fromAll() {
        WaveSearch search = search(WaveShape.lowerBounds(), WaveShape.upperBounds(cells.span()));
        List<Ending> ends = new ArrayList<>();
        for (double peak : PEAKS) {
            for (double sigma : SIGMAS) {
                for (double h : SLOPES) {
                    WaveShape shape = new WaveShape(peak * cells.span(), sigma, h);
                    ends.add(search.from(leeCarter, shape));
                }
            }
        }
        ends.sort(Comparator.comparingDouble(end -> end.point().objective));
        return ends;
    }

    /** The best fit with this wave. */
    Ending at(WaveShape shape) {
        WaveSearch search = search(shape.toArray(), shape.toArray());
        return search.from(leeCarter, shape);
    }

    /** Where a start with this wave ends. */
    Ending near(WaveShape shape) {
        return search(WaveShape.lowerBounds(), WaveShape.upperBounds(cells.span()))
                .from(at(shape).point(), shape);
    }

    /** The maximum nearest to the estimate on similar data. */
    Ending from(WavePoint parent) {
        WavePoint near = new WavePoint(cells, parent.a, parent.b, parent.c, parent.k, parent.shape);
        near.evaluate(cells, precision());
        WaveSearch search = search(WaveShape.lowerBounds(), WaveShape.upperBounds(cells.span()));
        return search.from(near, near.shape);
    }

    private WaveSearch search(double[] lower, double[] upper) {
        return new WaveSearch(cells, precision(), Double.NEGATIVE_INFINITY, lower, upper);
    }

    /** The model without its wave, under the same bound on b. It starts from each year's deaths over those expected. */
    private static WavePoint leeCarter(WaveCells cells) {
        double[] rates = new double[cells.ages];
        Arrays.setAll(
                rates,
                x -> Arrays.stream(cells.deaths[x]).sum()
                        / Arrays.stream(cells.exposure[x]).sum());
        double[] k = new double[cells.years];
        for (int t = 0; t < k.length; t++) {
            double actual = 0.5;
            double expected = 0.5;
            for (int x = 0; x < rates.length; x++) {
                actual += cells.deaths[x][t];
                expected += cells.exposure[x][t] * rates[x];
            }
            k[t] = cells.ages * Math.log(actual / expected);
        }
        double[] a = Arrays.stream(rates)
                .map(rate -> cells.response.predictor(Math.min(rate, 2)))
                .toArray();
        double[] b = new double[cells.ages];
        Arrays.fill(b, 1.0 / cells.ages);
        WaveShape none = WaveShape.of(WaveShape.lowerBounds());
        WavePoint start = new WavePoint(cells, a, b, new double[cells.ages], k, none);
        start.evaluate(cells, 0);
        WaveSearch search = new WaveSearch(cells, 0, -AgeBlock.MARGIN, none.toArray(), none.toArray());
        return search.from(start, none).point();
    }
}
