package dev.graunt.engine.forecast;

import dev.graunt.engine.data.AgeRange;
import dev.graunt.engine.data.YearRange;
import dev.graunt.engine.forecast.Scenarios.Block;
import dev.graunt.engine.numeric.Workers;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.ObjIntConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Hands out a simulation's paths within a budget of memory. It keeps their indexes, never their surfaces. When even
 * those do not fit, it draws the same paths again for each group of cells, so the budget changes no result.
 */
final class PathStore {
    static final int BLOCK = 512;
    private static final double SHARE_OF_HEAP = 0.42;

    /** One cell. */
    record Spot(int age, int year) {}

    /** Writes one number for each path of a block, from the cell with this place in the list. */
    @FunctionalInterface
    interface Reading {
        void read(Block block, int spot, double[] out);
    }

    private final Scenarios scenarios;
    private final AgeRange ages;
    private final YearRange reach;
    private final int paths;
    private final int blocks;
    private final Workers workers;
    private final long numbersPerPath;
    private Block @Nullable [] kept;

    PathStore(Projection projection, int paths, Workers workers, long budget) {
        this.paths = paths;
        this.workers = workers;
        scenarios = projection.scenarios();
        ages = projection.fit().ages();
        reach = projection.reach();
        blocks = (paths + BLOCK - 1) / BLOCK;
        numbersPerPath = budget / paths;
    }

    /** How many doubles a simulation may keep in this JVM. */
    static long spareNumbers() {
        return (long) (Runtime.getRuntime().maxMemory() * SHARE_OF_HEAP / Double.BYTES);
    }

    /**
     * Gives the sample of each cell to a sink, in any order. A reading may also look at the year before its cell.
     *
     * @param sink is asked once by each thread; the array that it then gets is reused
     */
    void read(String task, List<Spot> spots, Reading reading, Supplier<ObjIntConsumer<double[]>> sink) {
        try (Workers.Stage stage = workers.listener().start(task, spots.size())) {
            for (int from = 0; from < spots.size(); ) {
                Group group = fitsWhole() ? new Group(spots.size(), ages, reach) : group(spots, from);
                IntFunction<Block> source = source(group);
                int first = from;
                workers.forEach(group.end() - first, () -> {
                    double[] sample = new double[paths];
                    double[] part = new double[BLOCK];
                    ObjIntConsumer<double[]> consumer = sink.get();
                    return i -> {
                        for (int b = 0; b < blocks; b++) {
                            Block block = source.apply(b);
                            reading.read(block, first + i, part);
                            System.arraycopy(part, 0, sample, b * BLOCK, block.size());
                        }
                        consumer.accept(sample, first + i);
                        stage.step(1);
                    };
                });
                from = group.end();
            }
        }
    }

    /**
     * The same for figures that need whole paths.
     *
     * @param figures gives a row for each figure and a column for each path of a block
     */
    void compute(String task, int count, Function<Block, double[][]> figures, Supplier<ObjIntConsumer<double[]>> sink) {
        int slice = (int) Math.max(1, Math.min(count, numbersPerPath / (fitsWhole() ? 4 : 1)));
        try (Workers.Stage stage = workers.listener().start(task, (long) paths * ((count + slice - 1) / slice))) {
            IntFunction<Block> source = whole();
            for (int from = 0; from < count; from += slice) {
                int first = from;
                double[][] samples = new double[Math.min(slice, count - from)][paths];
                workers.forEach(blocks, () -> b -> {
                    double[][] rows = figures.apply(source.apply(b));
                    for (int i = 0; i < samples.length; i++) {
                        System.arraycopy(rows[first + i], 0, samples[i], b * BLOCK, rows[first + i].length);
                    }
                    stage.step(rows[0].length);
                });
                workers.forEach(samples.length, () -> {
                    ObjIntConsumer<double[]> consumer = sink.get();
                    return i -> consumer.accept(samples[i], first + i);
                });
            }
        }
    }

    /** Gives each block, over every age and year, with the number of its first path, in order. */
    void forEachBlock(ObjIntConsumer<Block> consumer) {
        IntFunction<Block> source = whole();
        for (int b = 0; b < blocks; b++) {
            consumer.accept(source.apply(b), b * BLOCK);
        }
    }

    /** Cells up to {@code end} in the list, and the ranges around them. */
    private record Group(int end, AgeRange ages, YearRange years) {}

    private Group group(List<Spot> spots, int from) {
        Group group = around(spots.get(from), from + 1);
        // A model that projects itself needs all its draws for any cell, so more cells cost it nothing.
        long allowed = Math.max(numbersPerPath, scenarios.width(group.ages(), group.years()));
        for (int next = from + 1; next < spots.size(); next++) {
            Group one = around(spots.get(next), next + 1);
            Group wider = new Group(
                    one.end(),
                    group.ages().span(one.ages()),
                    new YearRange(
                            Math.min(group.years().first(), one.years().first()),
                            Math.max(group.years().last(), one.years().last())));
            if (scenarios.width(wider.ages(), wider.years()) > allowed) {
                break;
            }
            group = wider;
        }
        return group;
    }

    private static Group around(Spot spot, int end) {
        return new Group(end, new AgeRange(spot.age(), spot.age()), new YearRange(spot.year(), spot.year()));
    }

    private boolean fitsWhole() {
        return scenarios.width(ages, reach) <= numbersPerPath;
    }

    private IntFunction<Block> whole() {
        return fitsWhole() ? source(new Group(0, ages, reach)) : b -> draw(b, ages, reach);
    }

    private synchronized IntFunction<Block> source(Group group) {
        if (scenarios.width(group.ages(), group.years()) > numbersPerPath) {
            return b -> draw(b, group.ages(), group.years());
        }
        Block[] drawn = kept == null ? new Block[blocks] : kept;
        if (kept == null) {
            workers.forEach(blocks, () -> b -> drawn[b] = draw(b, group.ages(), group.years()));
            kept = fitsWhole() ? drawn : null;
        }
        return b -> drawn[b];
    }

    private Block draw(int block, AgeRange someAges, YearRange someYears) {
        return scenarios.paths(block * BLOCK, Math.min(BLOCK, paths - block * BLOCK), someAges, someYears);
    }
}
