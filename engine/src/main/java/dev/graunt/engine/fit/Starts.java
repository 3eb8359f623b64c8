package dev.graunt.engine.fit;

import dev.graunt.engine.model.Axis;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Starting values for a predictor with products. With flat age functions it is linear, and is solved; the age functions
 * are then fitted to the indexes.
 *
 * <p>With flat age functions, a linear trend can also pass freely between a period and a cohort index. Each way of
 * sharing it can lead to another local maximum, so such a predictor gets several starts.
 */
final class Starts {
    /**
     * One start.
     *
     * @param share the period index's share of the trend; the cohort index has the rest
     * @param lean how far the cohort index's age function rises to the oldest age; at 0 it is fitted instead
     */
    private record Start(double share, double lean) {}

    /** The later ones matter only when the cohort index has an age function to estimate. */
    private static final List<Start> STARTS = List.of(
            new Start(1, 0),
            new Start(2, 0.8),
            new Start(0.5, 0.8),
            new Start(-1, -0.8),
            new Start(2, 0),
            new Start(0, 0),
            new Start(0.5, -0.8),
            new Start(4, 0.8));

    private static final int SETTLING = 20;

    private final Predictor predictor;
    private final Newton newton;
    private final Squares squares;
    private final Optional<Block> period;
    private final Optional<Block> cohort;
    private final double[][] flat;

    Starts(Predictor predictor, Newton newton, Squares squares) {
        this.predictor = predictor;
        this.newton = newton;
        this.squares = squares;
        period = firstAlong(Axis.YEAR);
        cohort = firstAlong(Axis.COHORT);
        Map<Axis, Integer> productsAlong = new EnumMap<>(Axis.class);
        for (Block index : predictor.blocks) {
            if (index.axis != Axis.NONE && predictor.inProduct(index)) {
                // Products along one axis start from different waves, or they could never part.
                int waves = productsAlong.merge(index.axis, 1, Integer::sum) - 1;
                Block loading = predictor.blocks.get(predictor.blocks.indexOf(index) - 1);
                for (int x = 0; x < loading.values.length; x++) {
                    loading.values[x] = loading.isEstimated(x) ? Math.cos(waves * Math.PI * x / predictor.height) : 0;
                }
                loading.project();
            }
        }
        newton.solveLinear(squares);
        flat = predictor.save();
    }

    int count() {
        if (period.isEmpty() || cohort.isEmpty()) {
            return 1;
        }
        return predictor.inProduct(cohort.get()) ? STARTS.size() : STARTS.size() / 2;
    }

    /** Sets the predictor to one of the starts, at which the constraints hold. */
    void select(int number) {
        Start start = STARTS.get(number);
        predictor.restore(flat);
        List<Block> loadings =
                predictor.blocks.stream().filter(predictor::isLoading).toList();
        if (count() > 1) {
            tilt(period.orElseThrow(), cohort.orElseThrow(), start.share());
            predictor.blocks.stream().filter(predictor::isLevel).forEach(this::fitAlone);
        }
        List<Block> fitted = new ArrayList<>();
        for (Block loading : loadings) {
            if (start.lean() != 0 && loading.term == cohort.orElseThrow().term) {
                for (int x = 0; x < loading.values.length; x++) {
                    loading.values[x] *= 1 + start.lean() * (2.0 * x / (loading.values.length - 1) - 1);
                }
            } else {
                fitted.add(loading);
            }
        }
        fitted.forEach(this::fitAlone);
        boolean constrained = loadings.stream().anyMatch(block -> !block.rows.isEmpty());
        // Steps that keep an age function's sum cannot carry it through a sum of zero, so its shape is settled first.
        for (int round = 0; constrained && round < SETTLING; round++) {
            newton.solveLinear(squares);
            fitted.forEach(this::fitAlone);
        }
        loadings.forEach(Block::project);
        if (count() > 1 || constrained) {
            newton.solveLinear(squares);
        }
    }

    private Optional<Block> firstAlong(Axis axis) {
        return predictor.blocks.stream().filter(block -> block.axis == axis).findFirst();
    }

    private void tilt(Block byYear, Block byCohort, double share) {
        double yearScale = meanFactor(byYear);
        double cohortScale = meanFactor(byCohort);
        if (Math.abs(yearScale) < 1e-6 || Math.abs(cohortScale) < 1e-6) {
            return;
        }
        double inYears = yearScale * removeSlope(byYear);
        double inCohorts = cohortScale * removeSlope(byCohort);
        double trend = inYears + inCohorts;
        // Without a trend to share, as in a surface of improvement, the tilt is sized by the period index's swings.
        double swing = Math.abs(yearScale) * spread(byYear) / predictor.width;
        double toCohorts = (1 - share) * Math.copySign(Math.max(Math.abs(trend), 2 * swing), trend);
        addSlope(byYear, (trend - toCohorts) / yearScale);
        addSlope(byCohort, toCohorts / cohortScale);
    }

    private double meanFactor(Block index) {
        double sum = 0;
        for (double factor : predictor.factors[index.term]) {
            sum += factor;
        }
        return sum / predictor.height;
    }

    /** Takes the line of least squares, weighted by cells, out of an index and returns its slope. */
    private static double removeSlope(Block index) {
        double centre = centre(index);
        double covariance = 0;
        double variance = 0;
        double sum = 0;
        double count = 0;
        for (int i = 0; i < index.values.length; i++) {
            covariance += index.cells[i] * (i - centre) * index.values[i];
            variance += index.cells[i] * (i - centre) * (i - centre);
            sum += index.cells[i] * index.values[i];
            count += index.cells[i];
        }
        double slope = variance > 0 ? covariance / variance : 0;
        for (int i = 0; i < index.values.length; i++) {
            index.values[i] -= index.isEstimated(i) ? sum / count + slope * (i - centre) : 0;
        }
        return slope;
    }

    private static void addSlope(Block index, double slope) {
        double centre = centre(index);
        for (int i = 0; i < index.values.length; i++) {
            index.values[i] += index.isEstimated(i) ? slope * (i - centre) : 0;
        }
    }

    private static double centre(Block index) {
        double sum = 0;
        double count = 0;
        for (int i = 0; i < index.values.length; i++) {
            sum += (double) index.cells[i] * i;
            count += index.cells[i];
        }
        return sum / count;
    }

    private static double spread(Block index) {
        return Math.sqrt(Block.dot(index.values, index.values) / index.estimatedCount());
    }

    /** The least squares of one age function with all else held. */
    private void fitAlone(Block block) {
        newton.evaluate(squares);
        double[] index = predictor.indexes[block.term];
        for (int x = 0; x < predictor.height; x++) {
            int shift = predictor.shift(block.term, x);
            double slope = 0;
            double curvature = 0;
            for (int t = 0; t < predictor.width; t++) {
                int cell = x * predictor.width + t;
                slope += squares.score[cell] * index[shift + t];
                curvature += squares.information[cell] * index[shift + t] * index[shift + t];
            }
            block.values[x] += curvature > 0 ? slope / curvature : 0;
        }
    }
}
