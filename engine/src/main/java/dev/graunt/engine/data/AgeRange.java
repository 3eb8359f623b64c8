package dev.graunt.engine.data;

import dev.graunt.engine.Internal;
import java.util.Optional;

/** Single years of age, both ends included. */
public record AgeRange(int first, int last) {
    @Internal
    public static final int MAX_AGE = 130;

    public AgeRange {
        if (first < 0 || last < first || last > MAX_AGE) {
            throw new IllegalArgumentException(
                    "ages must run upward within 0-" + MAX_AGE + ", got " + first + "-" + last);
        }
    }

    /** Reads "55-89", or "65" for one age. */
    public static AgeRange parse(String text) {
        int[] ends = Ranges.parse(text, "ages such as 55-89");
        return new AgeRange(ends[0], ends[1]);
    }

    public int size() {
        return last - first + 1;
    }

    public double mean() {
        return (first + last) / 2.0;
    }

    public boolean contains(int age) {
        return first <= age && age <= last;
    }

    /** The age in this range that is nearest to the given one. */
    @Internal
    public int clamp(int age) {
        return Math.max(first, Math.min(last, age));
    }

    @Internal
    public Optional<AgeRange> intersect(AgeRange other) {
        int from = Math.max(first, other.first);
        int to = Math.min(last, other.last);
        return from <= to ? Optional.of(new AgeRange(from, to)) : Optional.empty();
    }

    /** The smallest range that holds both. */
    @Internal
    public AgeRange span(AgeRange other) {
        return new AgeRange(Math.min(first, other.first), Math.max(last, other.last));
    }

    @Override
    public String toString() {
        return first + "-" + last;
    }
}
