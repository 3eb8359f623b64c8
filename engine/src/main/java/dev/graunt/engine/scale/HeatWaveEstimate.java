package dev.graunt.engine.scale;

import dev.graunt.engine.data.AgeRange;
import dev.graunt.engine.data.Basis;
import dev.graunt.engine.data.Surface;
import dev.graunt.engine.data.YearRange;
import dev.graunt.engine.setting.Calibration;
import dev.graunt.engine.wave.HeatWave;
import dev.graunt.engine.wave.WaveEstimator;
import dev.graunt.engine.wave.WaveProjection;
import dev.graunt.engine.wave.WaveShape;

/** The improvement that the heat wave model expects, in past years too, with its band by the delta method. */
final class HeatWaveEstimate implements Estimate {
    /** This many widths after its peak, the wave is below 1/2000 of its height. */
    private static final int WIDTHS = 4;

    private static final int MOST_YEARS = 150;

    private final ScaleFrame frame;
    private final HeatWave wave;
    private final WaveProjection projection;
    private final YearRange years;

    HeatWaveEstimate(Calibration calibration) {
        frame = ScaleFrame.atModelAges(calibration);
        wave = HeatWave.estimate(frame.data(), calibration.settings().get(WaveEstimator.SETTING));
        AgeRange ages = frame.data().ages();
        if (!wave.converged() || !wave.isPlausible()) {
            throw new IllegalArgumentException("heat-wave gives no scale at ages " + ages + " in "
                    + frame.data().years() + ": "
                    + (wave.warnings().isEmpty()
                            ? "its search did not converge"
                            : wave.warnings().get(0))
                    + ". Try other ages, such as --ages 60-89, or more years");
        }
        projection = wave.projection();
        WaveShape shape = wave.shape();
        int first = frame.data().years().first();
        int passed = first + (int) Math.ceil(shape.mu() + shape.h() * (ages.size() - 1) + WIDTHS * shape.sigma());
        years = new YearRange(
                first + 1, Math.max(frame.jumpOffYear() + 1, Math.min(frame.jumpOffYear() + MOST_YEARS, passed)));
    }

    @Override
    public Scale scale() {
        return new Scale(
                ScaleMethod.HEAT_WAVE.label(),
                rates(0),
                frame.jumpOffYear(),
                null,
                frame.notes("heat-wave", wave.warnings()));
    }

    @Override
    public Scale.Band band(double level, int replicates, long seed) {
        double z = Spread.score(level);
        return new Scale.Band(rates(-z), rates(z), level, "delta-method");
    }

    @Override
    public SamplingErrors samplingErrors() {
        // The errors include the random walk's, which do not grow with the dispersion, so they cannot just be widened.
        Dispersion dispersion = new Dispersion(frame.data());
        WaveProjection effective = dispersion.isPoisson()
                ? projection
                : wave.refit(dispersion.effectiveCounts(frame.data())).projection();
        return new SamplingErrors(frame.data().ages(), age -> effective.standardError(age, frame.jumpOffYear()));
    }

    private Surface rates(double standardErrors) {
        return frame.table(years.last(), frame.extend(projection.improvement(Basis.Q, years, standardErrors)::at));
    }
}
