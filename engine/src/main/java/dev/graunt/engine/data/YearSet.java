package dev.graunt.engine.data;

import dev.graunt.engine.Internal;
import java.util.BitSet;
import java.util.Collection;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Any calendar years, in order, such as those left out of a fit. Its text is "1918,2020-2021", or "none". */
public record YearSet(List<Integer> years) {
    public static final YearSet NONE = new YearSet(List.of());

    public YearSet {
        years = years.stream().distinct().sorted().toList();
    }

    public static YearSet of(int... years) {
        return new YearSet(IntStream.of(years).boxed().toList());
    }

    public static YearSet parse(String text) {
        if (text.isBlank() || text.strip().equalsIgnoreCase("none")) {
            return NONE;
        }
        BitSet years = new BitSet();
        for (String part : text.split("[,;]", -1)) {
            YearRange range = YearRange.parse(part);
            years.set(range.first(), range.last() + 1);
        }
        return of(years.stream().toArray());
    }

    public boolean contains(int year) {
        return years.contains(year);
    }

    public boolean isEmpty() {
        return years.isEmpty();
    }

    @Internal
    public YearSet plus(Collection<Integer> more) {
        return new YearSet(Stream.concat(years.stream(), more.stream()).toList());
    }

    /** For a field that is null where there are none. */
    @Internal
    public @Nullable String textOrNull() {
        return isEmpty() ? null : toString();
    }

    /** The inverse of {@link #textOrNull}. */
    @Internal
    public static YearSet ofNullable(@Nullable String text) {
        return text == null ? NONE : parse(text);
    }

    YearSet within(YearRange range) {
        return new YearSet(years.stream().filter(range::contains).toList());
    }

    @Override
    public String toString() {
        StringJoiner text = new StringJoiner(",").setEmptyValue("none");
        int start = 0;
        for (int i = 0; i < years.size(); i++) {
            if (i + 1 == years.size() || years.get(i + 1) != years.get(i) + 1) {
                text.add(i == start ? years.get(i).toString() : years.get(start) + "-" + years.get(i));
                start = i + 1;
            }
        }
        return text.toString();
    }
}
