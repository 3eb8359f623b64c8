package dev.graunt.engine.fit;

import dev.graunt.engine.data.MortalityData;

/** The engine's own models. A first fit and a restored one take the same path, apart from the solvers' runs. */
interface RestorableModel extends Model {
    /** Fits data from which the excluded years are already gone, and runs no solver whose solution was kept. */
    Fit estimate(MortalityData data, FitOptions options, KeptFit kept);

    @Override
    default Fit fit(MortalityData data, FitOptions options) {
        return fit(data, options, KeptFit.NOTHING);
    }

    default Fit fit(MortalityData data, FitOptions options, KeptFit kept) {
        return estimate(options.excluding(data), options, kept);
    }
}
