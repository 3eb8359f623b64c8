package dev.graunt.app.decompose;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.graunt.engine.data.Surface;
import dev.graunt.engine.decompose.Residuals;
import dev.graunt.engine.decompose.SmoothedImprovement;
import dev.graunt.formats.result.Decimals;
import dev.graunt.formats.result.Json;

/** The wording and the JSON that both commands share. */
final class StudyReport {
    private StudyReport() {}

    static String heading(String series, Surface improvement) {
        return series + ", ages " + improvement.ages() + ", improvement in " + improvement.years() + "\n";
    }

    static String text(SmoothedImprovement smoothed) {
        return "Smoothed with the penalties " + smoothed.penalties() + " (effective dimension "
                + Decimals.fixed(smoothed.effectiveDimension(), 1) + "); improvement ranges over "
                + Decimals.percent(smoothed.range(), 2) + "\n";
    }

    static ObjectNode json(SmoothedImprovement smoothed) {
        return Json.object()
                .put("agePenalty", smoothed.penalties().age())
                .put("cohortPenalty", smoothed.penalties().time())
                .put("effectiveDimension", smoothed.effectiveDimension())
                .put("range", smoothed.range());
    }

    static ObjectNode json(Residuals residuals) {
        return Json.object()
                .put("count", residuals.count())
                .put("mean", residuals.mean())
                .put("sd", residuals.standardDeviation())
                .put("skewness", residuals.skewness())
                .put("excessKurtosis", residuals.excessKurtosis())
                .put("andersonDarling", residuals.andersonDarling().statistic())
                .put("pValue", residuals.andersonDarling().pValue());
    }
}
