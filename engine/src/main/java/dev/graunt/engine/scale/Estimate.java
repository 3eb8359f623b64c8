package dev.graunt.engine.scale;

import java.util.Optional;

/** A method applied to one calibration. It holds the fit, from which the band follows. */
interface Estimate {
    /** The central scale. */
    Scale scale();

    Scale.Band band(double level, int replicates, long seed);

    /** See {@link Scales#samplingErrors}. */
    SamplingErrors samplingErrors();

    /** Empty unless the method learns from peers. */
    default Optional<GapClosing> gapClosing() {
        return Optional.empty();
    }
}
