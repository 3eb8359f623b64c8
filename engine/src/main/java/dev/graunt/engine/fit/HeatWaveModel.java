package dev.graunt.engine.fit;

import dev.graunt.engine.data.AgeRange;
import dev.graunt.engine.data.MortalityData;
import dev.graunt.engine.data.YearRange;
import dev.graunt.engine.fit.FittedTerm.AgeFactors;
import dev.graunt.engine.model.Axis;
import dev.graunt.engine.wave.HeatWave;
import dev.graunt.engine.wave.WaveEstimator;
import dev.graunt.engine.wave.WaveProjection;
import dev.graunt.engine.wave.WaveShape;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** The heat wave model as a member of the catalogue. Its mathematics is in {@link HeatWave}. */
final class HeatWaveModel implements RestorableModel {
    /** Starts that end closer than this, on the scale of the deviance, have found the same maximum. */
    private static final double SAME_MAXIMUM = 0.01;

    @Override
    public String name() {
        return "heat-wave";
    }

    @Override
    public Fit estimate(MortalityData data, FitOptions options, KeptFit kept) {
        SurfaceCells cells = new SurfaceCells(data, options);
        HeatWave.Kept wave = kept.wave();
        return describe(
                wave == null
                        ? HeatWave.estimate(cells.weighted(), estimator(options), cells.response())
                        : HeatWave.restore(cells.weighted(), estimator(options), cells.response(), wave),
                cells);
    }

    /** A refit goes to the maximum nearest the parent's. */
    @Override
    public Refitter refitter(Fit parent) {
        SurfaceCells original = new SurfaceCells(parent.data(), parent.options());
        WaveShape shape = new WaveShape(scalar(parent, "mu"), scalar(parent, "sigma"), scalar(parent, "h"));
        HeatWave start =
                HeatWave.estimateNear(original.weighted(), estimator(parent.options()), original.response(), shape);
        return deaths -> {
            SurfaceCells cells = new SurfaceCells(parent.data().withDeaths(deaths), parent.options());
            return describe(start.refit(cells.weighted()), cells);
        };
    }

    private static double scalar(Fit fit, String name) {
        return fit.scalars().getOrDefault(name, Double.NaN);
    }

    private static WaveEstimator estimator(FitOptions options) {
        return options.settings().get(WaveEstimator.SETTING);
    }

    private Fit describe(HeatWave wave, SurfaceCells cells) {
        AgeRange ages = wave.data().ages();
        YearRange years = wave.data().years();
        double[] kappa = IntStream.rangeClosed(years.first(), years.last())
                .mapToDouble(wave::k)
                .toArray();
        List<Double> gaps = wave.startGaps();
        return cells.fitOf(this)
                .solution(wave.kept())
                .formula("alpha[x] + beta[x] kappa[t] + c[x] wave[x,t]")
                .terms(List.of(
                        FittedTerm.ofAge(byAge("alpha", ages, wave::a)),
                        FittedTerm.ofIndex(byAge("beta", ages, wave::b), Axis.YEAR, "kappa", years.first(), kappa),
                        FittedTerm.ofCells(byAge("c", ages, wave::c), "wave", true, wave.wave(years), wave::wave)))
                .constraints(List.of(
                        "sum beta[x] = 1",
                        "sum kappa[t] = 0",
                        "beta[x] > 0",
                        "c[x] < 0",
                        "1 < mu < " + (wave.lastYear() - years.first()),
                        "4 < sigma < 30",
                        "0 <= h <= 1"))
                .scalar("mu", wave.shape().mu())
                .scalar("sigma", wave.shape().sigma())
                .scalar("h", wave.shape().h())
                .scalar("drift", wave.drift())
                .scalar("walkVariance", wave.walkVariance())
                .effectiveParameters(wave.parameterCount())
                .convergence(
                        new Convergence(wave.converged(), reason(wave, gaps), wave.iterations(), wave.lastChange()))
                .warnings(wave.warnings())
                .ownProjection(horizon -> new Projection(wave.projection(), years.last() + horizon))
                .build();
    }

    private static String reason(HeatWave wave, List<Double> gaps) {
        String reason = switch (wave.outcome()) {
            case CONVERGED -> "the likelihood stopped rising";
            case ITERATION_LIMIT -> "the limit of iterations was reached";
            case STALLED -> "no step raised the likelihood, though it has a slope";
            case RAN_AWAY -> "the wave ran away";
        };
        long same = gaps.stream().filter(gap -> Math.abs(gap) < SAME_MAXIMUM).count();
        return gaps.size() < 2 ? reason : reason + "; " + same + " of " + gaps.size() + " starts ended here";
    }

    private static AgeFactors byAge(String name, AgeRange ages, IntToDoubleFunction values) {
        return AgeFactors.estimated(
                name,
                ages,
                IntStream.rangeClosed(ages.first(), ages.last())
                        .mapToDouble(values)
                        .toArray());
    }

    private record Projection(WaveProjection wave, int lastYear) implements OwnProjection {
        @Override
        public double central(int age, int year) {
            return wave.predictor(age, year);
        }

        @Override
        public double[] loadings(int age, int year) {
            return wave.loadings(age, year, lastYear);
        }

        @Override
        public String description() {
            return "kappa as a random walk with drift and the wave running its course, with the parameters' errors by"
                    + " the delta method";
        }
    }
}
