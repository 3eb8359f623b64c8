package dev.graunt.engine.check;

import dev.graunt.engine.fit.Fit;
import dev.graunt.engine.forecast.Projection;
import dev.graunt.engine.setting.Settings;
import org.jspecify.annotations.Nullable;

/** What the checks on one model look at. For one thread. */
final class Evidence {
    private final Projection projection;
    private final @Nullable Fit earlier;
    private @Nullable Fans fans;

    Evidence(Projection projection, @Nullable Fit earlier) {
        this.projection = projection;
        this.earlier = earlier;
    }

    Projection projection() {
        return projection;
    }

    /** The model's fit in the refresh before, if it had one that converged. */
    @Nullable
    Fit earlier() {
        return earlier;
    }

    Fit fit() {
        return projection.fit();
    }

    Settings settings() {
        return projection.settings();
    }

    /** The fans of the whole fit, simulated once for all the checks that read them. */
    Fans fans() {
        if (fans == null) {
            fans = Fans.of(fit(), settings());
        }
        return fans;
    }
}
