package dev.graunt.engine.forecast;

import dev.graunt.engine.Allowance;
import dev.graunt.engine.data.AgeRange;
import dev.graunt.engine.data.YearRange;
import dev.graunt.engine.forecast.Scenarios.Block;
import dev.graunt.engine.numeric.Workers;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.ObjIntConsumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Hands out a simulation's paths within a budget of memory. It keeps their indexes, never their surfaces. When even
 * those do not fit, it draws the same paths again for each group of cells, so the budget changes no result.
 */
final class PathStore {
    static final int BLOCK = 512;
    private static final double SHARE_FOR_YEARS = 0.7;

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

    /** How many doubles a simulation of this projection may keep. */
    static long spareNumbers(Projection projection) {
        long whole = (long) projection.scenarios().width(projection.fit().ages(), projection.reach())
                * Simulation.paths(projection);
        return Allowance.current().spare(Double.BYTES * whole) / Double.BYTES;
    }

    /**
     * Gives the sample of each cell to a sink, in any order. A reading may also look at the year before its cell.
     *
     * @param sink is asked once by each thread; the array that it then gets is reused
     */
    void read(String task, List<Spot> spots, Reading reading, Supplier<ObjIntConsumer<double[]>> sink) {
        if (spots.isEmpty()) {
            return;
        }
        if (!fits(around(spots.get(0), 0))) {
            // A model that projects itself needs all its draws for any cell, so it is cheaper to keep the cells.
            Figures cells = (block, from, to) -> {
                double[][] rows = new double[to - from][block.size()];
                IntStream.range(from, to).forEach(spot -> reading.read(block, spot, rows[spot - from]));
                return rows;
            };
            inSlices(task, spots.size(), cells, sink);
            return;
        }
        int[] order = order(spots);
        try (Workers.Stage stage = workers.listener().start(task, order.length)) {
            for (int from = 0; from < order.length; ) {
                Group group = fitsWhole() ? new Group(order.length, ages, reach) : group(spots, order, from);
                Block[] drawn = fitsWhole() ? kept() : draw(group);
                int first = from;
                workers.forEach(group.end() - first, () -> {
                    double[] sample = new double[paths];
                    double[] part = new double[BLOCK];
                    ObjIntConsumer<double[]> consumer = sink.get();
                    return i -> {
                        for (int b = 0; b < blocks; b++) {
                            reading.read(drawn[b], order[first + i], part);
                            System.arraycopy(part, 0, sample, b * BLOCK, drawn[b].size());
                        }
                        consumer.accept(sample, order[first + i]);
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
        inSlices(task, count, (block, from, to) -> Arrays.copyOfRange(figures.apply(block), from, to), sink);
    }

    /** Gives each block, over every age and year, with the number of its first path, in order. */
    void forEachBlock(ObjIntConsumer<Block> consumer) {
        IntFunction<Block> source = whole();
        for (int b = 0; b < blocks; b++) {
            consumer.accept(source.apply(b), b * BLOCK);
        }
    }

    @FunctionalInterface
    private interface Figures {
        double[][] rows(Block block, int from, int to);
    }

    /** The cells up to {@code end} in their order, and the ranges around them. */
    private record Group(int end, AgeRange ages, YearRange years) {}

    private void inSlices(String task, int count, Figures figures, Supplier<ObjIntConsumer<double[]>> sink) {
        int slice = (int) Math.max(1, Math.min(count, numbersPerPath / (fitsWhole() ? 4 : 1)));
        try (Workers.Stage stage = workers.listener().start(task, (long) paths * ((count + slice - 1) / slice))) {
            IntFunction<Block> source = whole();
            for (int from = 0; from < count; from += slice) {
                int first = from;
                double[][] samples = new double[Math.min(slice, count - from)][paths];
                workers.forEach(blocks, () -> b -> {
                    double[][] rows = figures.rows(source.apply(b), first, first + samples.length);
                    for (int i = 0; i < rows.length; i++) {
                        System.arraycopy(rows[i], 0, samples[i], b * BLOCK, rows[i].length);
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

    /** Bands of years, age by age within each, so that groups are about as tall as they are wide. */
    private int[] order(List<Spot> spots) {
        if (fitsWhole()) {
            return IntStream.range(0, spots.size()).toArray();
        }
        AgeRange oneAge = new AgeRange(ages.first(), ages.first());
        int band = IntStream.range(1, reach.size())
                .filter(years -> scenarios.width(oneAge, new YearRange(1, years)) <= SHARE_FOR_YEARS * numbersPerPath)
                .max()
                .orElse(1);
        return IntStream.range(0, spots.size())
                .boxed()
                .sorted(Comparator.comparingInt((Integer i) -> (spots.get(i).year() - reach.first() - 1) / band)
                        .thenComparingInt(i -> spots.get(i).age()))
                .mapToInt(i -> i)
                .toArray();
    }

    private Group group(List<Spot> spots, int[] order, int from) {
        Group group = around(spots.get(order[from]), from + 1);
        for (int next = from + 1; next < order.length; next++) {
            Group one = around(spots.get(order[next]), next + 1);
            Group wider = new Group(
                    one.end(),
                    group.ages().span(one.ages()),
                    new YearRange(
                            Math.min(group.years().first(), one.years().first()),
                            Math.max(group.years().last(), one.years().last())));
            if (!fits(wider)) {
                break;
            }
            group = wider;
        }
        return group;
    }

    private static Group around(Spot spot, int end) {
        return new Group(end, new AgeRange(spot.age(), spot.age()), new YearRange(spot.year(), spot.year()));
    }

    private boolean fits(Group group) {
        return scenarios.width(group.ages(), group.years()) <= numbersPerPath;
    }

    private boolean fitsWhole() {
        return fits(new Group(0, ages, reach));
    }

    private IntFunction<Block> whole() {
        Group all = new Group(0, ages, reach);
        if (!fits(all)) {
            return b -> draw(all, b);
        }
        Block[] drawn = kept();
        return b -> drawn[b];
    }

    private synchronized Block[] kept() {
        if (kept == null) {
            kept = draw(new Group(0, ages, reach));
        }
        return kept;
    }

    private Block[] draw(Group group) {
        Block[] drawn = new Block[blocks];
        workers.forEach(blocks, () -> b -> drawn[b] = draw(group, b));
        return drawn;
    }

    private Block draw(Group group, int block) {
        int count = Math.min(BLOCK, paths - block * BLOCK);
        Allowance.current().need((long) Double.BYTES * count * scenarios.width(group.ages(), group.years()));
        return scenarios.paths(block * BLOCK, count, group.ages(), group.years());
    }
}
