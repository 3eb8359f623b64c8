package dev.graunt.engine.wave;

import dev.graunt.engine.Internal;
import dev.graunt.engine.data.Labelled;
import dev.graunt.engine.data.MortalityData;
import dev.graunt.engine.data.Surface;
import dev.graunt.engine.data.YearRange;
import dev.graunt.engine.smooth.Response;
import dev.graunt.engine.wave.WaveSearch.Ending;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/**
 * An estimate of ln m(x, t) = a(x) + b(x) k(t) + c(x) g(x, t), where g adds up the {@linkplain WaveShape wave} from the
 * first year to t. It keeps to {@code b > 0}, {@code c < 0}, {@code 4 < sigma < 30}, {@code 0 <= h <= 1} and a peak at
 * the first age within the years fitted; b adds up to 1 and k to 0. Immutable.
 */
public final class HeatWave {
    /** Why the search ended. */
    @Internal
    public enum Outcome implements Labelled {
        CONVERGED,
        ITERATION_LIMIT,
        /** No step gained anything, though the slope was not 0. */
        STALLED,
        /** The wave grew without limit, against a drift that cancels it or with its peak ever further beyond the data. */
        RAN_AWAY
    }

    /**
     * An estimate as plain data, for {@link #restore}.
     *
     * @param vectors a, b, c and k, before b was scaled and k centred
     * @param walkVariance the variance of Lee-Carter's k, which the random-walk estimator holds fixed
     * @param lastGain the rise in the log-likelihood at the last step
     * @param startGaps see {@link HeatWave#startGaps}
     * @param passedOver the warning of a higher maximum that was not plausible, if there was one
     */
    @Internal
    @SuppressWarnings("ArrayRecordComponent") // Stored, never compared.
    public record Kept(
            double[][] vectors,
            WaveShape shape,
            double walkVariance,
            Outcome outcome,
            int iterations,
            double lastGain,
            List<Double> startGaps,
            List<String> passedOver) {}

    final WaveCells cells;
    final WavePoint point;
    private final WaveEstimator estimator;
    private final Kept kept;

    private HeatWave(WaveCells cells, WaveEstimator estimator, WavePoint point, Kept kept) {
        this.cells = cells;
        this.estimator = estimator;
        this.point = point;
        this.kept = kept;
    }

    /** The estimate at one of the places where the starts ended, which come best first. */
    private static HeatWave of(WaveStarts starts, Ending end, List<Ending> ends) {
        WaveCells cells = starts.cells;
        WavePoint point = end.point();
        if (!Double.isFinite(point.objective)) {
            throw new IllegalArgumentException("heat-wave finds no finite fit at ages " + cells.data.ages() + " in "
                    + cells.data.years() + "; the deaths are too few or too uneven");
        }
        List<Double> gaps = ends.stream()
                .map(other -> 2 * (other.point().objective - point.objective))
                .filter(Double::isFinite)
                .toList();
        WavePoint highest = ends.get(0).point();
        double lost = point.objective - highest.objective;
        List<String> passedOver = lost > 0.01 && !Extreme.of(cells, highest).isPlausible()
                ? List.of(String.format(
                        Locale.ROOT,
                        "A maximum with a log-likelihood higher by %.1f was passed over, as it projects %s.",
                        lost,
                        Extreme.of(cells, highest)))
                : List.of();
        Kept kept = new Kept(
                point.unnormalised,
                point.shape,
                starts.walkVariance,
                end.outcome(),
                end.iterations(),
                end.lastGain(),
                gaps,
                passedOver);
        return new HeatWave(cells, starts.estimator, point, kept);
    }

    /** The estimate on these data that was kept, without a search. */
    @Internal
    public static HeatWave restore(MortalityData data, WaveEstimator estimator, Response response, Kept kept) {
        WaveCells cells = new WaveCells(data, response);
        double[][] vectors = kept.vectors();
        WavePoint point = new WavePoint(cells, vectors[0], vectors[1], vectors[2], vectors[3], kept.shape());
        point.evaluate(cells, estimator.precision(kept.walkVariance()));
        point.normalise();
        return new HeatWave(cells, estimator, point, kept);
    }

    @Internal
    public Kept kept() {
        return kept;
    }

