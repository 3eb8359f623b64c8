package dev.graunt.engine.bootstrap;

import dev.graunt.engine.data.MortalityData;
import dev.graunt.engine.data.Surface;
import dev.graunt.engine.fit.Fit;
import dev.graunt.engine.forecast.ForecastSettings.Resampling;
import dev.graunt.engine.model.Likelihood;
import dev.graunt.engine.numeric.RandomStream;
import java.util.stream.IntStream;

/** Draws the deaths of a replicate. */
final class DeathSampler {
    private static final int MAX_STEPS = 60;

    private final MortalityData data;
    private final Resampling method;
    private final double[] fitted;
    private final double[] residuals;

    DeathSampler(Fit fit, Resampling method) {
        this.method = method;
        data = fit.data();
        fitted = fit.fittedDeaths().toArray();
        double[] deaths = data.deaths().toArray();
        residuals = IntStream.range(0, fitted.length)
                .filter(i -> fitted[i] > 0)
                .mapToDouble(i -> Math.copySign(
                        Math.sqrt(Likelihood.POISSON_LOG.deviance(deaths[i], 0, fitted[i])), deaths[i] - fitted[i]))
                .toArray();
    }

    /** The semiparametric method redraws cells without weight too, as the crude approach takes its offsets from them. */
    Surface draw(RandomStream random) {
        double[] deaths = data.deaths().toArray();
        for (int i = 0; i < deaths.length; i++) {
            if (method == Resampling.SEMIPARAMETRIC && deaths[i] > 0) {
                deaths[i] = random.poisson(deaths[i]);
            } else if (method == Resampling.RESIDUAL && fitted[i] > 0) {
                deaths[i] = deathsWith(residuals[random.below(residuals.length)], fitted[i]);
            }
        }
        return Surface.of(data.ages(), data.years(), deaths);
    }

    /**
     * The deaths that have this Poisson deviance residual, or 0 if none are few enough. With u their ratio to the fitted
     * ones and s = residual / sqrt(fitted), Newton's method solves u ln u - u + 1 = s^2 / 2 from its series.
     */
    static double deathsWith(double residual, double fitted) {
        double s = residual / Math.sqrt(fitted);
        if (s <= -Math.sqrt(2)) {
            return 0;
        }
        double u = Math.max(1e-9, 1 + s + s * s / 6);
        for (int step = 0; step < MAX_STEPS && Math.abs(s) > 1e-4; step++) {
            double slope = Math.log(u);
            double change = (u * slope - u + 1 - s * s / 2) / slope;
            u = Math.max(u / 10, u - change);
            if (Math.abs(change) < 1e-9 * u) {
                break;
            }
        }
        return u * fitted;
    }
}
