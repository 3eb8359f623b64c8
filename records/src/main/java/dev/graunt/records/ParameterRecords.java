package dev.graunt.records;

import dev.graunt.ModelParameters;
import dev.graunt.ModelTerm;
import dev.graunt.ParameterInterval;
import dev.graunt.TermAxis;
import dev.graunt.engine.fit.Fit;
import dev.graunt.engine.fit.FittedTerm;
import dev.graunt.refresh.plan.Payload;
import java.util.Arrays;
import java.util.List;
import java.util.TreeMap;

/** A fit as its public record. */
public final class ParameterRecords {
    private ParameterRecords() {}

    public static ModelParameters of(Payload.Fitted fitted) {
        Fit fit = fitted.fit();
        return ModelParameters.newBuilder()
                .setLineage(RefreshRecords.lineage(fitted.lineage()))
                .setModel(fit.name())
                .setFormula(fit.formula())
                .setLikelihood(fit.likelihood().label())
                .setLink(fit.link().label())
                .setFirstAge(fit.ages().first())
                .setLastAge(fit.ages().last())
                .setTerms(fit.terms().stream().map(ParameterRecords::term).toList())
                .setConstraints(fit.constraints())
                .setScalars(new TreeMap<>(fit.scalars()))
                .setConverged(fit.converged())
                .setStopReason(fit.convergence().reason())
                .setIterations(fit.convergence().iterations())
                .setDeviance(fit.deviance())
                .setLogLikelihood(fit.logLikelihood())
                .setEffectiveParameters(fit.effectiveParameters())
                .setObservations(fit.observations())
                .setDispersion(fit.dispersion())
                .setAic(fit.aic())
                .setBic(fit.bic())
                .setResiduals(Grids.of(fit.residuals()))
                .setIntervals(fitted.intervals().stream()
                        .map(interval -> new ParameterInterval(
                                interval.name(), interval.level(), interval.low(), interval.high()))
                        .toList())
                .setWarnings(fit.warnings())
                .build();
    }

    private static List<Double> list(double[] values) {
        return Arrays.stream(values).boxed().toList();
    }

    private static ModelTerm term(FittedTerm term) {
        return ModelTerm.newBuilder()
                .setAgeName(term.ageName())
                .setAgeEstimated(term.ageEstimated())
                .setAgeFactors(list(term.ageFactors()))
                .setAxis(TermAxis.valueOf(term.axis().name()))
                .setIndexName(term.indexName())
                .setIndexEstimated(term.indexEstimated())
                .setFirstIndex(term.firstIndex())
                .setIndex(list(term.index()))
                .setCells(term.cells().map(Grids::of).orElse(null))
                .build();
    }
}
