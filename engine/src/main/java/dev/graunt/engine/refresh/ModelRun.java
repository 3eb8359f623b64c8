package dev.graunt.engine.refresh;

import dev.graunt.engine.Internal;
import dev.graunt.engine.bootstrap.Bootstrap;
import dev.graunt.engine.bootstrap.ParameterInterval;
import dev.graunt.engine.bootstrap.ReplicateChunk;
import dev.graunt.engine.check.Finding;
import dev.graunt.engine.check.Outlook;
import dev.graunt.engine.check.WarningChecks;
import dev.graunt.engine.fit.Fit;
import dev.graunt.engine.fit.FitOptions;
import dev.graunt.engine.fit.Models;
import dev.graunt.engine.forecast.Experience;
import dev.graunt.engine.forecast.Forecast;
import dev.graunt.engine.forecast.Projection;
import dev.graunt.engine.setting.Calibration;
import dev.graunt.engine.setting.Settings;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** All that a refresh does with one model: the fit, its forecast, the checks on both, and the new years' experience. */
@Internal
public sealed interface ModelRun {
    /** The probability between the limits of a parameter's bootstrap interval. */
    double INTERVAL_LEVEL = 0.95;

    Fit fit();

    /** A fit that was forecast. */
    record Complete(
            Fit fit,
            List<ParameterInterval> intervals,
            Forecast forecast,
            List<Experience> experience,
            List<Finding> findings,
            Outlook outlook)
            implements ModelRun {}

    /** A fit that did not converge, or that cannot be forecast. */
    record FitOnly(Fit fit, String cause) implements ModelRun {}

    /**
     * Runs a model. The refresh before is fitted again, not remembered, which keeps this a function of its arguments.
     *
     * @param chunks all the bootstrap replicates, or none
     * @throws IllegalArgumentException when the data cannot carry the model
     */
    static ModelRun of(String model, Calibration window, @Nullable Calibration previous, List<ReplicateChunk> chunks) {
        Settings settings = window.settings();
        Fit fit = fit(model, window);
        Projection projection;
        Forecast forecast;
        List<ParameterInterval> intervals = List.of();
        try {
            projection = Projection.of(fit, settings);
            if (chunks.isEmpty()) {
                forecast = Forecast.of(projection.simulate(), List.of());
            } else {
                Bootstrap bootstrap = Bootstrap.join(fit, chunks);
                intervals = bootstrap.intervals(INTERVAL_LEVEL);
                forecast = bootstrap.forecast(settings);
            }
        } catch (IllegalArgumentException e) {
            return new FitOnly(fit, String.valueOf(e.getMessage()));
        }
        Fit earlier = null;
        List<Experience> experience = List.of();
        if (previous != null) {
            try {
                Fit refit = fit(model, previous);
                earlier = refit.converged() ? refit : null;
                experience = Experience.of(refit, previous.settings(), window.window());
            } catch (IllegalArgumentException e) {
                // The refresh before had no forecast from this model, and said so then: there is nothing to compare
                // with.
                experience = List.of();
            }
        }
        return new Complete(
                fit,
                intervals,
                forecast,
                experience,
                WarningChecks.onModel(projection, earlier),
                Outlook.of(projection));
    }

    static Fit fit(String model, Calibration window) {
        return Models.named(model).fit(window.modelData(), FitOptions.of(window.settings()));
    }
}
