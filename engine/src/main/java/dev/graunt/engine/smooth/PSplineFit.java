package dev.graunt.engine.smooth;

import dev.graunt.engine.Internal;
import dev.graunt.engine.algebra.BandCholesky;
import dev.graunt.engine.data.CentralRates;
import dev.graunt.engine.data.MortalityData;
import dev.graunt.engine.data.Surface;
import java.util.Arrays;

/** A fitted {@link PSpline}. The covariance of its coefficients is taken as (B'WB + P)^-1. Immutable. */
public final class PSplineFit {
    /** A fit as plain data, for {@link PSpline#restore}. */
    @Internal
    @SuppressWarnings("ArrayRecordComponent") // Stored, never compared.
    public record Kept(
            SplinePenalties penalties, double[] coefficients, int iterations, double lastChange, boolean converged) {}

    record Summary(
            double deviance,
            double effectiveDimension,
            int observations,
            int iterations,
            double lastChange,
            boolean converged) {}

    private final PSpline spline;
    private final MortalityData data;
    private final SplinePenalties penalties;
    private final TensorBasis basis;
    private final double[] coefficients;
    /** Only solved with from here on, which changes nothing in it. */
    private final BandCholesky factor;

    private final Summary summary;

    PSplineFit(
            PSpline spline,
            MortalityData data,
            SplinePenalties penalties,
            TensorBasis basis,
            double[] coefficients,
            BandCholesky factor,
            Summary summary) {
        this.spline = spline;
        this.data = data;
        this.penalties = penalties;
        this.basis = basis;
        this.coefficients = coefficients;
        this.factor = factor;
        this.summary = summary;
    }

    @Internal
    public PSpline spline() {
        return spline;
    }

    @Internal
    public Kept kept() {
        return new Kept(penalties, coefficients.clone(), iterations(), lastChange(), converged());
    }

    public SplinePenalties penalties() {
        return penalties;
    }

    /** The predictor in every cell, with weight or not: ln m unless the response says otherwise. */
    @Internal
    public Surface predictor() {
        return surface(basis.times(coefficients));
    }

    /** The smoothed rate in every cell, with weight or not. */
    public CentralRates rates() {
        return new CentralRates(surface(Arrays.stream(basis.times(coefficients))
                .map(spline.response()::rate)
                .toArray()));
    }

    /** The standard error of the predictor in every cell. */
    public Surface standardErrors() {
        return surface(Arrays.stream(basis.variances(factor.inverseBand()))
                .map(Math::sqrt)
                .toArray());
    }

    /**
     * The estimation error of a cell's predictor, as its loadings on independent standard normal variables that all
     * cells share. The sum of products of two cells' loadings is their covariance.
     */
    @Internal
    public double[] loadings(int age, int year) {
        if (!data.deaths().covers(age, year)) {
            throw new IllegalArgumentException(
                    "age " + age + " in " + year + " is outside ages " + data.ages() + " and years " + data.years());
        }
        double[] row = basis.row(age - data.ages().first(), year - data.years().first());
        factor.solveLower(row);
        return row;
    }

    public double deviance() {
        return summary.deviance();
    }

    /** The trace of the hat matrix, which stands for the number of parameters. */
    public double effectiveDimension() {
        return summary.effectiveDimension();
    }

    /** The cells with weight. */
    int observations() {
        return summary.observations();
    }

    /** BIC on the scale of the deviance: deviance + effective dimension x ln observations. Lower is better. */
    double devianceBic() {
        return deviance() + Math.log(observations()) * effectiveDimension();
    }

    @Internal
    public int iterations() {
        return summary.iterations();
    }

    /** The fall in the penalised deviance at the last step. */
    @Internal
    public double lastChange() {
        return summary.lastChange();
    }

    public boolean converged() {
        return summary.converged();
    }

    private Surface surface(double[] cells) {
        return Surface.of(data.ages(), data.years(), cells);
    }
}
