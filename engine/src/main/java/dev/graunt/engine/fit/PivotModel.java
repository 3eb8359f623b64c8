package dev.graunt.engine.fit;

import dev.graunt.engine.data.MortalityData;
import dev.graunt.engine.model.ModelSpec;
import java.util.function.DoubleFunction;

record PivotModel(DoubleFunction<ModelSpec> declaration) implements Model {
    static final double FARTHEST = 10_000;

    @Override
    public String name() {
        return declaration.apply(0).name();
    }

    @Override
    public Fit fit(MortalityData data, FitOptions options) {
        return Model.of(declaration.apply(110)).fit(data, options);
    }
}
