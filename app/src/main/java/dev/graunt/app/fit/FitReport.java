package dev.graunt.app.fit;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.graunt.app.cli.ModelFitting;
import dev.graunt.engine.bootstrap.Bootstrap;
import dev.graunt.engine.bootstrap.ParameterInterval;
import dev.graunt.engine.fit.Fit;
import dev.graunt.engine.fit.FittedTerm;
import dev.graunt.engine.fit.Parameter;
import dev.graunt.engine.model.Axis;
import dev.graunt.engine.setting.Settings;
import dev.graunt.formats.result.Decimals;
import dev.graunt.formats.result.Json;
import dev.graunt.formats.result.ResultTable;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A fit, with its bootstrap intervals if it has any, as text, as a table and as JSON. */
final class FitReport {
    private final String series;
    private final Fit fit;
    private final Bootstrap bootstrap;
    private final double level;
    private final Map<String, ParameterInterval> intervals = new LinkedHashMap<>();

    FitReport(String series, Fit fit, Bootstrap bootstrap, double level) {
        this.series = series;
        this.fit = fit;
        this.bootstrap = bootstrap;
        this.level = level;
        bootstrap.intervals(level).forEach(interval -> intervals.put(interval.name(), interval));
    }

    /** The figures by which fits are judged, added to a JSON object. */
    static ObjectNode figures(Fit fit, ObjectNode node) {
        node.put("model", fit.name()).put("likelihood", fit.likelihood().label());
        fit.improvement()
                .ifPresent(terms -> node.put("approach", terms.approach().label()));
        node.put("converged", fit.converged())
                .put("stopReason", fit.convergence().reason())
                .put("iterations", fit.convergence().iterations())
                .put("deviance", fit.deviance())
                .put("logLikelihood", fit.logLikelihood());
        double count = fit.effectiveParameters();
        if (count == Math.rint(count)) {
            node.put("effectiveParameters", (int) count);
        } else {
            node.put("effectiveParameters", count);
        }
        return node.put("observations", fit.observations())
                .put("dispersion", fit.dispersion())
                .put("aic", fit.aic())
                .put("bic", fit.bic())
                .set("warnings", Json.of(fit.warnings()));
    }

    /** A whole number of parameters without decimals, and an effective dimension with one. */
    static String count(double parameters) {
        return Decimals.fixed(parameters, parameters == Math.rint(parameters) ? 0 : 1);
    }

    String summary() {
        StringBuilder text = new StringBuilder(
                fit.name() + " on " + series + ", ages " + fit.ages() + ", years " + fit.years() + "\n\n");
        line(text, "Predictor", fit.formula());
        line(text, "Constraints", fit.constraints().isEmpty() ? "none" : String.join("; ", fit.constraints()));
        line(
                text,
                "Likelihood",
                fit.likelihood().label()
                        + fit.improvement()
                                .map(terms -> ", " + terms.approach().label() + " approach")
                                .orElse(""));
        line(
                text,
                "Converged",
                (fit.converged() ? "yes" : "NO") + ", at iteration "
                        + fit.convergence().iterations() + ": "
                        + fit.convergence().reason());
        line(text, "Observations", Integer.toString(fit.observations()));
        line(text, "Parameters", count(fit.effectiveParameters()));
        line(text, "Deviance", Decimals.fixed(fit.deviance(), 3));
        line(text, "Dispersion", Decimals.fixed(fit.dispersion(), 3));
        line(text, "Log-likelihood", Decimals.fixed(fit.logLikelihood(), 3));
        line(
                text,
                "AIC, BIC",
                Decimals.fixed(fit.aic(), 3) + ", " + Decimals.fixed(fit.bic(), 3) + " (higher is better)");
        if (!intervals.isEmpty()) {
            line(
                    text,
                    "Bootstrap",
                    bootstrap.replicates().size() + " replicates, " + Decimals.percent(level, 0) + " intervals");
        }
        return text.toString();
    }

