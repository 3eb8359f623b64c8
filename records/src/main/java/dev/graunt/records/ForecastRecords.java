package dev.graunt.records;

import dev.graunt.ExperienceBand;
import dev.graunt.ForecastMeasure;
import dev.graunt.IndexFan;
import dev.graunt.ModelForecast;
import dev.graunt.TermAxis;
import dev.graunt.engine.forecast.Forecast;
import dev.graunt.refresh.plan.Payload;

/** A forecast as its public record. */
public final class ForecastRecords {
    private ForecastRecords() {}

    public static ModelForecast of(Payload.Projected projected) {
        Forecast forecast = projected.forecast();
        return ModelForecast.newBuilder()
                .setLineage(RefreshRecords.lineage(projected.lineage()))
                .setModel(forecast.model())
                .setProcesses(forecast.processes())
                .setPaths(forecast.paths())
                .setReplicates(forecast.replicates())
                .setSeed(forecast.seed())
                .setObserved(Grids.of(forecast.observed().surface()))
                .setFitted(Grids.of(forecast.fitted().surface()))
                .setCentral(Grids.of(forecast.central().surface()))
                .setLevels(forecast.levels())
                .setQuantiles(
                        forecast.rates().quantiles().stream().map(Grids::of).toList())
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
                .setExperience(projected.experience().stream()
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
