package dev.graunt.app.cli;

import dev.graunt.engine.data.Lineage;
import dev.graunt.engine.data.MortalityData;
import dev.graunt.engine.fit.Fit;
import dev.graunt.engine.fit.FitOptions;
import dev.graunt.engine.fit.Model;
import dev.graunt.engine.forecast.ForecastSettings;
import dev.graunt.engine.scale.ScaleSettings;
import dev.graunt.engine.setting.Settings;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** What the commands that fit models do alike, so that an option or a settings file means the same to each. */
public record ModelFitting(DataOptions data, SettingOptions options) {
    /** The settings of the file, under every option. */
    public Settings settings() {
        return data.settings(options.settings());
    }

    /** That of {@code --model}, else that of the settings file, else the default. */
    public String modelName(@Nullable String asked) {
        return Objects.requireNonNullElseGet(asked, () -> settings().get(ScaleSettings.MODEL));
    }

    /** Fits the model to the cells, and prints its warnings. */
    public Fit fit(Model model, MortalityData cells, Settings settings) {
        warnOfIdleOptions(List.of(model.name()));
        Fit fit = model.fit(cells, FitOptions.of(settings));
        fit.warnings().forEach(data.input()::warn);
        return fit;
    }

    public static Lineage lineage(Fit fit, Settings settings) {
        return new Lineage(
                null,
                null,
                fit.years(),
                fit.data().hash(),
                settings.hash(),
                Lineage.ENGINE_VERSION,
                null,
                fit.data().ungroupedYears());
    }

    /** Warns of each option that is for another model than these. */
    public void warnOfIdleOptions(List<String> models) {
        requireModel(models, "m8", "xc");
        requireModel(models, "m4", "m4-penalties", "m4-knot-spacing", "m4-layout");
        requireModel(models, "heat-wave", "wave-estimator");
        if (models.stream().noneMatch(model -> model.startsWith("imp-"))) {
            options.warnIfGiven("it is for the models of improvement, such as imp-ci", "approach");
        }
        if (settings().get(ForecastSettings.REPLICATES) == 0) {
            options.warnIfGiven("there is no --bootstrap", ForecastSettings.RESAMPLING.key());
        }
    }

    private void requireModel(List<String> models, String model, String... keys) {
        if (!models.contains(model)) {
            options.warnIfGiven("it is for the model " + model, keys);
        }
    }
}