    /** A row for each scalar and each element of each vector. */
    ResultTable parameters() {
        List<String> header = new ArrayList<>(List.of("parameter", "by", "at", "value"));
        if (!intervals.isEmpty()) {
            header.addAll(List.of("sd", "low", "high"));
        }
        ResultTable table = new ResultTable(header).decimals(6);
        fit.scalars().forEach((name, value) -> row(table, name, null, null, value, 0));
        for (Parameter vector : fit.parameters()) {
            for (int at = vector.first(); at <= vector.last(); at++) {
                if (!Double.isNaN(vector.at(at))) {
                    row(table, vector.name(), by(vector), at, vector.at(at), at - vector.first());
                }
            }
        }
        return table;
    }

    ObjectNode json(Settings settings) {
        ObjectNode node = figures(fit, Json.object())
                .put("series", series)
                .put("formula", fit.formula())
                .put("link", fit.link().label())
                .put("clipCohorts", fit.options().clipCohorts())
                .put("excludedYears", fit.data().excludedYears().toString());
        node.set("lineage", Json.of(ModelFitting.lineage(fit, settings)));
        node.set("ages", Json.of(fit.ages()));
        node.set("years", Json.of(fit.years()));
        node.set("constraints", Json.of(fit.constraints()));
        ObjectNode parameters = node.putObject("parameters");
        fit.scalars()
                .forEach((name, value) -> addInterval(parameters.putObject(name).put("value", value), name, true));
        for (Parameter vector : fit.parameters()) {
            ObjectNode entry = parameters.putObject(vector.name()).put("by", by(vector));
            entry.set(
                    "at",
                    Json.of(IntStream.rangeClosed(vector.first(), vector.last()).toArray()));
            entry.set("values", Json.of(vector.values()));
            addInterval(entry, vector.name(), false);
        }
        if (!intervals.isEmpty()) {
            node.putObject("bootstrap")
                    .put("replicates", bootstrap.replicates().size())
                    .put("failed", bootstrap.failed())
                    .put("level", level);
        }
        node.set("terms", terms());
        node.set("rates", Json.rows(fit.rates().surface()));
        return node.set("residuals", Json.rows(fit.residuals()));
    }

    /** In the shape of the record on the parameters topic. */
    private ArrayNode terms() {
        ArrayNode list = Json.array();
        for (FittedTerm term : fit.terms()) {
            ObjectNode entry = list.addObject()
                    .put("ageName", term.ageName())
                    .put("ageEstimated", term.ageEstimated())
                    .put("axis", term.axis().label())
                    .put("indexName", term.indexName())
                    .put("indexEstimated", term.indexEstimated())
                    .put("firstIndex", term.firstIndex());
            entry.set("ageFactors", Json.of(term.ageFactors()));
            entry.set("index", Json.of(term.index()));
            term.cells().ifPresent(cells -> entry.set("cells", Json.rows(cells)));
        }
        return list;
    }

    private void addInterval(ObjectNode entry, String name, boolean scalar) {
        ParameterInterval interval = intervals.get(name);
        if (interval != null) {
            List<String> keys = List.of("sd", "low", "high");
            List<List<Double>> columns = List.of(interval.sd(), interval.low(), interval.high());
            for (int i = 0; i < keys.size(); i++) {
                if (scalar) {
                    entry.put(keys.get(i), columns.get(i).get(0));
                } else {
                    columns.get(i).forEach(entry.putArray(keys.get(i))::add);
                }
            }
        }
    }

    private void row(
            ResultTable table, String name, @Nullable String by, @Nullable Integer at, double value, int element) {
        ParameterInterval interval = intervals.get(name);
        if (interval == null) {
            table.row(name, by, at, value);
        } else {
            table.row(
                    name,
                    by,
                    at,
                    value,
                    interval.sd().get(element),
                    interval.low().get(element),
                    interval.high().get(element));
        }
    }

    private static String by(Parameter vector) {
        return vector.axis() == Axis.NONE ? "age" : vector.axis().label();
    }

    private static void line(StringBuilder text, String label, String value) {
        text.append(label).append(" ".repeat(16 - label.length())).append(value).append('\n');
    }
}
