package dev.graunt.formats.scale;

import dev.graunt.engine.data.Basis;
import dev.graunt.engine.data.Lineage;
import dev.graunt.engine.scale.Scale;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What an export says beside its rates, as named values: the same in CSV, XTbML and xlsx. */
final class Facts {
    static final String METHOD = "method";
    static final String BASIS = "basis";
    static final String JUMP_OFF_YEAR = "jumpOffYear";
    static final String BAND_LEVEL = "bandLevel";
    static final String BAND_SOURCE = "bandSource";
    static final String NOTE = "note";
    static final String SERIES = "series";

    /** The worksheet that holds them. */
    static final String SHEET = "About";

    private Facts() {}

    static List<Map.Entry<String, Object>> of(Scale scale, Lineage lineage) {
        List<Map.Entry<String, Object>> facts = new ArrayList<>();
        add(facts, METHOD, scale.method());
        add(facts, BASIS, Basis.Q.label());
        add(facts, "rule", "q(x, y+1) = q(x, y) * (1 - rate(x, y+1)); the rates of the last year repeat");
        add(facts, JUMP_OFF_YEAR, scale.jumpOffYear());
        add(facts, SERIES, lineage.series());
        add(facts, "refresh", lineage.refresh());
        add(facts, "window", lineage.window().toString());
        add(facts, "dataHash", lineage.dataHash());
        add(facts, "settingsHash", lineage.settingsHash());
        add(facts, "engineVersion", lineage.engineVersion());
        Scale.Band band = scale.band();
        if (band != null) {
            add(facts, BAND_LEVEL, band.level());
            add(facts, BAND_SOURCE, band.source());
        }
        scale.notes().forEach(note -> add(facts, NOTE, note));
        return facts;
    }

    /** A name for a title: "Graunt mp-2020 denmark.male refresh 3". */
    static String title(Scale scale, Lineage lineage) {
        return "Graunt " + scale.method()
                + (lineage.series() == null ? "" : " " + lineage.series())
                + (lineage.refresh() == null ? "" : " refresh " + lineage.refresh());
    }

    private static void add(List<Map.Entry<String, Object>> facts, String name, @Nullable Object value) {
        if (value != null) {
            facts.add(Map.entry(name, value));
        }
    }
}
