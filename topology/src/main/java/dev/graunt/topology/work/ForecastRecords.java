package dev.graunt.topology.work;

import dev.graunt.ExperienceBand;
import dev.graunt.ForecastMeasure;
import dev.graunt.IndexFan;
import dev.graunt.ModelForecast;
import dev.graunt.RefreshLineage;
import dev.graunt.TermAxis;
import dev.graunt.engine.forecast.Experience;
import dev.graunt.engine.forecast.Forecast;
import dev.graunt.topology.wire.StoredGrid;
import java.util.List;

/** A forecast as its public record. */
final class ForecastRecords {
    private ForecastRecords() {}

    static ModelForecast of(RefreshLineage lineage, Forecast forecast, List<Experience> experience) {
        return ModelForecast.newBuilder()
                .setLineage(lineage)
                .setModel(forecast.model())
                .setProcesses(forecast.processes())
                .setPaths(forecast.paths())
                .setReplicates(forecast.replicates())
                .setSeed(forecast.seed())
                .setObserved(StoredGrid.toAvro(forecast.observed().surface()))
                .setFitted(StoredGrid.toAvro(forecast.fitted().surface()))
                .setCentral(StoredGrid.toAvro(forecast.central().surface()))
                .setLevels(forecast.levels())
                .setQuantiles(forecast.rates().quantiles().stream()
                        .map(StoredGrid::toAvro)
                        .toList())
                .setIndexes(forecast.indexes().stream()
                        .map(index -> new IndexFan(
                                index.name(),
                                TermAxis.valueOf(index.axis().name()),
                                index.first(),
                                index.central(),
                                index.quantiles()))
                        .toList())
                .setMeasures(forecast.measures().headlines().stream()
                        .map(measure -> new ForecastMeasure(
                                measure.name(),
                                measure.description(),
                                measure.central(),
                                measure.mean(),
                                measure.sd(),
                                measure.quantiles()))
                        .toList())
                .setExperience(experience.stream()
                        .map(band -> new ExperienceBand(
                                band.year(),
                                band.ages().first(),
                                band.ages().last(),
                                band.actual(),
                                band.expected(),
                                band.percentile()))
                        .toList())
                .setWarnings(forecast.warnings())
                .build();
    }
}
