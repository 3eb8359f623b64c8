package dev.graunt.engine.fit;

import dev.graunt.engine.data.MortalityData;
import dev.graunt.engine.data.Surface;
import dev.graunt.engine.data.YearRange;
import dev.graunt.engine.fit.FittedTerm.AgeFactors;
import dev.graunt.engine.setting.Setting;
import dev.graunt.engine.smooth.PSpline;
import dev.graunt.engine.smooth.PSplineFit;
import dev.graunt.engine.smooth.SplinePenalties;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** M4: a two-dimensional P-spline, which forecasts by being fitted again with the future as cells without weight. */
final class SplineModel implements RestorableModel {
    static final Setting<Optional<SplinePenalties>> PENALTIES = SplinePenalties.setting(
            "m4-penalties", "The penalties of m4 along age and along time, such as 100,100, or bic to choose them.");
    static final Setting<Integer> KNOT_SPACING =
            Setting.integer("m4-knot-spacing", 5, 2, 50, "The years between the knots of m4.");
    static final Setting<PSpline.Layout> LAYOUT = Setting.choice(
            "m4-layout", PSpline.Layout.AGE_PERIOD, "What the splines of m4 run over: age-period or age-cohort.");

    private static final String AGE_PENALTY = "agePenalty";
    private static final String TIME_PENALTY = "timePenalty";

    @Override
    public String name() {
        return "m4";
    }

    @Override
    public Fit estimate(MortalityData data, FitOptions options, KeptFit kept) {
        return fit(data, options, options.settings().get(PENALTIES), kept.spline());
    }

    /** A refit keeps the parent's penalties. */
    @Override
    public Refitter refitter(Fit parent) {
        SplinePenalties penalties = new SplinePenalties(
                parent.scalars().getOrDefault(AGE_PENALTY, Double.NaN),
                parent.scalars().getOrDefault(TIME_PENALTY, Double.NaN));
        return deaths -> fit(parent.data().withDeaths(deaths), parent.options(), Optional.of(penalties), null);
    }

    private Fit fit(
            MortalityData data,
            FitOptions options,
            Optional<SplinePenalties> penalties,
            PSplineFit.@Nullable Kept kept) {
        SurfaceCells source = new SurfaceCells(data, options);
        MortalityData cells = source.weighted();
        PSpline spline = PSpline.covering(
                        cells,
                        options.settings().get(LAYOUT),
                        options.settings().get(KNOT_SPACING))
                .withResponse(source.response());
        PSplineFit fit = kept != null
                ? spline.restore(cells, kept)
                : penalties.map(given -> spline.fit(cells, given)).orElseGet(() -> spline.fitByBic(cells));
        FittedTerm term = FittedTerm.ofCells(
                AgeFactors.ones(data.ages()), "spline", true, fit.predictor(), years -> predictor(fit, cells, years));
        return source.fitOf(this)
                .solution(fit.kept())
                .formula("spline[x,t], a P-spline over "
                        + spline.layout().label().replace("-", " and "))
                .terms(List.of(term))
                .scalar(AGE_PENALTY, fit.penalties().age())
                .scalar(TIME_PENALTY, fit.penalties().time())
                .effectiveParameters(fit.effectiveDimension())
                .convergence(new Convergence(
                        fit.converged(),
                        fit.converged()
                                ? "the penalised deviance stopped falling"
                                : "the deaths are too few to hold the surface at these penalties",
                        fit.iterations(),
                        fit.lastChange()))
                .ownProjection(horizon ->
                        new Projection(extended(fit, cells, data.years().last() + horizon)))
                .build();
    }

    /** The fit's own values in its years, and the extended fit's after them. */
    private static Surface predictor(PSplineFit fit, MortalityData cells, YearRange years) {
        Surface past = fit.predictor();
        Surface whole = extended(fit, cells, years.last()).predictor();
        return Surface.of(whole.ages(), whole.years(), (x, t) -> past.covers(x, t) ? past.at(x, t) : whole.at(x, t));
    }

    private static PSplineFit extended(PSplineFit fit, MortalityData cells, int lastYear) {
        YearRange years = cells.years();
        MortalityData longer =
                cells.slice(cells.ages(), new YearRange(years.first(), Math.max(years.last(), lastYear)));
        PSplineFit extended = fit.spline().reaching(longer).fit(longer, fit.penalties());
        if (!extended.converged()) {
            throw new IllegalArgumentException("m4 does not converge when its basis is extended to " + lastYear
                    + "; try a shorter horizon or stronger penalties");
        }
        return extended;
    }

    private static final class Projection implements OwnProjection {
        private final PSplineFit fit;
        private final Surface predictor;

        Projection(PSplineFit fit) {
            this.fit = fit;
            this.predictor = fit.predictor();
        }

        @Override
        public double central(int age, int year) {
            return predictor.at(age, year);
        }

        @Override
        public double[] loadings(int age, int year) {
            return fit.loadings(age, year);
        }

        @Override
        public String description() {
            return "the spline's basis extended over years without weight, with the covariance of its coefficients";
        }
    }
}
