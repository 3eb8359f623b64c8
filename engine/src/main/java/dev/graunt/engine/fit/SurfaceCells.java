package dev.graunt.engine.fit;

import dev.graunt.engine.data.MortalityData;
import dev.graunt.engine.data.Surface;
import dev.graunt.engine.model.Likelihood;
import dev.graunt.engine.smooth.Response;

/** Puts a fit's options in the terms of the models that have solvers of their own: m4 and the heat wave. */
final class SurfaceCells {
    private SurfaceCells() {}

    /** Both counts times the cell's weight, which under every likelihood is the same as weighting its log-likelihood. */
    static MortalityData weighted(MortalityData data, FitOptions options, Likelihood likelihood) {
        if (!options.penalties().isEmpty()) {
            throw new IllegalArgumentException("penalties on named parameters apply to declared models alone");
        }
        double[] weights = options.weights(data);
        double[] deaths = data.deaths().toArray();
        double[] exposure = data.exposure().toArray();
        for (int i = 0; i < weights.length; i++) {
            if (likelihood == Likelihood.BINOMIAL_LOGIT && weights[i] > 0 && deaths[i] > 2 * exposure[i]) {
                int years = data.years().size();
                throw new IllegalArgumentException("the deaths exceed the initial exposure at age "
                        + (data.ages().first() + i / years) + " in "
                        + (data.years().first() + i % years)
                        + ", which binomial-logit cannot fit; choose lower ages or a Poisson likelihood");
            }
            deaths[i] = weights[i] > 0 ? weights[i] * deaths[i] : Double.NaN;
            exposure[i] = weights[i] > 0 ? weights[i] * exposure[i] : Double.NaN;
        }
        return new MortalityData(
                Surface.of(data.ages(), data.years(), deaths), Surface.of(data.ages(), data.years(), exposure));
    }

    static Response response(Likelihood likelihood) {
        return likelihood == Likelihood.POISSON_LOG ? Response.POISSON_LOG : new Logit(likelihood);
    }

    private record Logit(Likelihood likelihood) implements Response {
        @Override
        public double predictor(double rate) {
            return likelihood.link().predictor(rate);
        }

        @Override
        public double rate(double predictor) {
            return likelihood.link().centralRate(predictor);
        }

        @Override
        public double deviance(
                double[] deaths, double[] exposure, double[] predictor, double[] score, double[] weight) {
            double sum = 0;
            for (int i = 0; i < deaths.length; i++) {
                double fitted = exposure[i] > 0 ? likelihood.fittedDeaths(deaths[i], exposure[i], predictor[i]) : 0;
                double q = likelihood.link().probability(predictor[i]);
                if (likelihood == Likelihood.BINOMIAL_LOGIT) {
                    score[i] = deaths[i] - fitted;
                    weight[i] = fitted * (1 - q);
                } else {
                    // The derivative of ln m by logit q is q / m.
                    double slope = fitted > 0 ? q * exposure[i] / fitted : 1;
                    score[i] = (deaths[i] - fitted) * slope;
                    weight[i] = fitted * slope * slope;
                }
                sum += likelihood.deviance(deaths[i], exposure[i], fitted);
            }
            return sum;
        }
    }
}
