package dev.graunt.engine.check;

import dev.graunt.engine.fit.Fit;
import dev.graunt.engine.forecast.Projection;
import dev.graunt.engine.setting.Settings;
import org.jspecify.annotations.Nullable;

/**
 * What the checks on one model look at.
 *
 * @param earlier the model's fit in the refresh before, if it had one that converged
 */
public record Evidence(Projection projection, @Nullable Fit earlier) {
    Fit fit() {
        return projection.fit();
    }

    Settings settings() {
        return projection.settings();
    }
}
