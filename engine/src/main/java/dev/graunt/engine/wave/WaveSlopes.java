package dev.graunt.engine.wave;

/** The derivatives of one age's cumulative wave g by mu and sigma. That by h is the age's offset times that by mu. */
final class WaveSlopes {
    final double[] mu;
    final double[] sigma;
    final double[] muMu;
    final double[] muSigma;
    final double[] sigmaSigma;

    private final int[] offsets;

    /** A workspace for these years, given as rising offsets from the first year. */
    WaveSlopes(int[] offsets) {
        this.offsets = offsets;
        this.mu = new double[offsets.length];
        this.sigma = new double[offsets.length];
        this.muMu = new double[offsets.length];
        this.muSigma = new double[offsets.length];
        this.sigmaSigma = new double[offsets.length];
    }

    void measure(WaveShape shape, int ageOffset) {
        double[] f = shape.densities(ageOffset, offsets[offsets.length - 1] + 1);
        double inverse = 1 / shape.sigma();
        double first = shape.standardised(ageOffset, 0);
        double byMu = 0;
        double bySigma = 0;
        double byBoth = 0;
        double bySigmaTwice = 0;
        for (int year = 0, t = 0; year < f.length; year++) {
            double z = first + year * inverse;
            double square = z * z;
            byMu += f[year] * z;
            bySigma += f[year] * (square - 1);
            byBoth += f[year] * z * (square - 3);
            bySigmaTwice += f[year] * (square * (square - 5) + 2);
            if (year == offsets[t]) {
                mu[t] = byMu * inverse;
                sigma[t] = bySigma * inverse;
                muMu[t] = bySigma * inverse * inverse;
                muSigma[t] = byBoth * inverse * inverse;
                sigmaSigma[t] = bySigmaTwice * inverse * inverse;
                t++;
            }
        }
    }
}
