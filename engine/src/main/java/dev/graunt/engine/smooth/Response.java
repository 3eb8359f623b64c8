package dev.graunt.engine.smooth;

import dev.graunt.engine.Internal;

/** How the deaths of a cell depend on a smooth predictor: a distribution and a link. */
@Internal
public interface Response {
    /** Deaths are Poisson with mean exposure times m, and the predictor is ln m. */
    Response POISSON_LOG = new Response() {
        @Override
        public double predictor(double rate) {
            return Math.log(rate);
        }

        @Override
        public double rate(double predictor) {
            return Math.exp(predictor);
        }

        @Override
        public double deviance(
                double[] deaths, double[] exposure, double[] predictor, double[] score, double[] weight) {
            double sum = 0;
            for (int i = 0; i < deaths.length; i++) {
                double fitted = exposure[i] > 0 ? exposure[i] * Math.exp(predictor[i]) : 0;
                score[i] = deaths[i] - fitted;
                weight[i] = fitted;
                sum += (deaths[i] > 0 ? deaths[i] * Math.log(deaths[i] / fitted) : 0) - score[i];
            }
            return 2 * sum;
        }
    };

    /** The predictor that gives a central rate. */
    double predictor(double rate);

    /** The central rate that a predictor gives. */
    double rate(double predictor);

    /**
     * Gives the deviance of all cells. For each it also writes the derivative of the log-likelihood by the predictor,
     * and the Fisher information on the predictor. A cell without weight has deaths and exposure of 0, and gets 0.
     */
    double deviance(double[] deaths, double[] exposure, double[] predictor, double[] score, double[] weight);
}
