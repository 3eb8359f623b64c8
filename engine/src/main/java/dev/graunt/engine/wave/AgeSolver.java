package dev.graunt.engine.wave;

import java.util.Arrays;

/**
 * Finds the best a, b and c for a given k and wave. That problem is convex, and the ages meet only in the sum of b.
 * Solving it at every step takes the long curved ridges out of the search over k and the wave.
 */
final class AgeSolver {
    private static final int MAX_STEPS = 25;
    private static final int MAX_HALVINGS = 20;
    private static final int MAX_PRICES = 50;

    private final WaveCells cells;
    private final double precision;
    private final double lowestC;
    private final double tolerance;
    private final AgeBlock[] blocks;

    AgeSolver(WaveCells cells, double precision, double lowestC, double tolerance) {
        this.cells = cells;
        this.precision = precision;
        this.lowestC = lowestC;
        this.tolerance = tolerance;
        this.blocks = new AgeBlock[cells.ages];
        Arrays.setAll(blocks, x -> new AgeBlock());
    }

    /** The best point for this k and wave, found from one nearby. Its objective is not finite if there is none. */
    WavePoint solve(WavePoint near, double[] k, WaveShape shape) {
        WavePoint point = new WavePoint(cells, near.a, near.b, near.c, k, shape);
        // The first step uses the neighbour's quadratic, which holds near its rates however far the parameters move.
        for (int x = 0; x < cells.ages; x++) {
            point.predict(x);
            for (int t = 0; t < cells.years; t++) {
                point.weight[x][t] = near.weight[x][t];
                point.score[x][t] =
                        near.score[x][t] - near.weight[x][t] * (point.predictor[x][t] - near.predictor[x][t]);
            }
        }
        plan(point);
        move(point, 1);
        for (int step = 0; step < MAX_STEPS && Double.isFinite(point.objective) && plan(point) > tolerance; step++) {
            double before = point.objective + tolerance;
            move(point, 1);
            for (int halvings = 1; halvings <= MAX_HALVINGS && !(point.objective <= before); halvings++) {
                move(point, -Math.scalb(1.0, -halvings));
            }
        }
        point.normalise();
        return point;
    }

    /** Works out each age's Newton step, and gives the gain that they promise together. */
    private double plan(WavePoint point) {
        for (int x = 0; x < blocks.length; x++) {
            blocks[x].measure(point, x);
        }
        // The walk's part is stiffness (sum of b)^2 / 2, so at the solution a unit of b costs stiffness times that sum.
        double stiffness = precision * cells.roughness(point.k);
        double before = Arrays.stream(point.b).sum();
        double price = stiffness * before;
        double low = 0;
        double high = Double.POSITIVE_INFINITY;
        double sum = before;
        for (int attempt = 0; attempt < MAX_PRICES; attempt++) {
            sum = 0;
            double response = 0;
            for (int x = 0; x < blocks.length; x++) {
                AgeBlock block = blocks[x];
                block.solve(point.b[x], point.c[x], lowestC, price);
                sum += point.b[x] + block.stepB;
                response += block.freeB ? 1 / block.informationOnB(block.freeC) : 0;
            }
            double excess = stiffness * sum - price;
            if (!(Math.abs(excess) > 1e-10 * stiffness)) {
                break;
            }
            low = excess > 0 ? price : low;
            high = excess > 0 ? high : price;
            price += excess / (1 + stiffness * response);
            price = low < price && price < high ? price : (low + Math.min(high, stiffness * sum + low)) / 2;
        }
        double gain = stiffness * (before * before - sum * sum) / 2;
        for (int x = 0; x < blocks.length; x++) {
            gain += blocks[x].gain();
            point.freeB[x] = blocks[x].freeB;
            point.freeC[x] = blocks[x].freeC;
        }
        return gain;
    }

    private void move(WavePoint point, double share) {
        for (int x = 0; x < blocks.length; x++) {
            point.a[x] += share * blocks[x].stepA;
            point.b[x] += share * blocks[x].stepB;
            point.c[x] += share * blocks[x].stepC;
        }
        point.evaluate(cells, precision);
    }
}