    /** Poisson deaths and a predictor for ln m, as in the paper. */
    public static HeatWave estimate(MortalityData data, WaveEstimator estimator) {
        return estimate(data, estimator, Response.POISSON_LOG);
    }

    /**
     * Searches from a fixed set of starts and keeps the highest maximum. The data say little about a peak that lies
     * beyond them, so {@link WaveEstimator#RANDOM_WALK} passes over maxima that are not {@linkplain #isPlausible
     * plausible}, if any is, and warns of it.
     *
     * @throws IllegalArgumentException for too few ages or years, or an age without deaths
     */
    @Internal
    public static HeatWave estimate(MortalityData data, WaveEstimator estimator, Response response) {
        WaveStarts starts = new WaveStarts(new WaveCells(data, response), estimator);
        List<Ending> ends = starts.fromAll();
        Ending chosen = ends.stream()
                .filter(end -> estimator == WaveEstimator.PAPER
                        || (end.outcome() == Outcome.CONVERGED
                                && Extreme.of(starts.cells, end.point()).isPlausible()))
                .findFirst()
                .orElse(ends.get(0));
        return of(starts, chosen, ends);
    }

    /** The best fit with the wave held at a given shape, which need not keep to the bounds. */
    static HeatWave estimateAt(MortalityData data, WaveEstimator estimator, WaveShape shape) {
        WaveStarts starts = new WaveStarts(new WaveCells(data, Response.POISSON_LOG), estimator);
        Ending end = starts.at(shape);
        return of(starts, end, List.of(end));
    }

    /** The maximum that a search from the given wave reaches, which must keep to the bounds. */
    @Internal
    public static HeatWave estimateNear(
            MortalityData data, WaveEstimator estimator, Response response, WaveShape shape) {
        WaveStarts starts = new WaveStarts(new WaveCells(data, response), estimator);
        if (!shape.isWithinBounds(starts.cells.span())) {
            throw new IllegalArgumentException("a search must start within the bounds, got " + shape);
        }
        Ending end = starts.near(shape);
        return of(starts, end, List.of(end));
    }

    /** The maximum nearest to this one for other counts in the same cells, such as a bootstrap replicate's. */
    @Internal
    public HeatWave refit(MortalityData data) {
        WaveCells other = new WaveCells(data, cells.response);
        if (!data.ages().equals(cells.data.ages()) || !Arrays.equals(other.offsets, cells.offsets)) {
            throw new IllegalArgumentException("a refit needs the ages, and the years with weight, of the fit");
        }
        WaveStarts starts = new WaveStarts(other, estimator);
        Ending nearest = starts.from(point);
        return of(starts, nearest, List.of(nearest));
    }

    @Internal
    public MortalityData data() {
        return cells.data;
    }

    public double a(int age) {
        return point.a[offset(age)];
    }

    public double b(int age) {
        return point.b[offset(age)];
    }

    public double c(int age) {
        return point.c[offset(age)];
    }

    /** NaN for a year without weight. */
    public double k(int year) {
        int t = Arrays.binarySearch(cells.offsets, year - cells.data.years().first());
        return t < 0 ? Double.NaN : point.k[t];
    }

    public WaveShape shape() {
        return point.shape;
    }

    /** The last year with weight. */
    @Internal
    public int lastYear() {
        return cells.data.years().first() + cells.span();
    }

    /** The cumulative wave g at the fitted ages, in any years from the first on. */
    @Internal
    public Surface wave(YearRange wanted) {
        YearRange whole = new YearRange(cells.data.years().first(), wanted.last());
        int years = whole.size();
        double[] all = new double[cells.ages * years];
        for (int x = 0; x < cells.ages; x++) {
            System.arraycopy(point.shape.cumulative(x, years), 0, all, x * years, years);
        }
        return Surface.of(cells.data.ages(), whole, all).slice(cells.data.ages(), wanted);
    }

    /** The mean yearly change of k, over the years elapsed. Above 0, mortality worsens once the wave has passed. */
    public double drift() {
        return cells.drift(point.k);
    }

    /** The variance of k's yearly innovation: the fixed one under the random walk, else that of the fitted k. */
    @Internal
    public double walkVariance() {
        return estimator == WaveEstimator.PAPER ? cells.roughness(point.k) / (cells.years - 2) : kept.walkVariance();
    }

