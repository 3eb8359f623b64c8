package dev.graunt.engine.fit;

import dev.graunt.engine.algebra.Differences;
import dev.graunt.engine.model.Axis;
import dev.graunt.engine.model.Constraint;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One vector of parameters while it is being estimated, with its constraints and penalties. */
final class Block {
    /** A constraint as a row of unit length: coefficients . values = target. */
    static final class Row {
        final double[] coefficients;
        final double target;

        Row(double[] coefficients, double target) {
            this.coefficients = coefficients;
            this.target = target;
        }
    }

    final String name;

    /** {@link Axis#NONE} for a function of age. */
    final Axis axis;

    final int term;
    final double[] values;

    /** Half the objective's slope, downhill. */
    final double[] gradient;

    final double[] step;

    /** How many cells with weight each element has. */
    final int[] cells;

    final List<Penalty> penalties;

    /** The constraints that every step keeps, at right angles to each other. */
    final List<Row> rows = new ArrayList<>();

    /**
     * A constraint that only shares the scale of a product between its two vectors. Steps keep the vector's length
     * instead, which stays well conditioned when its sum is near zero, and the scale is set at the end.
     */
    @Nullable
    Row scale;

    Block(String name, Axis axis, int term, double[] values, int[] cells, List<Penalty> allPenalties) {
        this.name = name;
        this.axis = axis;
        this.term = term;
        this.values = values;
        this.cells = cells;
        gradient = new double[values.length];
        step = new double[values.length];
        penalties = allPenalties.stream()
                .filter(penalty -> penalty.parameter().equals(name) && penalty.lambda() > 0)
                .toList();
    }

    boolean isEstimated(int element) {
        return cells[element] > 0 || !penalties.isEmpty();
    }

    int estimatedCount() {
        int count = 0;
        for (int i = 0; i < values.length; i++) {
            count += isEstimated(i) ? 1 : 0;
        }
        return count;
    }

    int constraintCount() {
        return rows.size() + (scale == null ? 0 : 1);
    }

    /** Adds a constraint, unless the earlier ones imply it. */
    void constrain(Constraint constraint, boolean setsScale) {
        double[] weights = weights(constraint);
        double target = constraint.value();
        double before = Math.sqrt(dot(weights, weights));
        if (setsScale) {
            scale = new Row(weights, target);
            return;
        }
        for (Row row : rows) {
            double overlap = dot(weights, row.coefficients);
            addScaled(weights, -overlap, row.coefficients);
            target -= overlap * row.target;
        }
        double length = Math.sqrt(dot(weights, weights));
        if (length > 1e-9 * before) {
            multiply(weights, 1 / length);
            rows.add(new Row(weights, target / length));
        } else if (Math.abs(target) > 1e-9 * (1 + Math.abs(constraint.value()))) {
            throw new IllegalArgumentException("the constraints on " + name + " contradict each other");
        }
    }

    /** Meets the constraints: by scaling, as far as that goes, and then by the shortest move. */
    void project() {
        for (Row row : rows) {
            double ratio = row.target / dot(values, row.coefficients);
            if (ratio != 0 && Math.abs(ratio) < 1e6) {
                multiply(values, ratio);
                break;
            }
        }
        for (Row row : rows) {
            addScaled(values, row.target - dot(values, row.coefficients), row.coefficients);
        }
    }

    double penalty() {
        double sum = 0;
        for (Penalty penalty : penalties) {
            double[] stencil = Differences.coefficients(penalty.order());
            for (int i = 0; i + penalty.order() < values.length; i++) {
                double difference = difference(stencil, i);
                sum += penalty.lambda() * difference * difference;
            }
        }
        return sum;
    }

    void addPenaltyToGradient() {
        for (Penalty penalty : penalties) {
            double[] stencil = Differences.coefficients(penalty.order());
            for (int i = 0; i + penalty.order() < values.length; i++) {
                double pull = penalty.lambda() * difference(stencil, i);
                for (int j = 0; j < stencil.length; j++) {
                    gradient[i + j] -= pull * stencil[j];
                }
            }
        }
    }

    private double difference(double[] stencil, int from) {
        double sum = 0;
        for (int j = 0; j < stencil.length; j++) {
            sum += stencil[j] * values[from + j];
        }
        return sum;
    }

    private double[] weights(Constraint constraint) {
        int count = estimatedCount();
        double mean = 0;
        for (int i = 0; i < values.length; i++) {
            mean += isEstimated(i) ? i : 0;
        }
        mean /= count;
        double[] weights = new double[values.length];
        boolean first = true;
        for (int i = 0; i < values.length; i++) {
            if (isEstimated(i)) {
                weights[i] = switch (constraint.weighting()) {
                    case EQUAL -> 1;
                    case MEAN -> 1.0 / count;
                    case CELLS -> cells[i];
                    case FIRST -> first ? 1 : 0;
                };
                for (int power = 0; power < constraint.degree(); power++) {
                    weights[i] *= i - mean;
                }
                first = false;
            }
        }
        return weights;
    }

    static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }

    static void addScaled(double[] target, double factor, double[] source) {
        for (int i = 0; i < target.length; i++) {
            target[i] += factor * source[i];
        }
    }

    static void multiply(double[] target, double factor) {
        for (int i = 0; i < target.length; i++) {
            target[i] *= factor;
        }
    }
}
