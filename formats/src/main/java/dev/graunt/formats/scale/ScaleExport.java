package dev.graunt.formats.scale;

import dev.graunt.engine.data.Lineage;
import dev.graunt.engine.data.Sex;
import dev.graunt.engine.data.YearSet;
import dev.graunt.engine.scale.Scale;
import dev.graunt.engine.scale.ScaleMethod;
import dev.graunt.engine.scale.SettingsInUse;
import dev.graunt.engine.setting.Calibration;
import dev.graunt.engine.setting.ShockSettings;
import dev.graunt.engine.setting.WindowSettings;
import dev.graunt.formats.text.Plain;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A scale with all that an export says about it.
 *
 * @param years null if the stored settings that give them cannot be read
 * @param settings all that bear on the scale, defaults too
 * @param warnings sentences that whoever applies the scale must see
 * @param review null for a scale made on files
 */
public record ScaleExport(
        Scale scale,
        Lineage lineage,
        String population,
        Sex sex,
        @Nullable ScaleYears years,
        Map<String, String> settings,
        List<String> warnings,
        @Nullable Review review) {
    /** Among the settings, it stands in place of window-years when the user gave the window by its years. */
    public static final String YEARS = "years";

    public ScaleExport {
        settings = Collections.unmodifiableMap(new LinkedHashMap<>(settings));
        warnings = List.copyOf(warnings);
    }

    /** A scale made on files. {@code yearsGiven} if the user named the window's years. */
    public static ScaleExport ofFiles(
            Scale scale,
            Calibration calibration,
            boolean yearsGiven,
            String population,
            Sex sex,
            List<String> warnings) {
        Map<String, String> settings = new LinkedHashMap<>(
                SettingsInUse.of(scale.method(), calibration.settings().overrides()));
        if (yearsGiven) {
            settings.remove(WindowSettings.WINDOW_YEARS.key());
            settings.put(YEARS, calibration.window().years().toString());
        }
        return new ScaleExport(
                scale,
                calibration.lineage(null, null),
                population,
                sex,
                ScaleYears.of(calibration),
                settings,
                warnings,
                null);
    }

    /** One line that cannot be taken for the name of a table that an actuarial body published. */
    public String title() {
        String body = publisher();
        return (review == null || review.published() ? "" : "NOT PUBLISHED (" + review.status() + "): ")
                + "Graunt's own scale for " + lives() + ", by the method " + scale.method()
                + (learnedFromPeers() ? ", which also learned from peer populations" : "")
                + (body == null ? "" : ", not a table of the " + body)
                + (lineage.series() == null ? "" : " (" + lineage.series() + " refresh " + lineage.refresh() + ")");
    }

    /** What the scale is and what it is not. */
    public String description() {
        String body = publisher();
        return "This is Graunt's own scale of mortality improvement for " + lives()
                + ", made from that population's deaths and exposures"
                + (learnedFromPeers() ? ", and from those of its peers," : "") + " by the method " + scale.method()
                + ". "
                + (lineage.peers() == null ? "" : "The peers: " + Plain.oneLine(lineage.peers()) + ". ")
                + (body == null
                        ? "It is not a table that the Society of Actuaries or any other actuarial body published."
                        : "It follows a method of the " + body + ", but is not the table that the " + body
                                + " published.");
    }

    /** The years that it rests on, in words. */
    public String calibratedOn() {
        return years == null ? "some of the years " + lineage.window() : years.text(overlayYears());
    }

    public YearSet overlayYears() {
        return YearSet.parse(settings.getOrDefault(ShockSettings.OVERLAY_YEARS.key(), "none"));
    }

    /** For the formats that hold one table. */
    ScaleExport centralAlone() {
        Scale central = new Scale(scale.method(), scale.rates(), scale.jumpOffYear(), null, scale.notes());
        return new ScaleExport(central, lineage, population, sex, years, settings, warnings, review);
    }

    private boolean learnedFromPeers() {
        return ScaleMethod.labelled(scale.method())
                .filter(ScaleMethod::learnsFromPeers)
                .isPresent();
    }

    private String lives() {
        return Plain.oneLine(population) + ", " + (sex == Sex.TOTAL ? "both sexes" : sex.label() + "s");
    }

    /** The body whose own table has the method's name. */
    private @Nullable String publisher() {
        return ScaleMethod.labelled(scale.method())
                .flatMap(ScaleMethod::publisher)
                .orElse(null);
    }
}
