package dev.graunt.engine.scale;

import dev.graunt.engine.data.Surface;
import dev.graunt.engine.fit.Fit;
import dev.graunt.engine.fit.FitOptions;
import dev.graunt.engine.fit.Model;
import dev.graunt.engine.model.Family;
import dev.graunt.engine.setting.Calibration;

/** A scale that is a function of one fit, with its band from refits: cmi and constant. */
record FittedEstimate(ScaleMethod method, ScaleFrame frame, FitBootstrap fitted) implements Estimate {
    /** One rate an age, like Scale AA: the steady fall in ln m of imp-ci, as a fall in q at the last year's fitted rates. */
    static FittedEstimate constant(Calibration calibration) {
        ScaleFrame frame = ScaleFrame.atScaleAges(calibration);
        int last = frame.jumpOffYear();
        Fit steady = FitBootstrap.converged(Model.of(Family.IMP_CI).fit(frame.data(), FitOptions.DEFAULTS));
        return new FittedEstimate(ScaleMethod.CONSTANT, frame, new FitBootstrap(steady, fit -> {
            Surface history = Gaps.improvement(fit.rates().surface());
            return frame.table(last + 1, frame.extend((age, year) -> history.at(age, last)));
        }));
    }

    @Override
    public Scale scale() {
        Fit fit = fitted.fit();
        return new Scale(
                method.label(),
                fitted.rates().apply(fit),
                frame.jumpOffYear(),
                null,
                frame.notes(fit.name(), fit.warnings()));
    }

    @Override
    public Scale.Band band(double level, int replicates, long seed) {
        return fitted.band(level, replicates, seed);
    }

    @Override
    public SamplingErrors samplingErrors() {
        return fitted.samplingErrors(frame.jumpOffYear());
    }
}
