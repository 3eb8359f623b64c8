package dev.graunt.engine.data;

import dev.graunt.engine.Internal;
import java.util.Optional;

/** Calendar years, both ends included. */
public record YearRange(int first, int last) {
    @Internal
    public static final int MAX_YEAR = 9999;

    public YearRange {
        if (first < 0 || last < first || last > MAX_YEAR) {
            throw new IllegalArgumentException(
                    "years must run upward within 0-" + MAX_YEAR + ", got " + first + "-" + last);
        }
    }

    /** Reads "1961-2011", or "2020" for one year. */
    public static YearRange parse(String text) {
        int[] ends = Ranges.parse(text, "years such as 1961-2011");
        return new YearRange(ends[0], ends[1]);
    }

    public int size() {
        return last - first + 1;
    }

    public double mean() {
        return (first + last) / 2.0;
    }

    public boolean contains(int year) {
        return first <= year && year <= last;
    }

    @Internal
    public Optional<YearRange> intersect(YearRange other) {
        int from = Math.max(first, other.first);
        int to = Math.min(last, other.last);
        return from <= to ? Optional.of(new YearRange(from, to)) : Optional.empty();
    }

    @Override
    public String toString() {
        return first + "-" + last;
    }
}
