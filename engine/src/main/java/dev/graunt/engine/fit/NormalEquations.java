package dev.graunt.engine.fit;

import dev.graunt.engine.algebra.Differences;
import dev.graunt.engine.model.Axis;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The equations of a constrained Newton step in some of a predictor's blocks.
 *
 * <p>Two parameters along the same axis share a cell only if they are of the same age, year or cohort, so each axis's
 * part of the Hessian H is block-diagonal, and the largest is eliminated. H is singular until the constraints C are
 * added, so their rows come twice: ahead of the remainder, where eliminating them adds rho C'C to H, and after it, as
 * Lagrange multipliers that make them hold exactly. No pivoting is needed.
 */
final class NormalEquations {
    /** A pivot below this fraction of its diagonal element means that the parameter is not identified. */
    private static final double SINGULAR = 1e-9;

    /** The least pivot that rounding leaves intact beside a penalty, as a fraction of it. */
    private static final double ROUNDING = 1e-15;

    private final Predictor predictor;
    private final Block[] blocks;
    private final int eliminated;
    private final int constraints;
    private final int order;
    private final int[] firstRow;
    private final ArrowMatrix matrix;
    private final double[] vector;

    private final double[] weighted;
    private boolean used;

    NormalEquations(Predictor predictor, List<Block> free) {
        this.predictor = predictor;
        Axis largest = largestAxis(free);
        blocks = free.toArray(new Block[0]);
        // Functions of age lead the remainder, so that their rows are filled along their length.
        Arrays.sort(
                blocks, Comparator.comparingInt(block -> block.axis == largest ? 0 : block.axis == Axis.NONE ? 1 : 2));
        eliminated = (int) free.stream().filter(block -> block.axis == largest).count();
        int count = 0;
        int remaining = 0;
        for (Block block : blocks) {
            count += block.constraintCount();
            remaining += block.axis == largest ? 0 : block.values.length;
        }
        constraints = count;
        order = remaining + 2 * constraints;
        matrix = new ArrowMatrix(eliminated == 0 ? 0 : blocks[0].values.length, eliminated, order);
        firstRow = new int[blocks.length];
        int next = matrix.corner + constraints;
        for (int b = 0; b < blocks.length; b++) {
            firstRow[b] = b < eliminated ? b : next;
            next += b < eliminated ? 0 : blocks[b].values.length;
        }
        vector = new double[matrix.rows.length];
        weighted = new double[predictor.width];
    }

    /**
     * Builds and factors the equations at the current parameters.
     *
     * @param information each cell's curvature
     * @param score each cell's score for the exact Hessian of a product, or null for the Gauss-Newton one
     * @param damping the fraction by which the diagonal of each product's age function is raised
     * @return false when the exact Hessian is not positive definite
     */
    boolean factor(double[] information, double @Nullable [] score, double damping) {
        if (used) {
            matrix.clear();
        }
        used = true;
        for (int v = 0; v < blocks.length; v++) {
            accumulate(v, information, score);
        }
        int constraint = 0;
        for (int b = 0; b < blocks.length; b++) {
            Block block = blocks[b];
            addPenalties(b);
            double typical = finishDiagonal(b, predictor.isLoading(block) ? damping : 0);
            for (Block.Row row : block.rows) {
                addConstraint(b, constraint++, row.coefficients, 1, typical);
            }
            if (block.scale != null) {
                double length = Math.sqrt(Block.dot(block.values, block.values));
                addConstraint(b, constraint++, block.values, length > 0 ? 1 / length : 0, typical);
            }
        }
        return matrix.factor(score != null);
    }

