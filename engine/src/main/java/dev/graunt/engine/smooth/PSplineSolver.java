package dev.graunt.engine.smooth;

import dev.graunt.engine.algebra.BandCholesky;
import dev.graunt.engine.algebra.BandMatrix;
import dev.graunt.engine.data.MortalityData;
import java.util.Arrays;

/** Penalised Fisher scoring for a P-spline on one set of data. Each fit starts where the last one ended. */
final class PSplineSolver {
    private static final int MAX_ITERATIONS = 100;
    private static final int MAX_HALVINGS = 30;
    /** A fit ends with a step that promises less than this fall in the penalised deviance. */
    private static final double TOLERANCE = 1e-9;
    /** The rounding error of the penalised deviance, as a share of the total deaths. */
    private static final double ROUNDING = 1e-14;
    /** While penalties are compared, a step that promises less than this for each coefficient is the last. */
    private static final double SEARCH_TOLERANCE = 0.1;

    private final PSpline spline;
    private final MortalityData data;
    private final TensorBasis basis;
    private final double[] deaths;
    private final double[] exposure;
    private final double totalDeaths;
    private final int observations;
    private final double[] cellScore;
    private final double[] cellWeight;
    private final BandMatrix information;
    private final BandMatrix system;
    private final BandCholesky factor;

    private double[] coefficients;
    private double[] score;
    private double deviance;
    private int iterations;
    private double lastChange;

    PSplineSolver(PSpline spline, MortalityData data) {
        this.spline = spline;
        this.data = data;
        this.basis = new TensorBasis(data.ages(), data.years(), spline.layout(), spline.ageBasis(), spline.timeBasis());
        this.deaths = data.deaths().toArray();
        this.exposure = data.exposure().toArray();
        double[] weights = data.weights();
        Arrays.setAll(deaths, i -> weights[i] > 0 ? deaths[i] : 0);
        Arrays.setAll(exposure, i -> weights[i] > 0 ? exposure[i] : 0);
        this.observations = (int) Arrays.stream(weights).sum();
        this.totalDeaths = Arrays.stream(deaths).sum();
        if (totalDeaths == 0) {
            throw new IllegalArgumentException("there are no deaths to smooth at " + place());
        }
        this.cellScore = new double[deaths.length];
        this.cellWeight = new double[deaths.length];
        this.information = basis.newMatrix();
        this.system = basis.newMatrix();
        this.factor = new BandCholesky(system.size(), system.bandwidth());
        this.score = new double[basis.size()];
        this.coefficients = start();
    }

    /** Least squares on the crude predictors, with half a death added so that every cell has one. */
    private double[] start() {
        double[] weighted = new double[deaths.length];
        for (int i = 0; i < deaths.length; i++) {
            if (exposure[i] > 0) {
                cellWeight[i] = deaths[i] + 0.5;
                weighted[i] = cellWeight[i] * spline.response().predictor(Math.min(2, cellWeight[i] / exposure[i]));
            }
        }
        if (!factor(new SplinePenalties(1, 1))) {
            throw new IllegalArgumentException("a P-spline needs cells with weight at two ages or more in each of two"
                    + " years or more, and " + place() + " have too few");
        }
        double[] start = basis.transposeTimes(weighted);
        factor.solve(start);
        return start;
    }

    PSplineFit fit(SplinePenalties penalties) {
        return result(penalties, minimise(penalties, TOLERANCE));
    }

    PSplineFit restore(PSplineFit.Kept kept) {
        coefficients = kept.coefficients().clone();
        iterations = kept.iterations();
        lastChange = kept.lastChange();
        evaluate(coefficients, kept.penalties());
        return result(kept.penalties(), kept.converged());
    }

    private PSplineFit result(SplinePenalties penalties, boolean converged) {
        if (!factor(penalties)) {
            throw new IllegalArgumentException(
                    "the deaths at " + place() + " are too few to fix a P-spline with the" + " penalties " + penalties);
        }
        return new PSplineFit(
                spline,
                data,
                penalties,
                basis,
                coefficients,
                factor,
                new PSplineFit.Summary(
                        Math.max(0, deviance), effectiveDimension(), observations, iterations, lastChange, converged));
    }

    SplinePenalties bestPenalties() {
        return PenaltySearch.best(penalties -> minimise(penalties, SEARCH_TOLERANCE * basis.size())
                ? deviance + Math.log(observations) * effectiveDimension()
                : Double.POSITIVE_INFINITY);
    }

    private boolean minimise(SplinePenalties penalties, double tolerance) {
        double objective = evaluate(coefficients, penalties);
        for (iterations = 1; iterations <= MAX_ITERATIONS && factor(penalties); iterations++) {
            double[] step = score.clone();
            factor.solve(step);
            double promised = 0;
            for (int i = 0; i < step.length; i++) {
                promised += step[i] * score[i];
            }
            double reached = descend(step, penalties, objective);
            if (Double.isNaN(reached)) {
                return false;
            }
            lastChange = objective - reached;
            // A step that gains about what it promised was taken on a good quadratic, so it has arrived.
            if (promised < tolerance && Math.abs(lastChange - promised) < 0.01 * tolerance + ROUNDING * totalDeaths) {
                return true;
            }
            objective = reached;
        }
        iterations = Math.min(iterations, MAX_ITERATIONS);
        return false;
    }

    /** Halves the step until it does no harm, and gives the objective there; NaN when no such step exists. */
    private double descend(double[] step, SplinePenalties penalties, double objective) {
        double[] trial = new double[step.length];
        for (int halvings = 0; halvings < MAX_HALVINGS; halvings++) {
            for (int i = 0; i < trial.length; i++) {
                trial[i] = coefficients[i] + Math.scalb(step[i], -halvings);
            }
            double value = evaluate(trial, penalties);
            if (value <= objective + ROUNDING * totalDeaths) {
                coefficients = trial;
                return value;
            }
        }
        evaluate(coefficients, penalties);
        return Double.NaN;
    }

    /** Gives the penalised deviance, and leaves the score and the cells' weights at this point. */
    private double evaluate(double[] point, SplinePenalties penalties) {
        deviance = spline.response().deviance(deaths, exposure, basis.times(point), cellScore, cellWeight);
        score = basis.transposeTimes(cellScore);
        return deviance + basis.penalise(penalties, point, score);
    }

    private boolean factor(SplinePenalties penalties) {
        basis.crossProduct(cellWeight, information);
        system.copyFrom(information);
        basis.addPenalty(penalties, system);
        return factor.factor(system);
    }

    /** The trace of (B'WB + P)^-1 B'WB at the last factorisation. */
    private double effectiveDimension() {
        return factor.inverseBand().traceOfProduct(information);
    }

    private String place() {
        return "ages " + data.ages() + " in " + data.years();
    }
}
