package dev.graunt.engine.timeseries;

import java.util.Arrays;

/** An index by calendar year or year of birth. It starts and ends with a value; NaN marks a gap between. */
public final class IndexSeries {
    private final String name;
    private final int first;
    private final double[] values;

    /** Copies the values, less any gaps at either end. */
    public IndexSeries(String name, int first, double... values) {
        int from = 0;
        int to = values.length;
        while (from < to && Double.isNaN(values[from])) {
            from++;
        }
        while (from < to && Double.isNaN(values[to - 1])) {
            to--;
        }
        if (from == to || Arrays.stream(values).anyMatch(Double::isInfinite)) {
            throw new IllegalArgumentException("the index " + name + " has no finite values to project from");
        }
        this.name = name;
        this.first = first + from;
        this.values = Arrays.copyOfRange(values, from, to);
    }

    String name() {
        return name;
    }

    int first() {
        return first;
    }

    int last() {
        return first + values.length - 1;
    }

    /** NaN in a gap and beyond the ends. */
    double at(int time) {
        return time < first || time > last() ? Double.NaN : values[time - first];
    }

    /** The value, or in a gap the straight line across it, or beyond an end the value at that end. */
    public double filledAt(int time) {
        int before = Math.max(first, Math.min(last(), time));
        int after = before;
        while (Double.isNaN(at(before))) {
            before--;
        }
        while (Double.isNaN(at(after))) {
            after++;
        }
        return before == after
                ? at(before)
                : at(before) + (at(after) - at(before)) * (time - before) / (after - before);
    }

    /** How many values there are, gaps aside. */
    int count() {
        return (int) Arrays.stream(values).filter(Double::isFinite).count();
    }

    /** The part from a time on. */
    public IndexSeries from(int time) {
        int skipped = Math.max(0, Math.min(values.length, time - first));
        return new IndexSeries(name, first + skipped, Arrays.copyOfRange(values, skipped, values.length));
    }

    void requireValues(int needed, Object process) {
        if (count() < needed) {
            throw new IllegalArgumentException("the process " + process + " needs " + needed + " values of " + name
                    + " or more, and there are " + count() + "; fit more years or choose a simpler process");
        }
    }
}
