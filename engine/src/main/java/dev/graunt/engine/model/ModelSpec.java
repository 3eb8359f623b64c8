package dev.graunt.engine.model;

import dev.graunt.engine.Internal;

/**
 * The declaration of a model. Fitting, forecasting, the count of parameters and the printed formula all read it.
 *
 * @param likelihood the likelihood unless the user names another
 * @param improvement whether the structure predicts the yearly fall in ln m (or in logit q), not its level
 */
public record ModelSpec(
        String name, Likelihood likelihood, Structure structure, boolean improvement, Dynamics dynamics) {

    @Internal
    public ModelSpec {}

    /** A model of the level of mortality. */
    public static ModelSpec ofRates(String name, Likelihood likelihood, Structure structure) {
        return new ModelSpec(name, likelihood, structure, false, Dynamics.STANDARD);
    }

    /** A model of ln m(x, t - 1) - ln m(x, t), as in Hunt and Villegas (2017). */
    public static ModelSpec ofImprovement(String name, Structure structure) {
        return new ModelSpec(
                name,
                Likelihood.POISSON_LOG,
                structure,
                true,
                new Dynamics(IndexProcess.VAR, Dynamics.STANDARD.cohort()));
    }

    public ModelSpec withDynamics(Dynamics others) {
        return new ModelSpec(name, likelihood, structure, improvement, others);
    }

    @Internal
    public ModelSpec withStructure(Structure other) {
        return new ModelSpec(name, likelihood, other, improvement, dynamics);
    }
}
