package dev.graunt.engine.fit;

import dev.graunt.engine.Internal;
import dev.graunt.engine.data.MortalityData;
import dev.graunt.engine.model.ModelSpec;

/**
 * Anything that can be fitted to deaths and exposures. Immutable and deterministic. Take one from {@link Models} or
 * {@link #of}; the interface is not for users to implement.
 */
public interface Model {
    /** The model that a declaration describes. */
    static Model of(ModelSpec spec) {
        return new DeclaredModel(spec);
    }

    String name();

    /**
     * Fits all the cells that have weight. A fit that did not converge is returned, and says so.
     *
     * @throws IllegalArgumentException when the data cannot carry the model, with the cause
     */
    Fit fit(MortalityData data, FitOptions options);

    default Fit fit(MortalityData data) {
        return fit(data, FitOptions.DEFAULTS);
    }

    /** Refits of one of this model's fits to other deaths. Unless a model knows better, each starts afresh. */
    @Internal
    default Refitter refitter(Fit parent) {
        return deaths -> fit(parent.data().withDeaths(deaths), parent.options());
    }
}
