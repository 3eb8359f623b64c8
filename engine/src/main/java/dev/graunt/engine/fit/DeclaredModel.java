package dev.graunt.engine.fit;

import dev.graunt.engine.data.MortalityData;
import dev.graunt.engine.model.ModelSpec;

/** A declaration, fitted by the one solver. */
record DeclaredModel(ModelSpec spec) implements Model {
    @Override
    public String name() {
        return spec.name();
    }

    @Override
    public Fit fit(MortalityData all, FitOptions options) {
        MortalityData data = options.excluding(all);
        return new Estimation(this, spec, data, options).run().build();
    }

    @Override
    public Refitter refitter(Fit parent) {
        Estimation workspace = new Estimation(this, spec, parent.data(), parent.options());
        double[][] start = workspace.valuesOf(parent);
        return deaths ->
                workspace.rerun(parent.data().withDeaths(deaths), start).build();
    }
}
