package dev.graunt.schemas;

import dev.graunt.Sex;
import java.util.Locale;
import java.util.regex.Pattern;

/** A population and a sex, written {@code denmark.male}: the unit of state, of order and of scale-out. */
public record SeriesId(String population, Sex sex) {
    private static final Pattern POPULATION = Pattern.compile("[a-z0-9_-]{1,100}");

    public SeriesId {
        if (!POPULATION.matcher(population).matches()) {
            throw new IllegalArgumentException(
                    "a population's name is 1 to 100 lower-case letters, digits, '-' and '_', got "
                            + quote(population));
        }
    }

    public static SeriesId parse(String id) {
        for (Sex sex : Sex.values()) {
            String ending = ending(sex);
            if (id.endsWith(ending)) {
                return new SeriesId(id.substring(0, id.length() - ending.length()), sex);
            }
        }
        throw new IllegalArgumentException(
                "a series is a population followed by .male, .female or .total, got " + quote(id));
    }

    @Override
    public String toString() {
        return population + ending(sex);
    }

    private static String ending(Sex sex) {
        return "." + sex.name().toLowerCase(Locale.ROOT);
    }

    private static String quote(String text) {
        return "'" + (text.length() > 120 ? text.substring(0, 120) + "..." : text) + "'";
    }
}
