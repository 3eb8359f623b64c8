package dev.graunt.engine.decompose;

import dev.graunt.engine.data.AgeRange;
import dev.graunt.engine.setting.Setting;
import java.util.Comparator;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Whether younger and older ages are fitted apart, and where they part. */
final class Breakpoint {
    /** All ages together. */
    static final Breakpoint NONE = new Breakpoint(-1);
    /** The multiple of five, in the middle third of the ages, that leaves the most normal residuals. */
    static final Breakpoint BEST = new Breakpoint(-2);

    private static final int MIN_AGES = 5;

    private final int age;

    private Breakpoint(int age) {
        this.age = age;
    }

    /** Reads none, best, or the last age of the younger range. */
    static Breakpoint parse(String text) {
        return switch (text.toLowerCase(Locale.ROOT)) {
            case "none" -> NONE;
            case "best" -> BEST;
            default -> {
                double age = text.matches("\\d{1,3}") ? Setting.parseNumber(text) : -1;
                if (age < 0 || age > AgeRange.MAX_AGE) {
                    throw new IllegalArgumentException("expected none, best or an age such as 55, got '" + text + "'");
                }
                yield new Breakpoint((int) age);
            }
        };
    }

    /** Decomposes the ages, given the way to decompose any one range of them. */
    Decomposition apply(AgeRange ages, Function<AgeRange, Decomposition> route) {
        if (age == NONE.age) {
            return route.apply(ages);
        }
        if (age != BEST.age) {
            return split(ages, age, route);
        }
        return candidates(ages)
                .mapToObj(candidate -> split(ages, candidate, route))
                .map(split ->
                        Map.entry(split, split.diagnostics().andersonDarling().statistic()))
                .min(Comparator.<Map.Entry<Decomposition, Double>, Boolean>comparing(
                                entry -> !entry.getKey().converged())
                        .thenComparing(Map.Entry::getValue))
                .orElseThrow()
                .getKey();
    }

    /** On ages 20 to 95 these are the paper's 45 to 70. */
    static IntStream candidates(AgeRange ages) {
        int margin = Math.max(MIN_AGES, ages.size() / 3);
        int[] fives = IntStream.rangeClosed(ages.first() + margin, ages.last() - margin)
                .filter(age -> age % 5 == 0)
                .toArray();
        return fives.length > 0 ? IntStream.of(fives) : IntStream.of((ages.first() + ages.last()) / 2);
    }

    private static Decomposition split(AgeRange ages, int last, Function<AgeRange, Decomposition> route) {
        if (last - ages.first() + 1 < MIN_AGES || ages.last() - last < MIN_AGES) {
            throw new IllegalArgumentException("a breakpoint needs " + MIN_AGES + " ages or more on each side, and "
                    + last + " does not leave that in ages " + ages);
        }
        return route.apply(new AgeRange(ages.first(), last)).joinedTo(route.apply(new AgeRange(last + 1, ages.last())));
    }

    @Override
    public String toString() {
        return age == NONE.age ? "none" : age == BEST.age ? "best" : Integer.toString(age);
    }
}
