package dev.graunt.engine.fit;

import dev.graunt.engine.data.MortalityData;
import dev.graunt.engine.model.ModelSpec;
import dev.graunt.engine.numeric.Minimiser;
import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;

/** A declaration that depends on a pivot age x_c, which the settings give or leave to profile likelihood. */
record PivotModel(DoubleFunction<ModelSpec> declaration) implements RestorableModel {
    /** A pivot this far from the fitted ages makes x_c - x as good as flat. */
    static final double FARTHEST = 10_000;

    /** The profile can have several maxima, so it is scanned before the best is refined. */
    private static final int SCAN = 24;

    static final String PIVOT = "xc";

    @Override
    public String name() {
        return declaration.apply(0).name();
    }

    @Override
    public Fit estimate(MortalityData data, FitOptions options, KeptFit kept) {
        OptionalDouble given = options.settings().get(ModelSettings.PIVOT_AGE);
        if (given.isPresent()) {
            return at(given.getAsDouble(), data, options, kept).build();
        }
        double pivot = Objects.requireNonNullElseGet(kept.pivot(), () -> bestPivot(data, options));
        FitBuilder fit = at(pivot, data, options, kept);
        Fit plain = fit.build();
        fit.effectiveParameters(() -> plain.effectiveParameters() + 1);
        if (Math.abs(pivot - data.ages().mean()) > FARTHEST / 10) {
            fit.warnings(List.of("The likelihood puts x_c very far from the fitted ages: the cohort effect is nearly"
                    + " the same at every age, as in m6."));
        }
        return fit.build();
    }

    @Override
    public Refitter refitter(Fit parent) {
        OptionalDouble given = parent.options().settings().get(ModelSettings.PIVOT_AGE);
        if (given.isEmpty()) {
            return RestorableModel.super.refitter(parent);
        }
        double pivot = given.getAsDouble();
        Estimation workspace = new Estimation(this, declaration.apply(pivot), parent.data(), parent.options());
        double[][] start = workspace.valuesOf(parent);
        return deaths -> workspace
                .rerun(parent.data().withDeaths(deaths), start)
                .scalar(PIVOT, pivot)
                .build();
    }

    private FitBuilder at(double pivot, MortalityData data, FitOptions options, KeptFit kept) {
        return new Estimation(this, declaration.apply(pivot), data, options)
                .run(kept)
                .scalar(PIVOT, pivot);
    }

    /** Searches over the angle whose tangent is x_c - xbar in half-ranges of age, which takes in every pivot. */
    private double bestPivot(MortalityData data, FitOptions options) {
        double halfRange = data.ages().size() / 2.0;
        double widest = Math.atan((FARTHEST - data.ages().last()) / halfRange);
        DoubleUnaryOperator pivotAt = angle -> data.ages().mean() + halfRange * Math.tan(angle);
        DoubleUnaryOperator profile = angle -> at(pivotAt.applyAsDouble(angle), data, options, KeptFit.NOTHING)
                .build()
                .deviance();
        double spacing = 2 * widest / SCAN;
        double best = 0;
        double lowest = Double.POSITIVE_INFINITY;
        for (int i = 0; i <= SCAN; i++) {
            double deviance = profile.applyAsDouble(i * spacing - widest);
            if (deviance < lowest) {
                lowest = deviance;
                best = i * spacing - widest;
            }
        }
        // The ends of the scan meet at infinity, so a best at one of them is refined from both.
        double angle = best;
        for (double centre : Math.abs(best) > widest - spacing / 2 ? new double[] {best, -best} : new double[] {best}) {
            var found = new Minimiser(1e-8, 100)
                    .line(profile, Math.max(-widest, centre - spacing), Math.min(widest, centre + spacing));
            if (found.value() < lowest) {
                lowest = found.value();
                angle = found.at(0);
            }
        }
        return Math.rint(pivotAt.applyAsDouble(angle) * 1e4) / 1e4;
    }
}
