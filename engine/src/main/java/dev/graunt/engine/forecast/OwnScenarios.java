package dev.graunt.engine.forecast;

import dev.graunt.engine.Allowance;
import dev.graunt.engine.data.AgeRange;
import dev.graunt.engine.data.Surface;
import dev.graunt.engine.data.YearRange;
import dev.graunt.engine.fit.Fit;
import dev.graunt.engine.fit.OwnProjection;
import dev.graunt.engine.numeric.RandomStream;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReferenceArray;

/** The paths of a model that projects itself: its central surface plus its loadings on standard normal draws. */
final class OwnScenarios implements Scenarios {
    private final OwnProjection own;
    private final AgeRange ages;
    private final YearRange years;
    private final long seed;
    private final double[] shift;
    private final AtomicReferenceArray<double[]> loadings;

    /** The bytes left for keeping loadings. Those of every cell of a fine spline would take gigabytes. */
    private final AtomicLong room = new AtomicLong(Allowance.current().spare(0) / 2);

    OwnScenarios(Fit fit, OwnProjection own, YearRange years, double[] observedJumpOff, long seed) {
        this.own = own;
        this.years = years;
        this.seed = seed;
        ages = fit.ages();
        loadings = new AtomicReferenceArray<>(ages.size() * years.size());
        Surface fitted = fit.predictor();
        int jumpOffYear = fit.lastWeightedYear();
        shift = new double[ages.size()];
        for (int x = 0; x < shift.length; x++) {
            double gap = observedJumpOff[x] - fitted.at(ages.first() + x, jumpOffYear);
            shift[x] = Double.isNaN(gap) ? 0 : gap;
        }
    }

    @Override
    public Block central(AgeRange someAges, YearRange someYears) {
        return new Draws(1, new double[0][]);
    }

    @Override
    public Block paths(int first, int count, AgeRange someAges, YearRange someYears) {
        double[][] draws = new double[width(someAges, someYears)][count];
        for (int path = 0; path < count; path++) {
            RandomStream random = RandomStream.of(seed, "paths", first + path);
            for (double[] factor : draws) {
                factor[path] = random.normal();
            }
        }
        return new Draws(count, draws);
    }

    @Override
    public int width(AgeRange someAges, YearRange someYears) {
        return loadings(ages.first(), years.last()).length;
    }

    @Override
    public Optional<Double> deviation(int age, int year) {
        double variance = 0;
        for (double loading : loadings(age, year)) {
            variance += loading * loading;
        }
        return Optional.of(Math.sqrt(variance));
    }

    @Override
    public List<String> descriptions() {
        return List.of(own.description());
    }

    private double[] loadings(int age, int year) {
        int cell = (age - ages.first()) * years.size() + year - years.first();
        double[] known = loadings.get(cell);
        if (known == null) {
            known = own.loadings(age, year);
            if (room.addAndGet(-(long) Double.BYTES * known.length) >= 0) {
                loadings.set(cell, known);
            }
        }
        return known;
    }

    private final class Draws implements Block {
        private final int size;
        private final double[][] draws;

        Draws(int size, double[][] draws) {
            this.size = size;
            this.draws = draws;
        }

        @Override
        public int size() {
            return size;
        }

        @Override
        public void predictor(int age, int year, double[] out) {
            Arrays.fill(out, 0, size, own.central(age, year) + shift[age - ages.first()]);
            if (draws.length > 0) {
                double[] weights = loadings(age, year);
                for (int j = 0; j < draws.length; j++) {
                    IndexScenarios.addMultiple(out, weights[j], draws[j]);
                }
            }
        }

        @Override
        public void index(int term, int time, double[] out) {
            throw new IllegalStateException("a model that projects itself has no projected index");
        }
    }
}
