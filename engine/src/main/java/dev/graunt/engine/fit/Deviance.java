package dev.graunt.engine.fit;

import dev.graunt.engine.model.Likelihood;
import org.jspecify.annotations.Nullable;

/**
 * The deviance under one of the likelihoods. The link's value is the solver's predictor, or an offset plus or
 * minus the predictor. All three are convex in it.
 */
final class Deviance extends Loss {
    /** The deaths that stand in for none when a starting rate is needed. */
    private static final double FEW_DEATHS = 0.3;

    /** A death rate below this is no estimate, but a parameter on its way to minus infinity. */
    private static final double VANISHED = 1e-8;

    private final Likelihood likelihood;
    private final double @Nullable [] offset;
    private final int sign;

    /** Times the cell's weight, as is the exposure, which under the binomial is the initial one. */
    private final double[] deaths;

    private final double[] exposure;

    /** Each cell's log-likelihood at its own crude rate, without the factorial terms. */
    private final double[] saturated;

    private final Squares approximation;
    private final double magnitude;

    Deviance(
            Likelihood likelihood,
            double[] counts,
            double[] centralExposure,
            double[] weights,
            double @Nullable [] offset,
            int sign) {
        super(weights.length);
        this.likelihood = likelihood;
        this.offset = offset == null ? null : new double[weights.length];
        this.sign = sign;
        deaths = new double[weights.length];
        exposure = new double[weights.length];
        saturated = new double[weights.length];
        approximation = new Squares(weights.length);
        double sum = 0;
        for (int i = 0; i < weights.length; i++) {
            if (weights[i] > 0) {
                deaths[i] = weights[i] * counts[i];
                exposure[i] = weights[i] * centralExposure[i];
                if (offset != null && this.offset != null) {
                    this.offset[i] = offset[i];
                }
                prepare(i, weights[i]);
                sum += Math.abs(saturated[i]) + deaths[i];
            }
        }
        magnitude = sum;
    }

    @Override
    double evaluate(double[] predictor) {
        double[] linked = predictor;
        if (offset != null) {
            linked = score;
            for (int i = 0; i < predictor.length; i++) {
                linked[i] = offset[i] + sign * predictor[i];
            }
        }
        double half = switch (likelihood) {
            case POISSON_LOG -> poissonLog(linked);
            case POISSON_LOGIT -> poissonLogit(linked);
            case BINOMIAL_LOGIT -> binomialLogit(linked);
        };
        if (offset != null) {
            Block.multiply(score, sign);
        }
        return 2 * half;
    }

    @Override
    Squares approximation() {
        return approximation;
    }

    @Override
    double magnitude() {
        return magnitude;
    }

    @Override
    int cellAtLimit() {
        for (int i = 0; i < deaths.length; i++) {
            boolean extreme = deaths[i] == 0 || (likelihood == Likelihood.BINOMIAL_LOGIT && deaths[i] >= exposure[i]);
            if (extreme && information[i] < VANISHED * exposure[i]) {
                return i;
            }
        }
        return -1;
    }

    private void prepare(int i, double weight) {
        boolean binomial = likelihood == Likelihood.BINOMIAL_LOGIT;
        exposure[i] += binomial ? deaths[i] / 2 : 0;
        double some = deaths[i] > 0 ? deaths[i] : Math.min(FEW_DEATHS * weight, exposure[i] / 2);
        double rate = some / exposure[i];
        double logRate = Math.log(rate);
        double link = logRate;
        double information = some;
        if (binomial) {
            double logSurvival = rate < 1 ? Math.log(1 - rate) : 0;
            saturated[i] = deaths[i] > 0 ? deaths[i] * logRate + (exposure[i] - deaths[i]) * logSurvival : 0;
            link -= logSurvival;
            information *= Math.max(0.1, 1 - rate);
        } else {
            saturated[i] = deaths[i] * (logRate - 1);
        }
        if (likelihood == Likelihood.POISSON_LOGIT) {
            // logit q = ln m + m / 2 + m^2 / 24 - ..., and its slope in ln m is about 1 + m / 2.
            double m = Math.min(rate, 2);
            link += m / 2 + m * m / 24;
            information /= 1 + m + m * m * 5 / 12;
        }
        approximation.target[i] = offset == null ? link : sign * (link - offset[i]);
        approximation.information[i] = information;
    }

    private double poissonLog(double[] linked) {
        double sum = 0;
        for (int i = 0; i < linked.length; i++) {
            double eta = linked[i];
            double fitted = exposure[i] > 0 ? exposure[i] * Math.exp(eta) : 0;
            sum += saturated[i] - deaths[i] * eta + fitted;
            score[i] = deaths[i] - fitted;
            information[i] = fitted;
        }
        return sum;
    }

    private double poissonLogit(double[] linked) {
        double sum = 0;
        for (int i = 0; i < linked.length; i++) {
            double odds = Math.exp(bounded(linked[i]));
            double p = 1 / (1 + odds);
            double m = log1p(odds, p);
            double q = odds * p;
            double ratio = q / m;
            sum += saturated[i] - deaths[i] * Math.log(m) + exposure[i] * m;
            score[i] = deaths[i] * ratio - exposure[i] * q;
            information[i] = deaths[i] * ratio * (ratio - p) + exposure[i] * q * p;
        }
        return sum;
    }

    private double binomialLogit(double[] linked) {
        double sum = 0;
        for (int i = 0; i < linked.length; i++) {
            double eta = bounded(linked[i]);
            double odds = Math.exp(eta);
            double p = 1 / (1 + odds);
            double fitted = exposure[i] * odds * p;
            sum += saturated[i] - deaths[i] * eta + exposure[i] * log1p(odds, p);
            score[i] = deaths[i] - fitted;
            information[i] = fitted * p;
        }
        return sum;
    }

    /** Keeps the odds and their inverse finite. */
    private static double bounded(double eta) {
        return eta > 700 ? 700 : eta < -700 ? -700 : eta;
    }

    /** ln(1 + x) to full precision, given 1 / (1 + x). */
    private static double log1p(double x, double inverse) {
        double sum = 1 + x;
        return Math.log(sum) + (x - (sum - 1)) * inverse;
    }
}
