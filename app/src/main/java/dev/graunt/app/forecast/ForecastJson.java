package dev.graunt.app.forecast;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.graunt.app.cli.ModelFitting;
import dev.graunt.engine.data.AgeRange;
import dev.graunt.engine.data.Basis;
import dev.graunt.engine.data.YearRange;
import dev.graunt.engine.fit.Fit;
import dev.graunt.engine.forecast.Fan;
import dev.graunt.engine.forecast.Forecast;
import dev.graunt.engine.forecast.ForecastSettings;
import dev.graunt.engine.forecast.IndexFan;
import dev.graunt.engine.forecast.LifeMeasures;
import dev.graunt.engine.forecast.Measure;
import dev.graunt.engine.forecast.Projection;
import dev.graunt.engine.timeseries.FittedProcess;
import dev.graunt.formats.result.Json;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** A forecast as JSON. Every list named quantiles has an element for each of the levels. */
final class ForecastJson {
    private ForecastJson() {}

    static ObjectNode of(ForecastResult result) {
        Projection projection = result.projection();
        Forecast forecast = result.forecast();
        ObjectNode json = Json.object().put("model", result.name()).put("series", result.series());
        json.set("lineage", Json.of(ModelFitting.lineage(projection.fit(), projection.settings())));
        json.set("fit", fit(projection.fit()));
        json.put("paths", forecast.paths())
                .put("replicates", forecast.replicates())
                .put("seed", forecast.seed())
                .put("driftUncertainty", projection.hasDriftUncertainty())
                .put(
                        "jumpOff",
                        projection.settings().get(ForecastSettings.JUMP_OFF).label());
        json.set("processes", Json.of(forecast.processes()));
        json.set("estimates", estimates(projection.processes()));
        json.set("levels", numbers(forecast.levels()));
        addMeasures(json, forecast.measures(), projection);
        for (ForecastResult.Baseline baseline : result.baselines()) {
            addMeasures(json.putObject(baseline.key()), baseline.measures(), projection);
        }
        ArrayNode survivors = json.putArray("survivorIndex");
        for (Measure measure : forecast.measures().survivorIndex()) {
            ObjectNode entry = Json.object().put("years", survivors.size() + 1);
            survivors.add(entry.<ObjectNode>setAll(measure(measure)));
        }
        YearRange years = projection.years();
        json.set("ages", Json.of(projection.fit().ages()));
        json.set("years", Json.of(years));
        json.set(
                "periodLifeExpectancyByYear",
                Json.of(IntStream.rangeClosed(years.first(), years.last())
                        .mapToDouble(year -> projection.periodLifeExpectancy(
                                projection.annuity().age(), year))
                        .toArray()));
        json.set("central", Json.rows(forecast.central().surface()));
        ArrayNode quantiles = json.putArray("quantiles");
        forecast.rates().quantiles().forEach(surface -> quantiles.add(Json.rows(surface)));
        json.set("improvement", improvement(result));
        ArrayNode indexes = json.putArray("indexes");
        forecast.indexes().forEach(index -> indexes.add(index(index)));
        List<String> warnings = new ArrayList<>(projection.fit().warnings());
        warnings.addAll(forecast.warnings());
        json.set("warnings", Json.of(warnings));
        return json;
    }

    private static ObjectNode fit(Fit fit) {
        return Json.object()
                .put("model", fit.name())
                .put("likelihood", fit.likelihood().label())
                .put("converged", fit.converged())
                .put("deviance", fit.deviance())
                .put("observations", fit.observations());
    }

    private static ObjectNode estimates(List<FittedProcess> processes) {
        ObjectNode json = Json.object();
        processes.stream()
                .flatMap(process -> process.estimates().stream())
                .forEach(estimate ->
                        json.withObjectProperty(estimate.index()).put(estimate.parameter(), estimate.value()));
        return json;
    }

    private static void addMeasures(ObjectNode json, LifeMeasures measures, Projection projection) {
        json.putObject("annuity")
                .put("age", projection.annuity().age())
                .put("term", projection.annuity().term())
                .put("interest", projection.settings().get(ForecastSettings.INTEREST))
                .setAll(measure(measures.annuity()));
        json.set("cohortLifeExpectancy", measure(measures.cohortLifeExpectancy()));
        json.set("periodLifeExpectancy", measure(measures.periodLifeExpectancy()));
    }

    private static ObjectNode measure(Measure measure) {
        return Json.object()
                .put("description", measure.description())
                .put("central", measure.central())
                .put("mean", measure.mean())
                .put("sd", measure.sd())
                .set("quantiles", numbers(measure.quantiles()));
    }

    private static ObjectNode improvement(ForecastResult result) {
        ObjectNode json = Json.object().put("basis", Basis.Q.label());
        json.set(
                "central",
                Json.rows(result.projection().centralImprovement(Basis.Q).surface()));
        ArrayNode fans = json.putArray("fans");
        for (int age : result.shownAges()) {
            Fan fan = result.simulation()
                    .improvement(
                            Basis.Q, new AgeRange(age, age), result.projection().years());
            ArrayNode rows = fans.addObject().put("age", age).putArray("quantiles");
            fan.quantiles().forEach(surface -> rows.add(Json.of(surface.toArray())));
        }
        return json;
    }

    private static ObjectNode index(IndexFan index) {
        ObjectNode json = Json.object()
                .put("name", index.name())
                .put("axis", index.axis().label())
                .put("first", index.first());
        json.set("central", numbers(index.central()));
        ArrayNode rows = json.putArray("quantiles");
        index.quantiles().forEach(row -> rows.add(numbers(row)));
        return json;
    }

    private static ArrayNode numbers(List<Double> values) {
        return Json.of(values.stream().mapToDouble(Double::doubleValue).toArray());
    }
}
