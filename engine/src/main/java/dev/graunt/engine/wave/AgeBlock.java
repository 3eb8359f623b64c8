package dev.graunt.engine.wave;

/** One age's quadratic approximation to the likelihood in a, b and c, with a eliminated by centring k and g. */
final class AgeBlock {
    /** Keeps b above 0 and c below it. */
    static final double MARGIN = 1e-9;
    /** Keeps the block regular when k and g are proportional. */
    private static final double RIDGE = 1e-11;

    double weight;
    double meanK;
    double meanG;
    double kk;
    double kg;
    double gg;

    double stepA;
    double stepB;
    double stepC;
    boolean freeB;
    boolean freeC;

    private double score;
    private double scoreK;
    private double scoreG;

    void measure(WavePoint point, int x) {
        double[] w = point.weight[x];
        double[] r = point.score[x];
        double[] k = point.k;
        double[] g = point.g[x];
        weight = meanK = meanG = score = 0;
        for (int t = 0; t < w.length; t++) {
            weight += w[t];
            meanK += w[t] * k[t];
            meanG += w[t] * g[t];
            score += r[t];
        }
        meanK /= weight;
        meanG /= weight;
        kk = kg = gg = scoreK = scoreG = 0;
        for (int t = 0; t < w.length; t++) {
            double u = k[t] - meanK;
            double v = g[t] - meanG;
            kk += w[t] * u * u;
            kg += w[t] * u * v;
            gg += w[t] * v * v;
            scoreK += r[t] * u;
            scoreG += r[t] * v;
        }
        kk += RIDGE * (kk + 1);
        gg += RIDGE * (gg + 1);
    }

    /** Finds the best step within the bounds, when each unit of b costs {@code price}. */
    void solve(double b, double c, double lowestC, double price) {
        double pull = scoreK - price;
        double wanted = c + (scoreG - kg / kk * pull) / (gg - kg * kg / kk);
        stepC = Math.max(lowestC, Math.min(-MARGIN, wanted)) - c;
        stepB = (pull - kg * stepC) / kk;
        freeB = b + stepB > MARGIN;
        if (!freeB) {
            stepB = MARGIN - b;
            wanted = c + (scoreG - kg * stepB) / gg;
            stepC = Math.max(lowestC, Math.min(-MARGIN, wanted)) - c;
        }
        freeC = lowestC < wanted && wanted < -MARGIN;
        stepA = score / weight - meanK * stepB - meanG * stepC;
    }

    /** The information on b that is left once a, and c if it is free, have adjusted. */
    double informationOnB(boolean withC) {
        return withC ? kk - kg * kg / gg : kk;
    }

    /** The rise in log-likelihood that the step promises. */
    double gain() {
        return score * score / (2 * weight)
                + stepB * (scoreK - kk * stepB / 2)
                + stepC * (scoreG - gg * stepC / 2 - kg * stepB);
    }
}
