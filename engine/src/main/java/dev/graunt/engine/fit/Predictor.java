package dev.graunt.engine.fit;

import dev.graunt.engine.data.AgeRange;
import dev.graunt.engine.data.YearRange;
import dev.graunt.engine.fit.FittedTerm.AgeFactors;
import dev.graunt.engine.model.AgeShape;
import dev.graunt.engine.model.Axis;
import dev.graunt.engine.model.Constraint;
import dev.graunt.engine.model.Structure;
import dev.graunt.engine.model.Term;
import dev.graunt.engine.model.TimeShape;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A structure laid on a grid, with the current values of its parameters. Every term is factors[x] times index[shift(x) +
 * t], where the shift is 0 except along cohorts.
 */
final class Predictor {
    final AgeRange ages;
    final YearRange years;
    final int height;
    final int width;
    final List<Block> blocks = new ArrayList<>();
    final double[][] factors;
    final double[][] indexes;

    /** How many cells with weight each age has. */
    final int[] byAge;

    final int[] byYear;

    private final List<Term> terms;
    private final boolean[] alongCohorts;

    Predictor(Structure structure, AgeRange ages, YearRange years, double[] weights, List<Penalty> penalties) {
        this.ages = ages;
        this.years = years;
        height = ages.size();
        width = years.size();
        terms = structure.terms();
        factors = new double[terms.size()][];
        indexes = new double[terms.size()][];
        alongCohorts = new boolean[terms.size()];
        byAge = new int[height];
        byYear = new int[width];
        int[] byCohort = new int[height + width - 1];
        // Most cells have weight, so it is quicker to count those that have none.
        Arrays.fill(byAge, width);
        Arrays.fill(byYear, height);
        Arrays.setAll(byCohort, c -> Math.min(Math.min(c + 1, byCohort.length - c), Math.min(height, width)));
        for (int i = 0; i < weights.length; i++) {
            if (!(weights[i] > 0)) {
                byAge[i / width]--;
                byYear[i % width]--;
                byCohort[i % width - i / width + height - 1]--;
            }
        }
        for (int k = 0; k < terms.size(); k++) {
            Term term = terms.get(k);
            alongCohorts[k] = term.axis() == Axis.COHORT;
            int[] counts = alongCohorts[k] ? byCohort : byYear;
            factors[k] = tabulate(term.age());
            indexes[k] = term.hasEstimatedIndex() ? new double[counts.length] : tabulate(term.time());
            if (term.age().isEstimated()) {
                blocks.add(new Block(term.age().name(), Axis.NONE, k, factors[k], byAge, penalties));
            }
            if (term.hasEstimatedIndex()) {
                blocks.add(new Block(term.indexName(), term.axis(), k, indexes[k], counts, penalties));
            }
        }
        penalties.forEach(penalty -> block(penalty.parameter()));
        for (Constraint constraint : structure.constraints()) {
            Block block = block(constraint.parameter());
            block.constrain(constraint, setsScale(constraint, block, structure));
        }
    }

    /** Whether the block's term is a product of two estimated vectors. */
    boolean inProduct(Block block) {
        Term term = terms.get(block.term);
        return term.age().isEstimated() && term.hasEstimatedIndex();
    }

    /** Whether the block is the age function of a product. With those held, the predictor is linear in the rest. */
    boolean isLoading(Block block) {
        return block.axis == Axis.NONE && inProduct(block);
    }

    int countAlong(Axis axis) {
        return (int) blocks.stream().filter(block -> block.axis == axis).count();
    }

    boolean isLevel(Block block) {
        return terms.get(block.term).axis() == Axis.NONE;
    }

    /** Where in a term's index the row of the x-th age starts. */
    int shift(int term, int x) {
        return alongCohorts[term] ? height - 1 - x : 0;
    }

    void evaluate(double[] predictor) {
        Arrays.fill(predictor, 0);
        for (int k = 0; k < factors.length; k++) {
            addTerm(k, predictor);
        }
    }

    void addTerm(int k, double[] surface) {
        for (int x = 0; x < height; x++) {
            Kernels.add(surface, x * width, factors[k][x], indexes[k], shift(k, x), width);
        }
    }

    /** Sets a block's gradient from each cell's score, penalties included. */
    void differentiate(Block block, double[] score) {
        int k = block.term;
        Arrays.fill(block.gradient, 0);
        for (int x = 0; x < height; x++) {
            if (block.axis == Axis.NONE) {
                block.gradient[x] = Kernels.dot(score, x * width, indexes[k], shift(k, x), width);
            } else {
                Kernels.add(block.gradient, shift(k, x), factors[k][x], score, x * width, width);
            }
        }
        block.addPenaltyToGradient();
    }

