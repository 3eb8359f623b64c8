package dev.graunt.engine.scale;

/** A method applied to one calibration. It holds the fit, from which the band follows. */
interface Estimate {
    /** The central scale. */
    Scale scale();

    Scale.Band band(double level, int replicates, long seed);

    /** See {@link Scales#samplingError}. */
    double samplingError();

    static double rootMeanSquare(double[] values) {
        double sum = 0;
        for (double value : values) {
            sum += value * value;
        }
        return Math.sqrt(sum / values.length);
    }
}
