package dev.graunt.engine.scale;

import dev.graunt.engine.data.Basis;
import dev.graunt.engine.data.Surface;
import dev.graunt.engine.data.YearRange;
import dev.graunt.engine.fit.Fit;
import dev.graunt.engine.fit.FitOptions;
import dev.graunt.engine.fit.Models;
import dev.graunt.engine.forecast.Projection;
import dev.graunt.engine.setting.Calibration;
import dev.graunt.engine.setting.Settings;
import java.util.ArrayList;
import java.util.List;

/** The fitted improvement of any model, and then its central forecast. */
final class ModelEstimate implements Estimate {
    private final ScaleFrame frame;
    private final Settings settings;
    private final Projection projection;

    ModelEstimate(Calibration calibration) {
        settings = calibration.settings();
        frame = ScaleFrame.atModelAges(calibration);
        Fit fit = Models.named(settings.get(ScaleSettings.MODEL)).fit(frame.data(), FitOptions.of(settings));
        projection = Projection.of(FitBootstrap.converged(fit), settings);
    }

    @Override
    public Scale scale() {
        Fit fit = projection.fit();
        List<String> warnings = new ArrayList<>(fit.warnings());
        warnings.addAll(projection.warnings());
        List<String> notes =
                new ArrayList<>(List.of("The rates are the fit and the central forecast of " + fit.name() + "."));
        notes.addAll(frame.notes(fit.name(), warnings));
        return new Scale(ScaleMethod.MODEL.label(), rates(projection), frame.jumpOffYear(), null, notes);
    }

    /**
     * The scales that lead to the edges of the fan of q. A quantile of each year's improvement would not do: applied
     * year after year, it would stand for a run of luck that no path has. The paths are those of the forecast's settings.
     */
    @Override
    public Scale.Band band(double level, int replicates, long seed) {
        Surface central = rates(projection);
        Surface widening = yearlyWidening();
        Surface.Formula extended =
                frame.extend((age, year) -> year <= frame.jumpOffYear() ? 0 : widening.at(age, year));
        return Spread.band(
                central,
                frame.table(
                        central.years().last(), (age, year) -> extended.at(age, year) * (1 - central.at(age, year))),
                level,
                "simulation");
    }

    @Override
    public SamplingErrors samplingErrors() {
        return new FitBootstrap(projection.fit(), fit -> rates(Projection.of(fit, settings)))
                .samplingErrors(frame.jumpOffYear() + 1);
    }

    /** How much the standard deviation of ln q over the paths grows in each projected year. */
    private Surface yearlyWidening() {
        Surface centre = projection.central().toProbabilities().surface();
        double[] centralQ = centre.toArray();
        double[] squares = new double[centralQ.length];
        int[] paths = {0};
        projection.simulate().forEachPath((path, index) -> {
            double[] m = path.surface().toArray();
            for (int i = 0; i < m.length; i++) {
                double distance = Math.log(-Math.expm1(-m[i]) / centralQ[i]);
                squares[i] += distance * distance;
            }
            paths[0]++;
        });
        YearRange years = centre.years();
        double widest = 0;
        for (int i = 0; i < squares.length; i++) {
            double before = i % years.size() == 0 ? 0 : widest;
            widest = Math.max(before, Math.sqrt(squares[i] / paths[0]));
            squares[i] = widest - before;
        }
        return Surface.of(centre.ages(), years, squares);
    }

    private Surface rates(Projection of) {
        return frame.join(
                Gaps.improvement(of.fit().rates().surface()),
                of.centralImprovement(Basis.Q).surface());
    }
}