    /** Sets each block's gradient and step, and returns the fall in the objective that the step promises. */
    double solve(double[] score) {
        int constraint = 0;
        for (int b = 0; b < blocks.length; b++) {
            Block block = blocks[b];
            predictor.differentiate(block, score);
            for (int i = 0; i < block.values.length; i++) {
                vector[row(b, i)] = block.gradient[i];
            }
            for (int r = 0; r < block.constraintCount(); r++, constraint++) {
                double gap = 0;
                if (r < block.rows.size()) {
                    Block.Row row = block.rows.get(r);
                    gap = row.target - Block.dot(row.coefficients, block.values);
                }
                vector[matrix.corner + constraint] = gap;
                vector[vector.length - constraints + constraint] = gap;
            }
        }
        matrix.solve(vector);
        double promise = 0;
        for (int b = 0; b < blocks.length; b++) {
            Block block = blocks[b];
            for (int i = 0; i < block.values.length; i++) {
                block.step[i] = vector[row(b, i)];
            }
            promise += Block.dot(block.gradient, block.step);
        }
        return promise;
    }

    /** Whether so little remains after the elimination that factoring costs less than a further step. */
    boolean isCheap() {
        return order == 0;
    }

    /** Takes this fraction of the step. */
    void move(double fraction) {
        for (Block block : blocks) {
            Block.addScaled(block.values, fraction, block.step);
        }
    }

    /** For each parameter that the last factoring found not to be identified, its block's name. */
    List<String> unidentified() {
        List<String> names = new ArrayList<>();
        for (int b = 0; b < blocks.length; b++) {
            for (int i = 0; i < blocks[b].values.length; i++) {
                if (blocks[b].isEstimated(i) && matrix.isLeftOut(row(b, i))) {
                    names.add(blocks[b].name);
                }
            }
        }
        return names;
    }

    /** The dimensions that the penalties P take from the rank: the trace of P times the inverse of H + P. */
    double shrinkage() {
        double trace = 0;
        for (int b = 0; b < blocks.length; b++) {
            for (Penalty penalty : blocks[b].penalties) {
                double[] stencil = Differences.coefficients(penalty.order());
                for (int i = 0; i + penalty.order() < blocks[b].values.length; i++) {
                    Arrays.fill(vector, 0);
                    System.arraycopy(stencil, 0, vector, row(b, i), stencil.length);
                    matrix.solve(vector);
                    trace += penalty.lambda() * Kernels.dot(stencil, 0, vector, row(b, i), stencil.length);
                }
            }
        }
        return trace;
    }

    /** The axis with the most parameters and no penalty, which would tie its neighbours together. */
    private static Axis largestAxis(List<Block> free) {
        Axis largest = Axis.CELL;
        int most = 0;
        for (Axis axis : Axis.values()) {
            int count = 0;
            boolean penalised = false;
            for (Block block : free) {
                count += block.axis == axis ? block.values.length : 0;
                penalised |= block.axis == axis && !block.penalties.isEmpty();
            }
            if (count > most && !penalised) {
                largest = axis;
                most = count;
            }
        }
        return largest;
    }

    private int column(int block, int element) {
        return block < eliminated ? order + block : firstRow[block] - matrix.corner + element;
    }

    private int row(int block, int element) {
        return firstRow[block] + element * (block < eliminated ? eliminated : 1);
    }

    /**
     * Adds the parts of the Hessian between one block and all from it on, an age at a time. A cell's slope in a
     * parameter of age is the term's index there, and in a parameter of an index it is the term's age factor.
     */
    private void accumulate(int v, double[] information, double @Nullable [] score) {
        Block first = blocks[v];
        int width = predictor.width;
        for (int x = 0; x < predictor.height; x++) {
            int cell = x * width;
            int shift = predictor.shift(first.term, x);
            if (first.axis == Axis.NONE) {
                double[] index = predictor.indexes[first.term];
                for (int t = 0; t < width; t++) {
                    weighted[t] = information[cell + t] * index[shift + t];
                }
                addForAge(v, x, score);
            } else {
                System.arraycopy(information, cell, weighted, 0, width);
                addForIndex(v, x, score);
            }
        }
    }

