package dev.graunt.formats.scale;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.graunt.engine.data.Basis;
import dev.graunt.engine.data.YearSet;
import dev.graunt.engine.scale.Scale;
import dev.graunt.formats.result.Json;

/** The JSON export. */
final class JsonScaleWriter {
    private JsonScaleWriter() {}

    static String document(ScaleExport export) {
        Scale scale = export.scale();
        ObjectNode node = Json.object()
                .put(Facts.METHOD, scale.method())
                .put(Facts.BASIS, Basis.Q.label())
                .put(Facts.JUMP_OFF_YEAR, scale.jumpOffYear())
                .put(Facts.TITLE, export.title())
                .put("description", export.description())
                .put("population", export.population())
                .put(Facts.SEX, export.sex().label());
        node.set("lineage", Json.of(export.lineage()));
        node.set("calibration", export.years() == null ? null : years(export.years(), export.overlayYears()));
        export.settings().forEach(node.putObject("settings")::put);
        if (export.review() != null) {
            addReview(node, export.review());
        }
        node.set("warnings", Json.of(export.warnings()));
        node.set("notes", Json.of(scale.notes()));
        node.set("ages", Json.of(scale.ages()));
        node.set("years", Json.of(scale.years()));
        node.set("rates", Json.rows(scale.rates()));
        Scale.Band band = scale.band();
        if (band != null) {
            node.put(Facts.BAND_LEVEL, band.level())
                    .put(Facts.BAND_SOURCE, band.source())
                    .put(Facts.BAND_MEANING, Facts.WHAT_THE_BAND_IS);
            node.set("low", Json.rows(band.low()));
            node.set("high", Json.rows(band.high()));
        }
        Scale.Range range = scale.range();
        if (range != null) {
            ObjectNode edges = node.putObject("range")
                    .put("level", range.level())
                    .put("testedYears", range.testedYears())
                    .put("meaning", Facts.WHAT_THE_RANGE_IS);
            edges.set("low", Json.rows(range.low()));
            edges.set("high", Json.rows(range.high()));
        }
        if (scale.trend() != null) {
            node.set("trend", Json.rows(scale.trend()));
        }
        return Json.text(node);
    }

    private static ObjectNode years(ScaleYears years, YearSet overlaid) {
        ObjectNode node = Json.object();
        node.set("yearsUsed", list(years.used()));
        node.set("trendYears", list(years.usedBeside(overlaid)));
        node.set("overlayYears", list(overlaid));
        node.set("excludedYears", list(years.excluded()));
        ObjectNode weights = node.putObject("yearWeights");
        years.weights().weights().forEach((year, weight) -> weights.put(year.toString(), weight));
        node.set("missingYears", years.missing() == null ? null : list(years.missing()));
        return node.put("lastWeightedYear", years.lastWeighted());
    }

    private static void addReview(ObjectNode node, Review review) {
        node.put("status", review.status()).put("published", review.published());
        node.set("heldFor", Json.of(review.heldFor()));
        Review.Decision decision = review.decision();
        node.set(
                "decision",
                decision == null
                        ? null
                        : Json.object()
                                .put("decidedBy", decision.by())
                                .put("decidedAt", decision.at().toString())
                                .put("reason", decision.reason()));
    }

    private static ArrayNode list(YearSet years) {
        ArrayNode list = Json.array();
        years.years().forEach(list::add);
        return list;
    }
}
