package dev.graunt.engine.fit;

import dev.graunt.engine.Internal;
import dev.graunt.engine.data.MortalityData;
import dev.graunt.engine.smooth.PSplineFit;
import dev.graunt.engine.wave.HeatWave;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * What the solvers of a fit found, as a few kilobytes of plain data. With the model, data and options of that fit, it
 * gives the same fit again, to the last bit, with no iteration or search. It holds arrays, so {@code equals} does not
 * compare its numbers.
 *
 * @param model the model's name
 * @param runs each run of the declared models' solver, in order: one, or two for a model in two stages
 * @param pivot the pivot age of m8
 * @param spline the solution of m4
 * @param wave the solution of heat-wave
 */
@Internal
public record KeptFit(
        String model,
        List<Run> runs,
        @Nullable Double pivot,
        PSplineFit.@Nullable Kept spline,
        HeatWave.@Nullable Kept wave) {
    /** With nothing kept, every solver runs. */
    static final KeptFit NOTHING = new KeptFit("", List.of(), null, null, null);

    /**
     * Where one run of the solver ended.
     *
     * @param estimates one vector for each of the predictor's blocks
     * @param loss without the penalties
     */
    @SuppressWarnings("ArrayRecordComponent") // Stored, never compared.
    public record Run(double[][] estimates, Convergence convergence, double loss, int rank, List<String> warnings) {}

    public KeptFit {
        runs = List.copyOf(runs);
    }

    public static KeptFit of(Fit fit) {
        return fit.kept();
    }

    /**
     * The fit that this was kept from. The caller answers for the data and the options being that fit's. A model from
     * outside the engine is fitted again.
     *
     * @throws IllegalArgumentException when the model has another name
     */
    public Fit restore(Model model, MortalityData data, FitOptions options) {
        if (!(model instanceof RestorableModel restorable)) {
            return model.fit(data, options);
        }
        if (!model.name().equals(this.model)) {
            throw new IllegalArgumentException("a kept fit of " + this.model + " cannot restore " + model.name());
        }
        return restorable.fit(data, options, this);
    }

    /** Sets the predictor to the kept estimates of a stage, counted from 0, or else solves for them. */
    Run runOr(int stage, Predictor predictor, Supplier<Run> solve) {
        if (stage >= runs.size()) {
            return solve.get();
        }
        predictor.restore(runs.get(stage).estimates());
        return runs.get(stage);
    }
}