    private void addForAge(int v, int x, double @Nullable [] score) {
        int width = weighted.length;
        double[] target = matrix.rows[row(v, x)];
        for (int w = v; w < blocks.length; w++) {
            Block second = blocks[w];
            int shift = predictor.shift(second.term, x);
            if (second.axis == Axis.NONE) {
                target[column(w, x)] += Kernels.dot(weighted, 0, predictor.indexes[second.term], shift, width);
            } else {
                Kernels.add(target, column(w, shift), predictor.factors[second.term][x], weighted, 0, width);
                if (score != null && second.term == blocks[v].term) {
                    Kernels.add(target, column(w, shift), -1, score, x * width, width);
                }
            }
        }
    }

    private void addForIndex(int v, int x, double @Nullable [] score) {
        int width = weighted.length;
        double[][] rows = matrix.rows;
        double factor = predictor.factors[blocks[v].term][x];
        int row = row(v, predictor.shift(blocks[v].term, x));
        int stride = v < eliminated ? eliminated : 1;
        for (int w = v; w < blocks.length; w++) {
            Block second = blocks[w];
            int shift = predictor.shift(second.term, x);
            if (second.axis == Axis.NONE) {
                int column = column(w, x);
                double[] index = predictor.indexes[second.term];
                for (int t = 0; t < width; t++) {
                    rows[row + t * stride][column] += factor * weighted[t] * index[shift + t];
                }
                for (int t = 0; score != null && second.term == blocks[v].term && t < width; t++) {
                    rows[row + t * stride][column] -= score[x * width + t];
                }
            } else {
                int column = column(w, shift);
                int across = w < eliminated ? 0 : 1;
                double both = factor * predictor.factors[second.term][x];
                for (int t = 0; t < width; t++) {
                    rows[row + t * stride][column + t * across] += both * weighted[t];
                }
            }
        }
    }

    private void addPenalties(int b) {
        int size = blocks[b].values.length;
        for (int i = 0; i < size; i++) {
            int row = row(b, i);
            matrix.negligible[row] = SINGULAR * matrix.rows[row][column(b, i)];
        }
        for (Penalty penalty : blocks[b].penalties) {
            double[] stencil = Differences.coefficients(penalty.order());
            for (int i = 0; i + penalty.order() < size; i++) {
                for (int j = 0; j < stencil.length; j++) {
                    int row = row(b, i + j);
                    for (int k = j; k < stencil.length; k++) {
                        matrix.rows[row][column(b, i + k)] += penalty.lambda() * stencil[j] * stencil[k];
                    }
                }
            }
        }
    }

    /** Damps a block's diagonal, settles which of its pivots count as zero, and returns its mean element. */
    private double finishDiagonal(int b, double damping) {
        int size = blocks[b].values.length;
        double sum = 0;
        for (int i = 0; i < size; i++) {
            sum += matrix.negligible[row(b, i)] / SINGULAR;
        }
        double typical = sum > 0 ? sum / size : 1;
        for (int i = 0; i < size; i++) {
            int row = row(b, i);
            double diagonal = matrix.rows[row][column(b, i)];
            matrix.rows[row][column(b, i)] += damping * diagonal;
            matrix.negligible[row] += ROUNDING * (diagonal + typical);
        }
        return typical;
    }

    private void addConstraint(int b, int constraint, double[] coefficients, double scale, double rho) {
        int ahead = matrix.corner + constraint;
        int after = order - constraints + constraint;
        matrix.rows[ahead][constraint] = -1 / rho;
        matrix.negligible[ahead] = -SINGULAR / rho;
        matrix.negligible[matrix.corner + after] = -ROUNDING / rho;
        for (int i = 0; i < coefficients.length; i++) {
            int row = row(b, i);
            matrix.rows[row][after] = scale * coefficients[i];
            if (b < eliminated) {
                matrix.rows[row][constraint] = scale * coefficients[i];
            } else {
                matrix.rows[ahead][column(b, i)] = scale * coefficients[i];
            }
        }
    }
}
