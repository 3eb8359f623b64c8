package dev.graunt.engine.wave;

import java.util.Arrays;

/** One set of parameters, and what it gives in each cell. A solver changes it in place until it has been accepted. */
final class WavePoint {
    final double[] a;
    final double[] b;
    final double[] c;
    final double[] k;
    final WaveShape shape;
    /** The cumulative wave, with a row for each age and a column for each year with weight, as those below. */
    final double[][] g;

    final double[][] predictor;
    final double[][] score;
    final double[][] weight;
    /** Whether b, and c, lie strictly within their bounds. */
    final boolean[] freeB;

    final boolean[] freeC;

    /** a, b, c and k before {@link #normalise}. The cells were worked out from these, and differ by rounding from the others'. */
    double[][] unnormalised = {};

    double deviance;
    /** Minus the logarithm of what is maximised, but for a constant. */
    double objective;

    WavePoint(WaveCells cells, double[] a, double[] b, double[] c, double[] k, WaveShape shape) {
        this.a = a.clone();
        this.b = b.clone();
        this.c = c.clone();
        this.k = k.clone();
        this.shape = shape;
        this.g = new double[cells.ages][];
        for (int x = 0; x < cells.ages; x++) {
            double[] all = shape.cumulative(x, cells.span() + 1);
            g[x] = all.length == cells.years
                    ? all
                    : Arrays.stream(cells.offsets).mapToDouble(t -> all[t]).toArray();
        }
        this.predictor = new double[cells.ages][cells.years];
        this.score = new double[cells.ages][cells.years];
        this.weight = new double[cells.ages][cells.years];
        this.freeB = new boolean[cells.ages];
        this.freeC = new boolean[cells.ages];
    }

    void predict(int x) {
        double[] row = predictor[x];
        double[] wave = g[x];
        for (int t = 0; t < row.length; t++) {
            row[t] = a[x] + b[x] * k[t] + c[x] * wave[t];
        }
    }

    /** Brings the cells and the objective up to date. Times the squared sum of b, the walk's part is free of k's scale. */
    void evaluate(WaveCells cells, double precision) {
        deviance = 0;
        double sum = 0;
        for (int x = 0; x < a.length; x++) {
            predict(x);
            deviance += cells.response.deviance(cells.deaths[x], cells.exposure[x], predictor[x], score[x], weight[x]);
            sum += b[x];
        }
        objective = (deviance + precision * sum * sum * cells.roughness(k)) / 2;
    }

    /** Makes b add up to 1 and k to 0, which changes no cell. */
    void normalise() {
        unnormalised = new double[][] {a.clone(), b.clone(), c.clone(), k.clone()};
        double sum = Arrays.stream(b).sum();
        double mean = Arrays.stream(k).sum() / k.length;
        for (int x = 0; x < a.length; x++) {
            a[x] += b[x] * mean;
            b[x] /= sum;
        }
        for (int t = 0; t < k.length; t++) {
            k[t] = (k[t] - mean) * sum;
        }
    }
}
