package dev.graunt.engine.scale;

/** A method applied to one calibration. It holds the fit, from which the band follows. */
interface Estimate {
    /** The central scale. */
    Scale scale();

    Scale.Band band(double level, int replicates, long seed);

    /** See {@link Scales#samplingErrors}. */
    SamplingErrors samplingErrors();
}