    double deviance() {
        return Math.max(0, point.deviance);
    }

    /** Three an age, one a year with weight and three for the wave, less the two constraints. */
    @Internal
    public int parameterCount() {
        return 3 * cells.ages + cells.years + WaveShape.SIZE - 2;
    }

    @Internal
    public Outcome outcome() {
        return kept.outcome();
    }

    public boolean converged() {
        return outcome() == Outcome.CONVERGED;
    }

    /** The iterations of the search that was kept. */
    @Internal
    public int iterations() {
        return kept.iterations();
    }

    /** The gain of its last step, on the scale of the deviance. */
    @Internal
    public double lastChange() {
        return 2 * kept.lastGain();
    }

    /** How far below this one each start ended, on the scale of the deviance, best first; one passed over is negative. */
    @Internal
    public List<Double> startGaps() {
        return kept.startGaps();
    }

    /** Whether the projected change in ln m stays within 0.1 a year, at every age and in every year. */
    public boolean isPlausible() {
        return Extreme.of(cells, point).isPlausible();
    }

    public WaveInformation information() {
        return new WaveInformation(cells, point, estimator.precision(kept.walkVariance()));
    }

    public WaveProjection projection() {
        return new WaveProjection(this);
    }

    /** What a user of this estimate should know, in sentences. */
    public List<String> warnings() {
        List<String> warnings = new ArrayList<>();
        if (outcome() == Outcome.RAN_AWAY) {
            return List.of("The wave grows without limit, so neither it nor the drift means anything"
                    + (estimator == WaveEstimator.PAPER ? "; try the random-walk estimator." : "."));
        }
        if (!isPlausible()) {
            warnings.add("The projection is not plausible: it has " + Extreme.of(cells, point) + ".");
        }
        warnings.addAll(kept.passedOver());
        if (drift() > 0) {
            warnings.add(String.format(
                    Locale.ROOT,
                    "Mortality worsens in the long term, by %.2f%% a year on average over the ages.",
                    100 * drift() / cells.ages));
        }
        double[] shape = point.shape.toArray();
        for (int i = 0; i < shape.length; i++) {
            if (shape[i] == WaveShape.lowerBounds()[i] || shape[i] == WaveShape.upperBounds(cells.span())[i]) {
                warnings.add(String.format(
                        Locale.ROOT, "The wave's %s is at its bound, %.0f.", WaveShape.NAMES.get(i), shape[i]));
            }
        }
        return List.copyOf(warnings);
    }

    int offset(int age) {
        if (!cells.data.ages().contains(age)) {
            throw new IllegalArgumentException("age " + age + " is outside the fitted ages " + cells.data.ages());
        }
        return age - cells.data.ages().first();
    }

    /** The fastest projected change, as a fall in ln m. The year is 0 when that is the long-term one. */
    private record Extreme(double improvement, int age, int year) {
        static Extreme of(WaveCells cells, WavePoint point) {
            Extreme fastest = new Extreme(0, 0, 0);
            for (int x = 0; x < cells.ages; x++) {
                int age = cells.data.ages().first() + x;
                int peak = Math.max(cells.span() + 1, (int) Math.rint(point.shape.mu() + point.shape.h() * x));
                double steady = -point.b[x] * cells.drift(point.k);
                double atPeak = steady - point.c[x] * point.shape.density(x, peak);
                Extreme candidate = Math.abs(atPeak) > Math.abs(steady)
                        ? new Extreme(atPeak, age, cells.data.years().first() + peak)
                        : new Extreme(steady, age, 0);
                fastest = Math.abs(candidate.improvement) > Math.abs(fastest.improvement) ? candidate : fastest;
            }
            return fastest;
        }

        boolean isPlausible() {
            return Math.abs(improvement) <= WaveShape.FASTEST_PLAUSIBLE;
        }

        @Override
        public String toString() {
            return String.format(
                    Locale.ROOT,
                    "mortality %s by %.0f%% a year at age %d in %s",
                    improvement > 0 ? "falling" : "rising",
                    100 * Math.abs(Math.expm1(-Math.max(improvement, -5))),
                    age,
                    year == 0 ? "the long term" : year);
        }
    }
}
