package dev.graunt.engine.fit;

import dev.graunt.engine.data.MortalityData;
import dev.graunt.engine.model.ModelSpec;

/** A declaration, fitted by the one solver. */
record DeclaredModel(ModelSpec spec) implements RestorableModel {
    @Override
    public String name() {
        return spec.name();
    }

    @Override
    public Fit estimate(MortalityData data, FitOptions options, KeptFit kept) {
        return new Estimation(this, spec, data, options).run(kept).build();
    }

    @Override
    public Refitter refitter(Fit parent) {
        Estimation workspace = new Estimation(this, spec, parent.data(), parent.options());
        double[][] start = workspace.valuesOf(parent);
        return deaths ->
                workspace.rerun(parent.data().withDeaths(deaths), start).build();
    }
}
