package dev.graunt.engine.scale;

import dev.graunt.engine.data.Surface;
import dev.graunt.engine.fit.Fit;
import dev.graunt.engine.fit.FitOptions;
import dev.graunt.engine.fit.Model;
import dev.graunt.engine.model.Family;
import dev.graunt.engine.setting.Calibration;

/** One rate an age, like Scale AA: the steady fall in ln m of imp-ci, as a fall in q at the last year's fitted rates. */
final class ConstantEstimate implements Estimate {
    private final ScaleFrame frame;
    private final FitBootstrap fitted;

    ConstantEstimate(Calibration calibration) {
        frame = ScaleFrame.atScaleAges(calibration);
        fitted = new FitBootstrap(
                FitBootstrap.converged(Model.of(Family.IMP_CI).fit(frame.data(), FitOptions.DEFAULTS)), this::rates);
    }

    @Override
    public Scale scale() {
        return new Scale(
                ScaleMethod.CONSTANT.label(),
                rates(fitted.fit()),
                frame.jumpOffYear(),
                null,
                frame.notes("imp-ci", fitted.fit().warnings()));
    }

    @Override
    public Scale.Band band(double level, int replicates, long seed) {
        return fitted.band(level, replicates, seed);
    }

    @Override
    public double samplingError() {
        return fitted.samplingError(frame.jumpOffYear());
    }

    private Surface rates(Fit fit) {
        Surface history = Gaps.improvement(fit.rates().surface());
        return frame.table(frame.jumpOffYear() + 1, frame.extend((age, year) -> history.at(age, frame.jumpOffYear())));
    }
}
