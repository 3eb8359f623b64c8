package dev.graunt.engine.fit;

import dev.graunt.engine.model.Axis;
import java.util.ArrayList;
import java.util.Arrays;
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
    private static final double SINGULAR = 1e-11;

    /** The least pivot that rounding leaves intact beside a penalty, as a fraction of it. */
    private static final double ROUNDING = 1e-15;

    private final Predictor predictor;
    private final List<Block> blocks = new ArrayList<>();
    private final int eliminated;
    private final int constraints;
    private final int order;
    private final int[] firstRow;
    private final ArrowMatrix matrix;
    private final double[] vector;
    private final double[] ones;
    private final double[] products;
    private boolean used;

    NormalEquations(Predictor predictor, List<Block> free) {
        this.predictor = predictor;
        Axis largest = largestAxis(free);
        free.stream().filter(block -> block.axis == largest).forEach(blocks::add);
        eliminated = blocks.size();
        free.stream().filter(block -> block.axis != largest).forEach(blocks::add);
        int count = 0;
        int remaining = 0;
        for (Block block : blocks) {
            count += block.constraintCount();
            remaining += block.axis == largest ? 0 : block.values.length;
        }
        constraints = count;
        order = remaining + 2 * constraints;
        matrix = new ArrowMatrix(eliminated == 0 ? 0 : blocks.get(0).values.length, eliminated, order);
        firstRow = new int[blocks.size()];
        int next = matrix.corner + constraints;
        for (int b = 0; b < blocks.size(); b++) {
            firstRow[b] = b < eliminated ? b : next;
            next += b < eliminated ? 0 : blocks.get(b).values.length;
        }
        vector = new double[matrix.rows.length];
        products = new double[predictor.width];
        ones = new double[predictor.width + predictor.height];
        Arrays.fill(ones, 1);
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
        for (int v = 0; v < blocks.size(); v++) {
            for (int w = v; w < blocks.size(); w++) {
                accumulate(v, w, information, v != w && blocks.get(v).term == blocks.get(w).term ? score : null);
            }
        }
        int constraint = 0;
        for (int b = 0; b < blocks.size(); b++) {
            Block block = blocks.get(b);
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
        for (int b = 0; b < blocks.size(); b++) {
            Block block = blocks.get(b);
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
        for (int b = 0; b < blocks.size(); b++) {
            Block block = blocks.get(b);
            for (int i = 0; i < block.values.length; i++) {
                block.step[i] = vector[row(b, i)];
            }
            promise += Block.dot(block.gradient, block.step);
        }
        return promise;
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
        for (int b = 0; b < blocks.size(); b++) {
            for (int i = 0; i < blocks.get(b).values.length; i++) {
                if (blocks.get(b).isEstimated(i) && matrix.isLeftOut(row(b, i))) {
                    names.add(blocks.get(b).name);
                }
            }
        }
        return names;
    }

    /** The dimensions that the penalties P take from the rank: the trace of P times the inverse of H + P. */
    double shrinkage() {
        double trace = 0;
        for (int b = 0; b < blocks.size(); b++) {
            for (Penalty penalty : blocks.get(b).penalties) {
                double[] stencil = Block.stencil(penalty.order());
                for (int i = 0; i + penalty.order() < blocks.get(b).values.length; i++) {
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

    private int row(int block, int element) {
        return firstRow[block] + element * (block < eliminated ? eliminated : 1);
    }

    /** Adds the part of the Hessian between two blocks, an age at a time. */
    private void accumulate(int v, int w, double[] information, double @Nullable [] score) {
        Block first = blocks.get(v);
        Block second = blocks.get(w);
        int width = predictor.width;
        double[] alongFirst = first.axis == Axis.NONE ? predictor.indexes[first.term] : ones;
        double[] alongSecond = second.axis == Axis.NONE ? predictor.indexes[second.term] : ones;
        int rowStride = first.axis == Axis.NONE ? 0 : row(v, 1) - row(v, 0);
        int columnStride = second.axis == Axis.NONE || w < eliminated ? 0 : 1;
        for (int x = 0; x < predictor.height; x++) {
            double factor = (first.axis == Axis.NONE ? 1 : predictor.factors[first.term][x])
                    * (second.axis == Axis.NONE ? 1 : predictor.factors[second.term][x]);
            int shiftFirst = predictor.shift(first.term, x);
            int shiftSecond = predictor.shift(second.term, x);
            int cell = x * width;
            for (int t = 0; t < width; t++) {
                products[t] =
                        factor * information[cell + t] * alongFirst[shiftFirst + t] * alongSecond[shiftSecond + t];
            }
            for (int t = 0; score != null && t < width; t++) {
                products[t] -= score[cell + t];
            }
            int row = row(v, first.axis == Axis.NONE ? x : shiftFirst);
            int column = matrix.diagonal(row(w, second.axis == Axis.NONE ? x : shiftSecond));
            scatter(row, rowStride, column, columnStride);
        }
    }

    private void scatter(int row, int rowStride, int column, int columnStride) {
        double[][] rows = matrix.rows;
        if (rowStride != 0) {
            for (int t = 0; t < products.length; t++) {
                rows[row + t * rowStride][column + t * columnStride] += products[t];
            }
        } else if (columnStride != 0) {
            double[] target = rows[row];
            for (int t = 0; t < products.length; t++) {
                target[column + t] += products[t];
            }
        } else {
            rows[row][column] += Kernels.dot(products, 0, ones, 0, products.length);
        }
    }

    private void addPenalties(int b) {
        int size = blocks.get(b).values.length;
        for (int i = 0; i < size; i++) {
            int row = row(b, i);
            matrix.negligible[row] = SINGULAR * matrix.rows[row][matrix.diagonal(row)];
        }
        for (Penalty penalty : blocks.get(b).penalties) {
            double[] stencil = Block.stencil(penalty.order());
            for (int i = 0; i + penalty.order() < size; i++) {
                for (int j = 0; j < stencil.length; j++) {
                    int row = row(b, i + j);
                    for (int k = j; k < stencil.length; k++) {
                        matrix.rows[row][matrix.diagonal(row) + k - j] += penalty.lambda() * stencil[j] * stencil[k];
                    }
                }
            }
        }
    }

    /** Damps a block's diagonal, settles which of its pivots count as zero, and returns its mean element. */
    private double finishDiagonal(int b, double damping) {
        int size = blocks.get(b).values.length;
        double sum = 0;
        for (int i = 0; i < size; i++) {
            sum += matrix.negligible[row(b, i)] / SINGULAR;
        }
        double typical = sum > 0 ? sum / size : 1;
        for (int i = 0; i < size; i++) {
            int row = row(b, i);
            double diagonal = matrix.rows[row][matrix.diagonal(row)];
            matrix.rows[row][matrix.diagonal(row)] += damping * diagonal;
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
                matrix.rows[ahead][matrix.diagonal(row)] = scale * coefficients[i];
            }
        }
    }
}
