package dev.graunt.engine.timeseries;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/**
 * An ARIMA process by exact maximum likelihood, gaps included. With w the differenced index less its level, w(t) = sum
 * of ar(i) w(t - i) + e(t) + sum of ma(j) e(t - j). Paths use the residual sum of squares over the degrees of freedom as
 * the variance of e, and allow for the uncertainty of the last innovations and of any value in a gap.
 *
 * <p>Estimates are stationary and invertible by construction. One that ends at that boundary carries a warning.
 */
public final class Arima implements FittedProcess {
    private final ArimaDesign design;
    private final double[] ar;
    private final double[] ma;
    private final ArmaFilter filter;
    private final double[] regression;
    private final Covariance stateCovariance;
    private final double volatility;
    private final List<String> warnings;

    private Arima(
            ArimaDesign design, double[] ar, double[] ma, double[] level, double volatility, List<String> warnings) {
        this.design = design;
        this.ar = ar;
        this.ma = ma;
        this.volatility = volatility;
        this.warnings = warnings;
        filter = new ArmaFilter(design, ar, ma);
        regression = filter.coefficients(level);
        stateCovariance = new Covariance(filter.stateCovariance);
    }

    static Arima estimate(IndexSeries series, ArimaOrder order) {
        ArimaDesign design = new ArimaDesign(series, order);
        ArmaSearch search = new ArmaSearch(design);
        double squares = new ArmaFilter(design, search.ar(), search.ma()).residualSquares();
        String subject = "the " + order + " for " + series.name();
        List<String> warnings = new ArrayList<>();
        if (search.hasUnitAutoregressiveRoot()) {
            warnings.add(subject + " is held at the edge of stationarity; one more difference may suit it better");
        }
        if (search.hasUnitMovingAverageRoot()) {
            warnings.add(subject + " is held at the edge of invertibility; one difference fewer may suit it better");
        }
        if (squares == 0) {
            warnings.add(subject + " fits exactly, so its paths do not vary");
        }
        double volatility = Math.sqrt(squares / (design.observations() - order.coefficients()));
        return new Arima(design, search.ar(), search.ma(), new double[0], volatility, List.copyOf(warnings));
    }

    /**
     * The process with the best BIC over p and q up to 4, among those with two values for each coefficient. Estimates
     * at a boundary rank last. To compare numbers of differences, each likelihood is taken given the first values that
     * the most differenced candidate loses.
     */
    static Arima select(IndexSeries series, int fewestDifferences, int mostDifferences) {
        List<Arima> candidates = new ArrayList<>();
        ArimaOrder simplest = ArimaOrder.of(0, mostDifferences, 0);
        series.requireValues(simplest.fewestValues(), simplest);
        for (int d = fewestDifferences; d <= mostDifferences; d++) {
            for (int p = 0; p <= ArimaOrder.MAX_LAGS; p++) {
                for (int q = 0; q <= ArimaOrder.MAX_LAGS; q++) {
                    ArimaOrder order = ArimaOrder.of(p, d, q);
                    if (series.count() >= order.fewestValues() + 2 * (p + q)) {
                        candidates.add(estimate(series, order));
                    }
                }
            }
        }
        return candidates.stream()
                .min(Comparator.comparing((Arima candidate) -> !candidate.warnings.isEmpty())
                        .thenComparingDouble(candidate -> -candidate.bicAfter(mostDifferences)))
                .orElseThrow();
    }

    /**
     * A process without a drift or mean, given one of zero that is as uncertain as an estimated one would be. Its central
     * projection stays the same. Any other is returned as it is.
     */
    public Arima withUncertainZeroDrift() {
        ArimaOrder order = order();
        if (order.level() != ArimaOrder.Level.NONE) {
            return this;
        }
        ArimaOrder wider = new ArimaOrder(order.p(), order.d(), order.q(), ArimaOrder.Level.MEAN);
        return new Arima(new ArimaDesign(design.series, wider), ar, ma, new double[] {0}, volatility, warnings);
    }

    public ArimaOrder order() {
        return design.order;
    }

    /** The exact Gaussian log-likelihood of the differenced index. */
    double logLikelihood() {
        return filter.logLikelihood();
    }

