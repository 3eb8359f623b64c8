package dev.graunt.engine.scale;

import dev.graunt.engine.data.Basis;
import dev.graunt.engine.data.MortalityData;
import dev.graunt.engine.data.Surface;
import dev.graunt.engine.data.YearRange;
import dev.graunt.engine.fit.Fit;
import dev.graunt.engine.fit.FitOptions;
import dev.graunt.engine.fit.Model;
import dev.graunt.engine.fit.Parameter;
import dev.graunt.engine.fit.Penalty;
import dev.graunt.engine.model.Family;
import dev.graunt.engine.setting.Calibration;
import dev.graunt.engine.setting.Settings;
import dev.graunt.engine.setting.WindowSettings;
import dev.graunt.engine.setting.YearWeights;
import java.util.List;
import java.util.stream.IntStream;

/**
 * In the style of the CMI model. A penalised apci fit gives the history. Its last improvement splits into an age-period
 * part, which converges to the long-term rate at a fixed age, and a cohort part, which converges to 0 along its cohort.
 */
final class CmiMethod {
    private static final List<String> PARAMETERS = List.of("alpha", "beta", "kappa", "gamma");
    private static final int FEWEST_YEARS = 5;

    private CmiMethod() {}

    static Estimate estimate(Calibration calibration) {
        Settings settings = calibration.settings();
        ScaleFrame frame = ScaleFrame.atScaleAges(calibration);
        Assumptions assumed = Assumptions.of(settings);
        MortalityData data = frame.data();
        YearWeights weights = settings.get(WindowSettings.YEAR_WEIGHTS);
        long weighted = IntStream.of(data.weightedYears())
                .filter(year -> weights.of(year) > 0)
                .count();
        if (weighted < FEWEST_YEARS) {
            throw new IllegalArgumentException(
                    "cmi needs " + FEWEST_YEARS + " years with a weight above 0; " + data.years() + " has " + weighted);
        }
        List<Double> smoothing = settings.get(ScaleSettings.CMI_SMOOTHING);
        List<Integer> orders = settings.get(ScaleSettings.CMI_ORDERS);
        FitOptions options = FitOptions.DEFAULTS
                .withPenalties(IntStream.range(0, PARAMETERS.size())
                        .mapToObj(i -> new Penalty(PARAMETERS.get(i), orders.get(i), Math.pow(10, smoothing.get(i))))
                        .toList())
                .withCellWeights(Surface.of(data.ages(), data.years(), (age, year) -> weights.of(year)));
        Fit apci = FitBootstrap.converged(Model.of(Family.APCI).fit(data, options));
        return new FittedEstimate(ScaleMethod.CMI, frame, new FitBootstrap(apci, fit -> rates(fit, frame, assumed)));
    }

    private static Surface rates(Fit fit, ScaleFrame frame, Assumptions assumed) {
        int jumpOff = frame.jumpOffYear();
        Surface m = fit.rates().surface();
        Parameter beta = fit.parameter("beta");
        Parameter kappa = fit.parameter("kappa");
        Surface lastAgePeriod = Surface.of(m.ages(), new YearRange(jumpOff, jumpOff), (age, year) -> {
            double before = m.at(age, year - 1);
            return Basis.Q.between(before, before * Math.exp(beta.at(age) + kappa.at(year) - kappa.at(year - 1)));
        });
        Surface.Formula history = frame.extend(Gaps.improvement(m)::at);
        Surface.Formula agePeriod = frame.extend(lastAgePeriod::at);
        int length = (int) Math.ceil(Math.max(
                assumed.convergenceYears().max(),
                assumed.cohortConvergenceYears().max()));
        return frame.table(jumpOff + Math.max(1, length), (age, year) -> {
            int elapsed = year - jumpOff;
            if (elapsed <= 0) {
                return history.at(age, year);
            }
            int startAge = age - elapsed;
            double cohort = history.at(startAge, jumpOff) - agePeriod.at(startAge, jumpOff);
            return Convergence.cubic(
                            agePeriod.at(age, jumpOff),
                            0,
                            assumed.longTermRate().at(age),
                            elapsed,
                            assumed.convergenceYears().at(age))
                    + Convergence.cubic(
                            cohort,
                            0,
                            0,
                            elapsed,
                            assumed.cohortConvergenceYears().at(startAge));
        });
    }
}
