package dev.graunt.topology.work;

import dev.graunt.ModelParameters;
import dev.graunt.ModelTerm;
import dev.graunt.ParameterInterval;
import dev.graunt.RefreshLineage;
import dev.graunt.TermAxis;
import dev.graunt.engine.fit.Fit;
import dev.graunt.engine.fit.FittedTerm;
import dev.graunt.topology.wire.StoredGrid;
import java.util.Arrays;
import java.util.List;
import java.util.TreeMap;

/** A fit as its public record. */
final class ParameterRecords {
    private ParameterRecords() {}

    static ModelParameters of(
            RefreshLineage lineage, Fit fit, List<dev.graunt.engine.bootstrap.ParameterInterval> intervals) {
        return ModelParameters.newBuilder()
                .setLineage(lineage)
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
                .setResiduals(StoredGrid.toAvro(fit.residuals()))
                .setIntervals(intervals.stream()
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
                .setCells(term.cells().map(StoredGrid::toAvro).orElse(null))
                .build();
    }
}