    double penalty() {
        double sum = 0;
        for (Block block : blocks) {
            sum += block.penalty();
        }
        return sum;
    }

    /** The parameters less the constraints: the rank, if the data identify them all. */
    int freeParameters() {
        int count = 0;
        for (Block block : blocks) {
            count += block.estimatedCount() - block.constraintCount();
        }
        return count;
    }

    double[][] save() {
        double[][] copy = new double[blocks.size()][];
        Arrays.setAll(copy, b -> blocks.get(b).values.clone());
        return copy;
    }

    void restore(double[][] saved) {
        for (int b = 0; b < saved.length; b++) {
            System.arraycopy(saved[b], 0, blocks.get(b).values, 0, saved[b].length);
        }
    }

    /** Shares the scale of each product as its constraint asks. False when a vector sums to zero and cannot be scaled. */
    boolean setScales() {
        boolean done = true;
        for (Block block : blocks) {
            Block.Row scale = block.scale;
            if (scale != null) {
                double ratio = Block.dot(block.values, scale.coefficients) / scale.target;
                if (Math.abs(ratio) > 1e-100) {
                    Block.multiply(block.values, 1 / ratio);
                    Block.multiply((block.axis == Axis.NONE ? indexes : factors)[block.term], ratio);
                } else {
                    done = false;
                }
            }
        }
        return done;
    }

    /** The terms as they stand, with NaN for whatever has no weight. */
    List<FittedTerm> fittedTerms() {
        List<FittedTerm> fitted = new ArrayList<>();
        for (int k = 0; k < terms.size(); k++) {
            Term term = terms.get(k);
            String name = term.age().name();
            AgeFactors age = term.age().isEstimated()
                    ? AgeFactors.estimated(name, ages, published(name))
                    : AgeFactors.fixed(name, ages, factors[k]);
            TimeShape time = term.time();
            YearRange range = years;
            if (time != null) {
                fitted.add(FittedTerm.ofTime(
                        age, time.name(), range, year -> time.formula().at(year, range)));
            } else if (term.axis() == Axis.NONE) {
                fitted.add(FittedTerm.ofAge(age));
            } else {
                int first = years.first() - (term.axis() == Axis.COHORT ? ages.last() : 0);
                fitted.add(FittedTerm.ofIndex(age, term.axis(), term.indexName(), first, published(term.indexName())));
            }
        }
        return fitted;
    }

    Block block(String name) {
        for (Block block : blocks) {
            if (block.name.equals(name)) {
                return block;
            }
        }
        throw new IllegalArgumentException("the model has no parameter '" + name + "'");
    }

    private double[] published(String name) {
        Block block = block(name);
        double[] values = block.values.clone();
        for (int i = 0; i < values.length; i++) {
            values[i] = block.isEstimated(i) ? values[i] : Double.NaN;
        }
        return values;
    }

    /** True for the one constraint on a product that is not homogeneous, if no penalty depends on the scale. */
    private boolean setsScale(Constraint constraint, Block block, Structure structure) {
        if (constraint.value() == 0 || !inProduct(block)) {
            return false;
        }
        List<String> pair = terms.get(block.term).parameters();
        return pair.stream().allMatch(name -> block(name).penalties.isEmpty())
                && structure.constraints().stream()
                                .filter(other -> other.value() != 0 && pair.contains(other.parameter()))
                                .count()
                        == 1;
    }

    private double[] tabulate(AgeShape shape) {
        double[] values = new double[height];
        AgeShape.Formula formula = shape.formula();
        for (int x = 0; formula != null && x < height; x++) {
            values[x] = finite(formula.at(ages.first() + x, ages), shape.name(), ages.first() + x);
        }
        return values;
    }

    private double[] tabulate(@Nullable TimeShape shape) {
        double[] values = new double[width];
        for (int t = 0; t < width; t++) {
            int year = years.first() + t;
            values[t] = shape == null ? 1 : finite(shape.formula().at(year, years), shape.name(), year);
        }
        return values;
    }

    private static double finite(double value, String name, int position) {
        if (!Double.isFinite(value)) {
            throw new IllegalArgumentException("the function " + name + " is " + value + " at " + position);
        }
        return value;
    }
}
