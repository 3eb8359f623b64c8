package dev.graunt.engine.wave;

import dev.graunt.engine.Allowance;
import dev.graunt.engine.algebra.Cholesky;
import java.util.Arrays;

/** A damped Newton search over k and the wave's shape, within its bounds, with a, b and c always at their best. */
final class WaveSearch {
    /** Where a search ended, and why. */
    record Ending(WavePoint point, int iterations, double lastGain, HeatWave.Outcome outcome) {}

    private static final int MAX_ITERATIONS = 150;
    private static final double FIRST_DAMPING = 1e-3;
    private static final double LEAST_DAMPING = 1e-14;
    /** Above this, a small promise comes from the damping and not from being near the maximum. */
    private static final double LIGHT_DAMPING = 1e-6;

    private static final double GREATEST_DAMPING = 1e8;
    /** A steady change of ln m by more than this a year, averaged over the ages, is no longer mortality. */
    private static final double RUNAWAY = 0.5;
    /** A wave this deep lies beyond the data, and only its far tail is fitting the last cells. */
    private static final double RUNAWAY_WAVE = -1000;
    /** A start may begin with such a wave and come back. */
    private static final int SETTLING_ITERATIONS = 20;

    private static final double STILL_GROWING = 1.1;

    private final WaveCells cells;
    private final int years;
    private final double[] lower;
    private final double[] upper;
    private final double tolerance;
    private final AgeSolver ages;
    private final ProfileCurvature curvature;
    private final Cholesky cholesky;
    private final double[][] system;

    /**
     * A search with the shape between two bounds, which may be equal.
     *
     * @param precision 1 over the variance of the random walk; 0 leaves the walk out
     */
    WaveSearch(WaveCells cells, double precision, double lowestC, double[] lower, double[] upper) {
        this.cells = cells;
        this.years = cells.years;
        this.lower = lower;
        this.upper = upper;
        // The second part is the rounding error of the deviance.
        this.tolerance = 1e-7 + 1e-15 * cells.totalDeaths;
        this.ages = new AgeSolver(cells, precision, lowestC, tolerance / 100);
        this.curvature = new ProfileCurvature(cells, precision);
        this.cholesky = new Cholesky(years + WaveShape.SIZE);
        this.system = new double[cholesky.size()][cholesky.size()];
    }

    /** Searches from a point's k with the given shape. */
    Ending from(WavePoint start, WaveShape startShape) {
        WavePoint point = ages.solve(start, start.k, startShape);
        double damping = FIRST_DAMPING;
        curvature.measure(point);
        boolean relaxed = false;
        double lastGain = 0;
        double halfwayDrift = 0;
        for (int iteration = 1; iteration <= MAX_ITERATIONS; iteration++) {
            Allowance.current().checkpoint();
            halfwayDrift = iteration == MAX_ITERATIONS / 2 ? cells.drift(point.k) : halfwayDrift;
            double[] step = new double[system.length];
            while (damping < GREATEST_DAMPING && !plan(point, damping, step)) {
                damping *= 4;
            }
            if (damping >= GREATEST_DAMPING || !Double.isFinite(point.objective)) {
                return new Ending(point, iteration, lastGain, HeatWave.Outcome.STALLED);
            }
            if (curvature.gain(step) < tolerance) {
                if (damping <= LIGHT_DAMPING || relaxed) {
                    return new Ending(point, iteration, lastGain, HeatWave.Outcome.CONVERGED);
                }
                relaxed = true;
                damping = LIGHT_DAMPING / 100;
                continue;
            }
            WaveShape shape = stopAtBounds(point.shape, step);
            double[] k = point.k.clone();
            Arrays.setAll(k, t -> k[t] + step[t]);
            WavePoint trial = ages.solve(point, k, shape);
            double gained = point.objective - trial.objective;
            double promised = curvature.gain(step);
            if (gained > 0 || (promised < tolerance && gained > -tolerance)) {
                double share = promised < tolerance ? 1 : gained / promised;
                damping = Math.max(LEAST_DAMPING, damping * (share > 0.75 ? 0.2 : share > 0.25 ? 1 : 2));
                relaxed &= gained < 10 * tolerance;
                point = trial;
                lastGain = gained;
                if (hasRunAway(point, iteration)) {
                    return new Ending(point, iteration, lastGain, HeatWave.Outcome.RAN_AWAY);
                }
                curvature.measure(point);
            } else {
                damping *= 6;
            }
        }
        // Along the ridge the steps are short, so a runaway may show only as a drift that is still growing.
        boolean growing = cells.drift(point.k) > Math.max(0, STILL_GROWING * halfwayDrift);
        return new Ending(
                point,
                MAX_ITERATIONS,
                lastGain,
                growing ? HeatWave.Outcome.RAN_AWAY : HeatWave.Outcome.ITERATION_LIMIT);
    }

    private boolean hasRunAway(WavePoint point, int iteration) {
        return Math.abs(cells.drift(point.k)) > RUNAWAY * cells.ages
                || (iteration > SETTLING_ITERATIONS && Arrays.stream(point.c).anyMatch(c -> c < RUNAWAY_WAVE));
    }

    /** Finds the damped step, holding what would leave its bound. False when the damping is too light for one. */
    private boolean plan(WavePoint point, double damping, double[] step) {
        double[] shape = point.shape.toArray();
        boolean[] held = new boolean[system.length];
        holdOutward(shape, curvature.descent, held);
        do {
            for (int i = 0; i < system.length; i++) {
                for (int j = i; j < system.length; j++) {
                    system[i][j] = held[i] || held[j] ? 0 : curvature.hessian[i][j];
                }
                system[i][i] += held[i] ? 1 : damping * curvature.scale[i];
                step[i] = held[i] ? 0 : curvature.descent[i];
            }
            if (!cholesky.factor(system)) {
                return false;
            }
            cholesky.solve(step);
        } while (holdOutward(shape, step, held));
        return true;
    }

    private boolean holdOutward(double[] shape, double[] direction, boolean[] held) {
        boolean changed = false;
        for (int i = 0; i < shape.length; i++) {
            double way = direction[years + i];
            if (!held[years + i] && ((way <= 0 && shape[i] <= lower[i]) || (way >= 0 && shape[i] >= upper[i]))) {
                held[years + i] = true;
                changed = true;
            }
        }
        return changed;
    }

    /** Shortens the whole step to end on the first bound that it meets, and gives the shape there. */
    private WaveShape stopAtBounds(WaveShape from, double[] step) {
        double[] shape = from.toArray();
        double[] room = new double[shape.length];
        double share = 1;
        for (int i = 0; i < shape.length; i++) {
            double way = step[years + i];
            room[i] = way == 0 ? Double.POSITIVE_INFINITY : ((way > 0 ? upper[i] : lower[i]) - shape[i]) / way;
            share = Math.min(share, room[i]);
        }
        for (int i = 0; i < shape.length; i++) {
            double way = step[years + i];
            shape[i] = room[i] > share ? shape[i] + share * way : way > 0 ? upper[i] : lower[i];
        }
        for (int i = 0; i < step.length; i++) {
            step[i] *= share;
        }
        return WaveShape.of(shape);
    }
}
