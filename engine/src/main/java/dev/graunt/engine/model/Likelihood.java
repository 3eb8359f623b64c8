package dev.graunt.engine.model;

import dev.graunt.engine.Internal;
import dev.graunt.engine.data.Labelled;
import org.hipparchus.special.Gamma;

/** How deaths D scatter around the predictor. Every method takes the central exposure E. */
public enum Likelihood implements Labelled {
    /** D is Poisson with mean E m, and the predictor is ln m. */
    POISSON_LOG(Link.LOG),
    /** D is Poisson with mean E m, and the predictor is logit q (Cairns and others 2008). */
    POISSON_LOGIT(Link.LOGIT),
    /** D is binomial on the initial exposure E + D / 2, and the predictor is logit q. */
    BINOMIAL_LOGIT(Link.LOGIT);

    private final Link link;

    Likelihood(Link link) {
        this.link = link;
    }

    @Internal
    public Link link() {
        return link;
    }

    /** The expected deaths of a cell. The observed ones enter only through the binomial's initial exposure. */
    @Internal
    public double fittedDeaths(double deaths, double exposure, double predictor) {
        return this == BINOMIAL_LOGIT
                ? (exposure + deaths / 2) * link.probability(predictor)
                : exposure * link.centralRate(predictor);
    }

    /** The predictor that fits a cell exactly. It is infinite without deaths, and where a binomial has no survivors. */
    @Internal
    public double crudePredictor(double deaths, double exposure) {
        return this == BINOMIAL_LOGIT
                ? Math.log(deaths / Math.max(0, exposure - deaths / 2))
                : link.predictor(deaths / exposure);
    }

    /** A cell's share of the deviance. Under the Poisson, a cell without deaths adds twice its fitted deaths. */
    @Internal
    public double deviance(double deaths, double exposure, double fittedDeaths) {
        double rest = this == BINOMIAL_LOGIT
                ? timesLogRatio(exposure - deaths / 2, exposure + deaths / 2 - fittedDeaths)
                : fittedDeaths - deaths;
        return Math.max(0, 2 * (timesLogRatio(deaths, fittedDeaths) + rest));
    }

    /** A cell's log-likelihood with its factorial terms. The binomial coefficient is of the rounded counts, as in R. */
    @Internal
    public double logLikelihood(double deaths, double exposure, double fittedDeaths) {
        if (this != BINOMIAL_LOGIT) {
            return timesLog(deaths, fittedDeaths) - fittedDeaths - Gamma.logGamma(deaths + 1);
        }
        double initial = exposure + deaths / 2;
        double q = fittedDeaths / initial;
        double trials = Math.rint(initial);
        double events = Math.min(trials, Math.rint(deaths));
        return timesLog(deaths, q)
                + timesLog(initial - deaths, 1 - q)
                + Gamma.logGamma(trials + 1)
                - Gamma.logGamma(events + 1)
                - Gamma.logGamma(trials - events + 1);
    }

    private static double timesLogRatio(double count, double fitted) {
        return timesLog(count, count / Math.max(fitted, Double.MIN_NORMAL * Math.max(1, count)));
    }

    private static double timesLog(double factor, double value) {
        return factor > 0 ? factor * Math.log(Math.max(value, Double.MIN_NORMAL)) : 0;
    }
}
