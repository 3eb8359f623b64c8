package dev.graunt.engine.fit;

import dev.graunt.engine.model.Axis;

/** One estimated vector, by age, year or year of birth. NaN marks an element that the data gave no weight. */
public final class Parameter {
    private final String name;
    private final Axis axis;
    private final int first;
    private final double[] values;

    Parameter(String name, Axis axis, int first, double[] values) {
        this.name = name;
        this.axis = axis;
        this.first = first;
        this.values = values;
    }

    public String name() {
        return name;
    }

    /** {@link Axis#NONE} for a function of age. */
    public Axis axis() {
        return axis;
    }

    /** The age, year or year of birth of the first value. */
    public int first() {
        return first;
    }

    public int last() {
        return first + values.length - 1;
    }

    public double at(int position) {
        if (position < first || position > last()) {
            throw new IllegalArgumentException(name + " runs from " + first + " to " + last() + ", got " + position);
        }
        return values[position - first];
    }

    public double[] values() {
        return values.clone();
    }
}
