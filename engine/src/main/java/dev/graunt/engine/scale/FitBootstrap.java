package dev.graunt.engine.scale;

import dev.graunt.engine.data.Surface;
import dev.graunt.engine.fit.Fit;
import dev.graunt.engine.fit.Refitter;
import dev.graunt.engine.numeric.RandomStream;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;

/** The errors of a scale that follows from a fit, by refitting Poisson deaths drawn around the fitted ones. */
record FitBootstrap(Fit fit, Function<Fit, Surface> rates) {
    /** Enough to tell a thin series, since the errors are averaged over the ages too. */
    private static final int THINNESS_REPLICATES = 20;

    /** The fit, if it converged: no scale is made from one that did not. */
    static Fit converged(Fit fit) {
        if (!fit.converged()) {
            throw new IllegalArgumentException(
                    "the fit of " + fit.name() + " at ages " + fit.ages() + " in " + fit.years() + " did not converge ("
                            + fit.convergence().reason() + "), so no scale is made from it");
        }
        return fit;
    }

    /** Widened by the root of the dispersion, where that is above 1. */
    Scale.Band band(double level, int replicates, long seed) {
        Surface central = rates.apply(fit);
        Surface errors = errors(central, replicates, seed, age -> 1);
        double widening = Math.sqrt(Math.max(1, fit.dispersion()));
        return Spread.band(
                central,
                Surface.of(errors.ages(), errors.years(), (age, year) -> widening * errors.at(age, year)),
                level,
                "bootstrap");
    }

    /** The errors in one year at the fitted ages, under the dispersion that the deaths show. */
    SamplingErrors samplingErrors(int year) {
        Surface errors = errors(rates.apply(fit), THINNESS_REPLICATES, 0, new Dispersion(fit.data())::at);
        return new SamplingErrors(fit.ages(), age -> errors.at(errors.ages().clamp(age), year));
    }

    /** Deaths are drawn in lumps, whose size at each age is the variance of the deaths over their mean. */
    private Surface errors(Surface central, int replicates, long seed, IntToDoubleFunction lump) {
        Surface expected = fit.fittedDeaths();
        Refitter refitter = fit.refitter();
        Spread spread = new Spread(central);
        int failed = 0;
        for (int replicate = 0; replicate < replicates; replicate++) {
            RandomStream random = RandomStream.of(seed, "scale", replicate);
            Surface deaths = Surface.of(
                    fit.ages(),
                    fit.years(),
                    (age, year) -> Double.isNaN(expected.at(age, year))
                            ? fit.data().deaths().at(age, year)
                            : lump.applyAsDouble(age)
                                    * random.poisson(expected.at(age, year) / lump.applyAsDouble(age)));
            try {
                spread.add(rates.apply(converged(refitter.refit(deaths))));
            } catch (IllegalArgumentException noScale) {
                if (2 * ++failed > replicates) {
                    throw new IllegalArgumentException(
                            "most bootstrap replicates give no scale: " + noScale.getMessage()
                                    + ". Leave out ages with few deaths (--ages), or do without the band (--band-replicates 0)",
                            noScale);
                }
            }
        }
        return spread.errors();
    }
}
