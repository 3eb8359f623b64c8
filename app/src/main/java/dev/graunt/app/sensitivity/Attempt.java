package dev.graunt.app.sensitivity;

import dev.graunt.app.cli.Variations.Variant;
import dev.graunt.app.scale.ScaleOptions;
import dev.graunt.engine.check.HoldingChecks;
import dev.graunt.engine.data.MortalityData;
import dev.graunt.engine.data.Sex;
import dev.graunt.engine.data.YearRange;
import dev.graunt.engine.data.YearSet;
import dev.graunt.engine.peer.Peers;
import dev.graunt.engine.scale.Scale;
import dev.graunt.engine.scale.ScaleSettings;
import dev.graunt.engine.scale.Scales;
import dev.graunt.engine.setting.Calibration;
import dev.graunt.engine.setting.Setting;
import dev.graunt.engine.setting.Settings;
import dev.graunt.engine.setting.WindowSettings;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One variant's scale for one sex, or why there is none. */
sealed interface Attempt {
    Variant variant();

    /**
     * A scale.
     *
     * @param unusual the years that the variant treats, that lack data, or that are a shock
     * @param warnings what the service would hold the scale for or warn of
     */
    record Made(
            Variant variant,
            Calibration calibration,
            Scale scale,
            YearSet unusual,
            List<String> warnings,
            List<String> notes)
            implements Attempt {}

    /** No scale. */
    record Failed(Variant variant, String cause) implements Attempt {}

    /** Makes the scale that {@code graunt scale} would. Without {@code years}, the window is the service's. */
    static Attempt of(
            Variant variant, MortalityData series, Sex sex, @Nullable YearRange years, @Nullable Peers peers) {
        Settings settings = variant.settings();
        try {
            Calibration calibration =
                    window(series, years, settings).forSex(sex).withPeers(peers);
            Scale scale = Scales.central(calibration);
            HoldingChecks.Result checks = HoldingChecks.first(calibration, scale);
            List<String> notes = new ArrayList<>(scale.notes());
            List<String> idle = ScaleOptions.idleModelSettings(settings).stream()
                    .map(Setting::key)
                    .filter(settings.overrides()::containsKey)
                    .toList();
            if (!idle.isEmpty()) {
                notes.add("The method " + settings.get(ScaleSettings.METHOD).label() + " does not use "
                        + String.join(" or ", idle) + ".");
            }
            if (years != null && settings.isNamed(WindowSettings.WINDOW_YEARS)) {
                notes.add("window-years changes nothing, as --years gives the window.");
            }
            YearSet unusual = calibration
                    .treatedYears()
                    .plus(calibration.missingYears().years())
                    .plus(checks.shockYears().years());
            return new Made(variant, calibration, scale, unusual, ScaleOptions.warnings(calibration, checks), notes);
        } catch (IllegalArgumentException e) {
            return new Failed(variant, Objects.toString(e.getMessage()));
        }
    }

    private static Calibration window(MortalityData series, @Nullable YearRange years, Settings settings) {
        if (years != null) {
            return Calibration.of(
                    series,
                    years.intersect(series.years())
                            .orElseThrow(() -> new IllegalArgumentException(
                                    "the files cover " + series.years() + ", and none of " + years)),
                    settings);
        }
        return Calibration.latest(series, settings)
                .orElseThrow(() -> new IllegalArgumentException(
                        "no year has deaths and exposure for 90% of ages " + settings.get(WindowSettings.SCALE_AGES)));
    }
}
