package dev.graunt.engine.fit;

import dev.graunt.engine.data.MortalityData;
import dev.graunt.engine.model.ModelSpec;

record DeclaredModel(ModelSpec spec) implements Model {
    @Override
    public String name() {
        return spec.name();
    }

    @Override
    public Fit fit(MortalityData data, FitOptions options) {
        throw new UnsupportedOperationException("the solver is not there yet");
    }
}
