package dev.graunt.formats.counts;

import dev.graunt.formats.counts.ValueColumns.Value;
import dev.graunt.formats.layout.Column;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/** Keeps counts by lives and counts by amounts apart, within a table and between files. */
final class Bases {
    /** Where a side was first seen on a basis. {@code chosen} says that the user named it. */
    private record Source(String place, boolean chosen) {}

    private final Map<Boolean, Source> deaths = new HashMap<>();
    private final Map<Boolean, Source> exposure = new HashMap<>();

    /** Of a table's columns, those on the basis of the ones that the user named, else those by lives if it has both sides so. */
    static List<Value> oneBasis(List<Value> values, Set<Column> named) {
        Map<Boolean, List<Value>> byAmounts = values.stream().collect(Collectors.partitioningBy(Bases::isByAmounts));
        Set<Boolean> chosen = values.stream()
                .filter(value -> named.contains(value.column()))
                .map(Bases::isByAmounts)
                .collect(Collectors.toSet());
        for (boolean amounts : new boolean[] {false, true}) {
            List<Value> kept = byAmounts.getOrDefault(amounts, List.of());
            if (!chosen.contains(!amounts) && sides(kept) == sides(values)) {
                return kept;
            }
        }
        return values;
    }

    private static boolean isByAmounts(Value value) {
        return Basis.of(value.heading()) == Basis.AMOUNTS;
    }

    private static long sides(List<Value> values) {
        return values.stream()
                .map(Value::measure)
                .filter(measure -> measure != null && (measure == Measure.DEATHS || measure.isAtRisk()))
                .map(measure -> measure == Measure.DEATHS)
                .distinct()
                .count();
    }

    void note(Measure measure, boolean amounts, boolean chosen, Supplier<String> place) {
        Map<Boolean, Source> side = measure == Measure.DEATHS ? deaths : measure.isAtRisk() ? exposure : null;
        if (side != null && !side.containsKey(amounts)) {
            side.put(amounts, new Source(place.get(), chosen));
        }
    }

    /** Lives and amounts must not be added. */
    void checkOnePerSide() {
        for (Map<Boolean, Source> side : List.of(deaths, exposure)) {
            Source amounts = side.get(true);
            Source other = side.get(false);
            if (amounts != null && other != null) {
                throw new IllegalArgumentException("counts by amounts (" + amounts.place
                        + ") cannot be added to others (" + other.place + "); read one basis at a time");
            }
        }
    }

    void checkPaired(Account account) {
        for (boolean amounts : new boolean[] {false, true}) {
            Source died = deaths.get(amounts);
            Source lived = exposure.get(!amounts);
            if (died != null && lived != null && !(exposure.containsKey(amounts) && deaths.containsKey(!amounts))) {
                String sentence = amounts
                        ? "the deaths are by amounts (" + died.place + ") and the exposure is not (" + lived.place + ")"
                        : "the exposure is by amounts (" + lived.place + ") and the deaths are not (" + died.place
                                + ")";
                if (!died.chosen || !lived.chosen) {
                    throw new IllegalArgumentException(
                            sentence + "; name two on one basis with --columns deaths=HEADING,exposure=HEADING");
                }
                account.warn(sentence + ", if their headings are right");
            }
        }
    }
}
