package dev.graunt.engine.wave;

import java.util.Arrays;

/**
 * The slope and curvature of the objective in k, mu, sigma and h, when a, b and c follow at their best. Each age's block
 * is eliminated as it is formed, so the system has only as many unknowns as there are years, and three more.
 */
final class ProfileCurvature {
    /** Minus the gradient. */
    final double[] descent;
    /** Only the upper triangle is kept. */
    final double[][] hessian;
    /** The information on each unknown with all others held, which sets the scale of the damping. */
    final double[] scale;

    private final WaveCells cells;
    private final double precision;
    private final int years;
    private final WaveSlopes slopes;
    private final AgeBlock block = new AgeBlock();
    private final double[] withA;
    private final double[] withB;
    private final double[] withC;
    /** How the sum of b answers each unknown, were it free to. */
    private final double[] sumOfB;

    ProfileCurvature(WaveCells cells, double precision) {
        this.cells = cells;
        this.precision = precision;
        this.years = cells.years;
        this.slopes = new WaveSlopes(cells.offsets);
        int size = years + WaveShape.SIZE;
        this.descent = new double[size];
        this.hessian = new double[size][size];
        this.scale = new double[size];
        this.withA = new double[size];
        this.withB = new double[size];
        this.withC = new double[size];
        this.sumOfB = new double[size];
    }

    void measure(WavePoint point) {
        Arrays.fill(descent, 0);
        Arrays.fill(scale, 1e-3);
        Arrays.fill(sumOfB, 0);
        for (double[] row : hessian) {
            Arrays.fill(row, 0);
        }
        cells.addRoughness(precision, hessian, 0);
        for (int t = 0; t < years; t++) {
            for (int s = 0; s < years; s++) {
                descent[t] -= hessian[t][s] * point.k[s];
            }
        }
        double slack = 0;
        for (int x = 0; x < cells.ages; x++) {
            block.measure(point, x);
            addAge(point, x);
            slack += eliminateAge(point.freeB[x], point.freeC[x]);
        }
        // The sum of b is held at 1. A shift of k changes nothing, so that direction is given a curvature.
        double shift = Arrays.stream(scale, 0, years).sum() / (years * years);
        for (int i = 0; i < scale.length; i++) {
            for (int j = i; j < scale.length; j++) {
                hessian[i][j] += (slack > 0 ? sumOfB[i] * sumOfB[j] / slack : 0) + (j < years ? shift : 0);
            }
        }
    }

    /** Adds the age's cells, and forms the second derivatives across its own parameters and the unknowns. */
    private void addAge(WavePoint point, int x) {
        slopes.measure(point.shape, x);
        double b = point.b[x];
        double c = point.c[x];
        int mu = years;
        int sigma = years + 1;
        int h = years + 2;
        withA[mu] = withB[mu] = withC[mu] = withA[sigma] = withB[sigma] = withC[sigma] = 0;
        double scoreMu = 0;
        double informationMu = 0;
        double muMu = 0;
        double muSigma = 0;
        for (int t = 0; t < years; t++) {
            double w = point.weight[x][t];
            double r = point.score[x][t];
            double u = point.k[t] - block.meanK;
            double v = point.g[x][t] - block.meanG;
            double byMu = c * slopes.mu[t];
            double bySigma = c * slopes.sigma[t];
            descent[t] += r * b;
            scale[t] += w * b * b;
            hessian[t][t] += w * b * b;
            hessian[t][mu] += w * b * byMu;
            hessian[t][sigma] += w * b * bySigma;
            hessian[t][h] += w * b * byMu * x;
            withA[t] = w * b;
            withB[t] = w * b * u - r;
            withC[t] = w * b * v;
            withA[mu] += w * byMu;
            withB[mu] += w * byMu * u;
            withC[mu] += w * byMu * v - r * slopes.mu[t];
            withA[sigma] += w * bySigma;
            withB[sigma] += w * bySigma * u;
            withC[sigma] += w * bySigma * v - r * slopes.sigma[t];
            scoreMu += r * byMu;
            descent[sigma] += r * bySigma;
            informationMu += w * byMu * byMu;
            scale[sigma] += w * bySigma * bySigma;
            muMu += w * byMu * byMu - r * c * slopes.muMu[t];
            muSigma += w * byMu * bySigma - r * c * slopes.muSigma[t];
            hessian[sigma][sigma] += w * bySigma * bySigma - r * c * slopes.sigmaSigma[t];
        }
        withA[h] = withA[mu] * x;
        withB[h] = withB[mu] * x;
        withC[h] = withC[mu] * x;
        descent[mu] += scoreMu;
        descent[h] += scoreMu * x;
        scale[mu] += informationMu;
        scale[h] += informationMu * x * x;
        hessian[mu][mu] += muMu;
        hessian[mu][sigma] += muSigma;
        hessian[mu][h] += muMu * x;
        hessian[sigma][h] += muSigma * x;
        hessian[h][h] += muMu * x * x;
    }

    /** Eliminates a, then c, then b, each if it is free, and gives the variance of b with the unknowns held. */
    private double eliminateAge(boolean freeB, boolean freeC) {
        double overA = 1 / block.weight;
        double overC = freeC ? 1 / block.gg : 0;
        double overB = freeB ? 1 / block.informationOnB(freeC) : 0;
        for (int i = 0; i < withB.length; i++) {
            withB[i] -= block.kg * overC * withC[i];
            sumOfB[i] += overB * withB[i];
        }
        for (int i = 0; i < withB.length; i++) {
            subtract(hessian[i], i, overA * withA[i], overB * withB[i], overC * withC[i]);
        }
        return overB;
    }

    private void subtract(double[] row, int from, double a, double b, double c) {
        for (int j = from; j < row.length; j++) {
            row[j] -= a * withA[j] + b * withB[j] + c * withC[j];
        }
    }

    /** The fall in the objective that the quadratic promises for a step. */
    double gain(double[] step) {
        double gain = 0;
        for (int i = 0; i < step.length; i++) {
            double slope = descent[i] - hessian[i][i] * step[i] / 2;
            for (int j = i + 1; j < step.length; j++) {
                slope -= hessian[i][j] * step[j];
            }
            gain += slope * step[i];
        }
        return gain;
    }
}
