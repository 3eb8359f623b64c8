package dev.graunt.refresh.state;

import dev.graunt.engine.decompose.Decomposition;
import dev.graunt.engine.decompose.Residuals;

/** Improvement in its parts, with the statistics of what is left over. */
public record StoredDecomposition(
        String method,
        String basis,
        StoredGrid total,
        StoredGrid age,
        StoredGrid period,
        StoredGrid cohort,
        StoredGrid residual,
        double andersonDarling,
        double skewness,
        double excessKurtosis) {
    public static StoredDecomposition of(Decomposition decomposition) {
        if (!decomposition.converged()) {
            throw new IllegalArgumentException("the fit of " + decomposition.method() + " did not converge");
        }
        Residuals residuals = decomposition.diagnostics();
        return new StoredDecomposition(
                decomposition.method(),
                decomposition.basis().label(),
                StoredGrid.of(decomposition.total()),
                StoredGrid.of(decomposition.age()),
                StoredGrid.of(decomposition.period()),
                StoredGrid.of(decomposition.cohort()),
                StoredGrid.of(decomposition.residual()),
                residuals.andersonDarling().statistic(),
                residuals.skewness(),
                residuals.excessKurtosis());
    }
}
