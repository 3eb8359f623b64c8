package dev.graunt.engine.fit;

import dev.graunt.engine.data.MortalityData;
import dev.graunt.engine.model.Dynamics;
import dev.graunt.engine.model.Likelihood;
import dev.graunt.engine.model.Link;
import dev.graunt.engine.smooth.PSplineFit;
import dev.graunt.engine.wave.HeatWave;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleSupplier;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * Gathers the parts of a {@link Fit}. The terms, the effective parameters and the convergence are required; the deviance,
 * the log-likelihood and the residuals follow from the terms.
 */
final class FitBuilder {
    final Model model;
    final MortalityData data;
    final FitOptions options;
    final Likelihood likelihood;
    final Map<String, Double> scalars = new LinkedHashMap<>();
    final List<String> warnings = new ArrayList<>();
    String formula = "";
    List<FittedTerm> terms = List.of();
    List<String> constraints = List.of();
    Dynamics dynamics = Dynamics.STANDARD;
    List<KeptFit.Run> runs = List.of();

    PSplineFit.@Nullable Kept spline;

    HeatWave.@Nullable Kept wave;

    @Nullable
    ImprovementTerms improvement;

    @Nullable
    IntFunction<OwnProjection> ownProjection;

    double @Nullable [] weights;

    @Nullable
    Convergence convergence;

    @Nullable
    DoubleSupplier effectiveParameters;

    @Nullable
    DoubleSupplier deviance;

    FitBuilder(Model model, MortalityData data, FitOptions options, Likelihood likelihood) {
        this.model = model;
        this.data = data;
        this.options = options;
        this.likelihood = likelihood;
    }

    /** The right-hand side; the left follows from the link. */
    FitBuilder formula(String predictor) {
        formula = (likelihood.link() == Link.LOG ? "ln m = " : "logit q = ") + predictor;
        return this;
    }

    FitBuilder runs(List<KeptFit.Run> all) {
        runs = all;
        return this;
    }

    FitBuilder solution(PSplineFit.Kept kept) {
        spline = kept;
        return this;
    }

    FitBuilder solution(HeatWave.Kept kept) {
        wave = kept;
        return this;
    }

    FitBuilder terms(List<FittedTerm> all) {
        terms = List.copyOf(all);
        return this;
    }

    FitBuilder constraints(List<String> all) {
        constraints = List.copyOf(all);
        return this;
    }

    FitBuilder scalar(String name, double value) {
        scalars.put(name, value);
        return this;
    }

    FitBuilder dynamics(Dynamics processes) {
        dynamics = processes;
        return this;
    }

    /** For a model that projects itself: its projection for each horizon, in years. */
    FitBuilder ownProjection(IntFunction<OwnProjection> byHorizon) {
        ownProjection = byHorizon;
        return this;
    }

    /** The cells' weights, where they are not {@link FitOptions#weights}. */
    FitBuilder weights(double[] flat) {
        weights = flat.clone();
        return this;
    }

    FitBuilder convergence(Convergence outcome) {
        convergence = outcome;
        return this;
    }

    FitBuilder effectiveParameters(double count) {
        return effectiveParameters(() -> count);
    }

    /** For a count that is costly; it is worked out when first asked for. */
    FitBuilder effectiveParameters(DoubleSupplier count) {
        effectiveParameters = count;
        return this;
    }

    FitBuilder warnings(List<String> sentences) {
        warnings.addAll(sentences);
        return this;
    }

    FitBuilder deviance(double known) {
        deviance = () -> known;
        return this;
    }

    FitBuilder improvement(ImprovementTerms estimated, String wholeFormula) {
        improvement = estimated;
        formula = wholeFormula;
        return this;
    }

    Fit build() {
        if (terms.isEmpty()) {
            throw new IllegalArgumentException("a fit needs at least one term");
        }
        return new Fit(this);
    }
}
