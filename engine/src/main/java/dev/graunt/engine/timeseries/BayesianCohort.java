package dev.graunt.engine.timeseries;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * A cohort index in which an estimate counts as far as the cohort has been seen to die. With w the observed share of a
 * cohort's deaths and e its estimate, g(c) is normal with mean w e + (1 - w) rho g(c - 1) and variance (1 - w) sigma^2.
 * So it revises the cohorts that are still alive as well as projecting new ones.
 *
 * <p>Hunt and Padovan (2019) name the approach without formulas, so this is one reading of it. Rho and sigma come from
 * an AR(1) around zero on the cohorts with w of a half or more, or on the best observed half if that is more.
 */
public final class BayesianCohort implements FittedProcess {
    private static final double WELL_OBSERVED = 0.5;
    private static final String KIND = "the Bayesian cohort process";

    private final IndexSeries series;
    private final int origin;
    private final double[] shares;
    private final double persistence;
    private final double volatility;
    private final Arima autoregression;

    private BayesianCohort(
            IndexSeries series,
            int origin,
            double[] shares,
            double persistence,
            double volatility,
            Arima autoregression) {
        this.series = series;
        this.origin = origin;
        this.shares = shares;
        this.persistence = persistence;
        this.volatility = volatility;
        this.autoregression = autoregression;
    }

    /**
     * Estimates the process.
     *
     * @param observedShare w by year of birth
     * @param lastComplete the last cohort to have left the fitted ages; those after it are revised
     */
    public static BayesianCohort estimate(IndexSeries series, IntToDoubleFunction observedShare, int lastComplete) {
        IntToDoubleFunction share = cohort ->
                Double.isNaN(series.at(cohort)) ? 0 : Math.max(0, Math.min(1, observedShare.applyAsDouble(cohort)));
        double[] all = IntStream.rangeClosed(series.first(), series.last())
                .mapToDouble(share)
                .toArray();
        double threshold = Math.min(WELL_OBSERVED, Arrays.stream(all).sorted().toArray()[(all.length - 1) / 2]);
        double[] wellObserved = new double[all.length];
        Arrays.setAll(wellObserved, i -> all[i] >= threshold ? series.at(series.first() + i) : Double.NaN);
        Arima fit = Arima.estimate(
                new IndexSeries(series.name(), series.first(), wellObserved),
                new ArimaOrder(1, 0, 0, ArimaOrder.Level.NONE));
        int origin = Math.min(lastComplete, series.last());
        double[] shares = IntStream.rangeClosed(origin + 1, series.last())
                .mapToDouble(share)
                .toArray();
        List<Estimate> estimates = fit.estimates();
        return new BayesianCohort(
                series,
                origin,
                shares,
                estimates.get(0).value(),
                estimates.get(1).value(),
                fit);
    }

    @Override
    public List<String> names() {
        return List.of(series.name());
    }

    @Override
    public int degreesOfFreedom() {
        return autoregression.degreesOfFreedom();
    }

    @Override
    public int origin() {
        return origin;
    }

    @Override
    public double[][] project(int steps, Shocks shocks) {
        double[] path = new double[steps];
        double value = series.filledAt(origin);
        for (int step = 0; step < steps; step++) {
            double share = step < shares.length ? shares[step] : 0;
            double seen = share > 0 ? share * series.at(origin + step + 1) : 0;
            value = seen + (1 - share) * persistence * value + Math.sqrt(1 - share) * volatility * shocks.innovation();
            path[step] = value;
        }
        return new double[][] {path};
    }

    @Override
    public List<Estimate> estimates() {
        return List.of(
                new Estimate(series.name(), "ar1", persistence), new Estimate(series.name(), "volatility", volatility));
    }

    @Override
    public FittedProcess with(int index, Lever lever, double value) {
        if (lever == Lever.DRIFT) {
            throw lever.absent(series.name(), KIND);
        }
        if (lever == Lever.VOLATILITY) {
            return new BayesianCohort(series, origin, shares, persistence, value, autoregression);
        }
        if (Math.abs(value) >= 1) {
            throw new IllegalArgumentException(
                    lever.label() + ": " + value + " for " + series.name() + " makes " + KIND + " explosive");
        }
        return new BayesianCohort(series, origin, shares, value, volatility, autoregression);
    }

    @Override
    public String kind() {
        return KIND;
    }

    @Override
    public List<String> warnings() {
        return autoregression.warnings();
    }
}
