package dev.graunt.formats.scale;

import dev.graunt.engine.data.Basis;
import dev.graunt.engine.data.Lineage;
import dev.graunt.engine.data.YearSet;
import dev.graunt.engine.scale.Scale;
import dev.graunt.formats.text.Plain;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What an export says beside its rates, as named values: the same in CSV, XTbML and xlsx. Each is a number or one line
 * of text.
 */
final class Facts {
    static final String METHOD = "method";
    static final String BASIS = "basis";
    static final String JUMP_OFF_YEAR = "jumpOffYear";
    static final String BAND_LEVEL = "bandLevel";
    static final String BAND_SOURCE = "bandSource";
    static final String BAND_MEANING = "bandMeaning";
    static final String RANGE_LEVEL = "rangeLevel";
    static final String RANGE_TESTED_YEARS = "rangeTestedYears";
    static final String TREND_MEANING = "trendMeaning";
    static final String NOTE = "note";
    static final String SERIES = "series";
    static final String TITLE = "title";
    static final String SEX = "sex";
    static final String WARNING = "warning";

    static final String WHAT_THE_BAND_IS =
            "low and high show only the error of estimation, which leaves out most of what the future may bring";
    static final String WHAT_THE_RANGE_IS = "the range is set by the method's past errors in ordinary times, without a"
            + " pandemic; only its cumulated factors bound anything, and its low edge has less improvement";

    /** The worksheet that holds them. */
    static final String SHEET = "About";

    private final List<Map.Entry<String, Object>> facts = new ArrayList<>();

    private Facts() {}

    static List<Map.Entry<String, Object>> of(ScaleExport export) {
        Facts facts = new Facts();
        facts.addLineage(export.scale(), export.lineage());
        facts.add(TITLE, export.title());
        facts.add("description", export.description());
        facts.add("population", export.population());
        facts.add(SEX, export.sex().label());
        if (export.years() != null) {
            facts.addYears(export.years(), export.overlayYears());
        }
        facts.add("ungroupedYears", export.lineage().ungroupedYears().textOrNull());
        facts.addCompanions(export.scale());
        export.settings().forEach((key, value) -> facts.add("setting", key + " = " + value));
        // What people typed comes late, as readers look for a sex in the first lines over a table.
        facts.add("peers", export.lineage().peers());
        if (export.review() != null) {
            facts.addReview(export.review());
        }
        export.warnings().forEach(warning -> facts.add(WARNING, warning));
        export.scale().notes().forEach(note -> facts.add(NOTE, note));
        return facts.facts;
    }

    private void addLineage(Scale scale, Lineage lineage) {
        add(METHOD, scale.method());
        add(BASIS, Basis.Q.label());
        add("rule", "q(x, y+1) = q(x, y) * (1 - rate(x, y+1)); the rates of the last year repeat");
        add(JUMP_OFF_YEAR, scale.jumpOffYear());
        add(SERIES, lineage.series());
        add("refresh", lineage.refresh());
        add("window", lineage.window().toString());
        add("dataHash", lineage.dataHash());
        add("settingsHash", lineage.settingsHash());
        add("engineVersion", lineage.engineVersion());
        Scale.Band band = scale.band();
        if (band != null) {
            add(BAND_LEVEL, band.level());
            add(BAND_SOURCE, band.source());
        }
    }

    private void addCompanions(Scale scale) {
        if (scale.band() != null) {
            add(BAND_MEANING, WHAT_THE_BAND_IS);
        }
        Scale.Range range = scale.range();
        if (range != null) {
            add(RANGE_LEVEL, range.level());
            add(RANGE_TESTED_YEARS, range.testedYears());
            add("rangeMeaning", WHAT_THE_RANGE_IS);
        }
        if (scale.trend() != null) {
            add(TREND_MEANING, "the trend is the scale without its overlay");
        }
    }

    private void addYears(ScaleYears years, YearSet overlaid) {
        add("yearsUsed", years.used().toString());
        add("trendYears", years.usedBeside(overlaid).toString());
        add("overlayYears", overlaid.toString());
        add("excludedYears", years.excluded().toString());
        add("yearWeights", years.weights().toString());
        add("missingYears", Objects.toString(years.missing(), "not recorded"));
        add("lastWeightedYear", years.lastWeighted());
    }

    private void addReview(Review review) {
        add("status", review.status());
        review.heldFor().forEach(reason -> add("heldFor", reason));
        Review.Decision decision = review.decision();
        if (decision != null) {
            // One sentence, since a name or a reason alone in a cell could be taken for a heading or an age.
            add(
                    "decision",
                    review.status() + " by " + decision.by() + " at " + decision.at() + ": " + decision.reason());
        }
    }

    private void add(String name, @Nullable Object value) {
        if (value != null) {
            facts.add(Map.entry(name, value instanceof String text ? Plain.oneLine(text) : value));
        }
    }
}