    /** The log-likelihood less k ln(n) / 2, where k counts the variance too; higher is better. */
    double bic() {
        return bicAfter(order().d());
    }

    /** The maximum-likelihood variance of the innovations. */
    double variance() {
        return filter.residualSquares() / design.observations();
    }

    @Override
    public List<String> names() {
        return List.of(design.series.name());
    }

    @Override
    public int degreesOfFreedom() {
        return design.observations() - order().coefficients();
    }

    @Override
    public int origin() {
        return design.series.last();
    }

    @Override
    public double[][] project(int steps, Shocks shocks) {
        double[] coefficients = drawRegression(shocks);
        double[] state = filter.states[design.regressors()].clone();
        for (int k = 0; k < coefficients.length; k++) {
            for (int i = 0; i < state.length; i++) {
                state[i] -= coefficients[k] * filter.states[k][i];
            }
        }
        stateCovariance.addDraw(state, volatility, shocks::innovation);
        int gaps = design.gaps.length;
        double mean = coefficients.length > gaps ? coefficients[gaps] : 0;
        double trend = coefficients.length > gaps + 1 ? coefficients[gaps + 1] : 0;
        int differences = order().d();
        double value = design.series.at(origin());
        double change = value - design.lastButOne(coefficients);
        double[] path = new double[steps];
        for (int step = 0; step < steps; step++) {
            double deviation = state[0];
            double differenced = deviation + mean + trend * design.centredTime(design.length + step);
            change = differences == 2 ? change + differenced : differenced;
            value = differences == 0 ? differenced : value + change;
            path[step] = value;
            double innovation = volatility * shocks.innovation();
            for (int i = 0; i < state.length; i++) {
                state[i] = filter.feedback[i] * deviation
                        + filter.loading[i] * innovation
                        + (i + 1 < state.length ? state[i + 1] : 0);
            }
        }
        return new double[][] {path};
    }

    @Override
    public List<Estimate> estimates() {
        String name = design.series.name();
        List<Estimate> estimates = new ArrayList<>();
        for (int i = 0; i < ar.length; i++) {
            estimates.add(new Estimate(name, "ar" + (i + 1), ar[i]));
        }
        for (int i = 0; i < ma.length; i++) {
            estimates.add(new Estimate(name, "ma" + (i + 1), ma[i]));
        }
        double[] level = level();
        for (int i = 0; i < level.length; i++) {
            estimates.add(new Estimate(name, i == 0 ? order().constantName() : "trend", level[i]));
        }
        estimates.add(new Estimate(name, "volatility", volatility));
        return estimates;
    }

    @Override
    public FittedProcess with(int index, Lever lever, double value) {
        double[] level = level();
        double[] changed = ar.clone();
        if (lever != Lever.VOLATILITY) {
            double[] target = lever == Lever.DRIFT ? level : changed;
            if (target.length == 0) {
                throw lever.absent(design.series.name(), kind());
            }
            target[0] = value;
        }
        if (!ArmaSearch.isStationary(changed)) {
            throw new IllegalArgumentException(lever.label() + ": " + value + " for " + design.series.name()
                    + " makes its " + kind() + " explosive");
        }
        return new Arima(design, changed, ma, level, lever == Lever.VOLATILITY ? value : volatility, warnings);
    }

    @Override
    public String kind() {
        return order().toString();
    }

    @Override
    public List<String> warnings() {
        return warnings;
    }

    private double[] level() {
        return Arrays.copyOfRange(regression, design.gaps.length, regression.length);
    }

    private double[] drawRegression(Shocks shocks) {
        double[] draws = new double[regression.length];
        for (int k = 0; k < draws.length; k++) {
            draws[k] = volatility * (k < design.gaps.length ? shocks.innovation() : shocks.driftError());
        }
        double[] coefficients = filter.products.backSubstitute(draws, new double[0]);
        for (int k = 0; k < coefficients.length; k++) {
            coefficients[k] += regression[k];
        }
        return coefficients;
    }

    private double bicAfter(int differences) {
        int given = differences - order().d();
        return logLikelihood()
                - filter.logLikelihoodOfFirst(given, regression)
                - (order().coefficients() + 1) * Math.log(design.observations() - given) / 2;
    }
}
