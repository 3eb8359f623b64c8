package dev.graunt.engine.wave;

import dev.graunt.engine.Internal;
import dev.graunt.engine.data.Basis;
import dev.graunt.engine.data.Improvement;
import dev.graunt.engine.data.Surface;
import dev.graunt.engine.data.YearRange;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * What a heat wave estimate expects: with the random walk's innovations switched off, ln m falls by -(b d + c f) a year
 * (Li and Liu, 2019, equation 5). Standard errors come by the delta method from b, c, mu, sigma, h and the drift d. The
 * drift's error includes that of taking the mean of a finite walk. Immutable.
 */
public final class WaveProjection {
    private final HeatWave estimate;
    private final WaveCells cells;
    private final WavePoint point;
    private final WaveInformation information;
    /** The drift's error: on the parameters' sources of error, and last on one of its own. */
    private final double[] driftError;

    WaveProjection(HeatWave estimate) {
        this.estimate = estimate;
        this.cells = estimate.cells;
        this.point = estimate.point;
        this.information = estimate.information();
        this.driftError = new double[information.rank() + 1];
        information.addError(information.k(cells.years - 1), 1.0 / cells.elapsed(), driftError);
        information.addError(information.k(0), -1.0 / cells.elapsed(), driftError);
        driftError[information.rank()] = Math.sqrt(estimate.walkVariance() / cells.elapsed());
    }

    /** The last year with weight. The projection starts from its fitted rates. */
    public int jumpOffYear() {
        return estimate.lastYear();
    }

    /** The yearly fall in ln m once the wave has passed. It is negative when mortality worsens. */
    public double longTermImprovement(int age) {
        return -estimate.b(age) * estimate.drift();
    }

    /** The expected fall in ln m from the year before, in a year past or to come. */
    public double improvement(int age, int year) {
        return longTermImprovement(age) - estimate.c(age) * point.shape.density(estimate.offset(age), yearOffset(year));
    }

    /** The standard error of {@link #improvement(int, int)}. */
    public double standardError(int age, int year) {
        int x = estimate.offset(age);
        double[] loadings = new double[driftError.length];
        addChange(x, 1, point.shape.density(x, yearOffset(year)), point.shape.gradient(x, yearOffset(year)), loadings);
        return length(loadings);
    }

    /**
     * The expected improvement at the fitted ages in any years, moved by a multiple of its standard error: 0 for the
     * central scale, and 3 or -3 for the high and low scales of the paper.
     */
    public Improvement improvement(Basis basis, YearRange years, double standardErrors) {
        double[] values = new double[cells.ages * years.size()];
        for (int x = 0, cell = 0; x < cells.ages; x++) {
            int age = cells.data.ages().first() + x;
            double earlier = predictor(age, years.first() - 1);
            for (int year = years.first(); year <= years.last(); year++) {
                double later = earlier - improvement(age, year);
                double margin = standardErrors == 0 ? 0 : standardErrors * standardError(age, year);
                values[cell++] = basis.between(cells.response.rate(earlier), cells.response.rate(later - margin));
                earlier = later;
            }
        }
        return new Improvement(basis, Surface.of(cells.data.ages(), years, values));
    }

    /** The central path of ln m through the fitted rates of the jump-off year, forward or back. */
    @Internal
    public double predictor(int age, int year) {
        double value = point.predictor[estimate.offset(age)][cells.years - 1];
        for (int t = jumpOffYear() + 1; t <= year; t++) {
            value -= improvement(age, t);
        }
        for (int t = jumpOffYear(); t > year; t--) {
            value += improvement(age, t);
        }
        return value;
    }

    /**
     * The error of {@link #predictor} in a year from the jump-off to {@code lastYear}, as loadings on independent
     * standard normal variables that all cells share: the errors of the parameters, then the walk's innovations.
     */
    @Internal
    public double[] loadings(int age, int year, int lastYear) {
        if (year < jumpOffYear() || year > lastYear) {
            throw new IllegalArgumentException(
                    "expected a year from " + jumpOffYear() + " to " + lastYear + ", got " + year);
        }
        int x = estimate.offset(age);
        int steps = year - jumpOffYear();
        int last = cells.years - 1;
        double[] loadings = new double[driftError.length + lastYear - jumpOffYear()];
        WaveSlopes slopes = new WaveSlopes(new int[] {yearOffset(year)});
        slopes.measure(point.shape, x);
        double wave = point.shape.cumulative(x, yearOffset(year) + 1)[yearOffset(year)];
        addChange(x, steps, wave, new double[] {slopes.mu[0], slopes.sigma[0], slopes.mu[0] * x}, loadings);
        information.addError(information.a(x), 1, loadings);
        information.addError(information.b(x), point.k[last], loadings);
        information.addError(information.k(last), point.b[x], loadings);
        Arrays.fill(
                loadings,
                driftError.length,
                driftError.length + steps,
                point.b[x] * Math.sqrt(estimate.walkVariance()));
        return loadings;
    }

    /** Adds the error of {@code steps b d + c wave}, given the wave's derivatives by its shape. */
    private void addChange(int x, int steps, double wave, double[] byShape, double[] loadings) {
        information.addError(information.b(x), steps * estimate.drift(), loadings);
        information.addError(information.c(x), wave, loadings);
        IntStream.range(0, WaveShape.SIZE)
                .forEach(i -> information.addError(information.shape(i), point.c[x] * byShape[i], loadings));
        for (int i = 0; i < driftError.length; i++) {
            loadings[i] += steps * point.b[x] * driftError[i];
        }
    }

    private int yearOffset(int year) {
        return year - cells.data.years().first();
    }

    private static double length(double[] loadings) {
        double sum = 0;
        for (double loading : loadings) {
            sum += loading * loading;
        }
        return Math.sqrt(sum);
    }
}
