package dev.graunt.engine.fit;

import dev.graunt.engine.data.MortalityData;
import dev.graunt.engine.data.Surface;
import dev.graunt.engine.model.AgeShape;
import dev.graunt.engine.model.Likelihood;
import dev.graunt.engine.model.Structure;
import dev.graunt.engine.model.Term;
import dev.graunt.engine.smooth.Response;
import java.util.List;

/** The cells of a fit, for the models that have solvers of their own: m4 and the heat wave. */
final class SurfaceCells {
    /** Like these models, a penalised index needs no deaths in a year to give that year a value. */
    private static final Structure SMOOTH = Structure.of(Term.period("level", AgeShape.ONE));

    private static final List<Penalty> SMOOTHNESS = List.of(new Penalty("level", 2, 1));

    private final MortalityData data;
    private final FitOptions options;
    private final Likelihood likelihood;
    private final WeightedCells cells;

    SurfaceCells(MortalityData data, FitOptions options) {
        if (!options.penalties().isEmpty()) {
            throw new IllegalArgumentException("penalties on named parameters apply to declared models alone");
        }
        this.data = data;
        this.options = options;
        this.likelihood = options.likelihood(Likelihood.POISSON_LOG);
        this.cells = new WeightedCells(data, options.withPenalties(SMOOTHNESS), likelihood, SMOOTH, false);
    }

    /** Both counts times the cell's weight, which under every likelihood is the same as weighting its log-likelihood. */
    MortalityData weighted() {
        return new MortalityData(weighted(cells.deaths), weighted(cells.exposure));
    }

    Response response() {
        return likelihood == Likelihood.POISSON_LOG ? Response.POISSON_LOG : new Logit(likelihood);
    }

    /** Starts the fit, with these cells' weights and warnings. */
    FitBuilder fitOf(Model model) {
        return new FitBuilder(model, data, options, likelihood)
                .weights(cells.weights)
                .warnings(cells.warnings);
    }

    private Surface weighted(double[] counts) {
        double[] products = new double[counts.length];
        for (int i = 0; i < products.length; i++) {
            products[i] = cells.weights[i] > 0 ? cells.weights[i] * counts[i] : Double.NaN;
        }
        return Surface.of(data.ages(), data.years(), products);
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
